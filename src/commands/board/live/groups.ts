import * as arg from "../../arguments.ts";
import { command, type Group } from "../../command.ts";

const liveCheck = command({
  name: "live-check",
  help: "Switch the checking of the board after each edit off, or on again",
  args: { wanted: arg.optional(arg.oneOf("Live check", ["yes", "no"])) },
  run(session, { wanted }) {
    const isOn = wanted === undefined ? !session.checksLive : wanted === "yes";
    if (isOn !== session.checksLive) session.live.restart(isOn ? session.design : undefined);
    session.checksLive = isOn;
    session.say(isOn ? "The board is checked after each edit." : "Live checking is off.");
  },
});

export const liveGroups: readonly Group[] = [
  { title: "Live checking", side: "board", commands: [liveCheck] },
];
