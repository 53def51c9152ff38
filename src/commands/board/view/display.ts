import { flipLayer } from "../../../design/layers.ts";
import * as arg from "../../arguments.ts";
import { type Argument, command, type Group } from "../../command.ts";
import { routeTool } from "../../groups/routing.ts";
import type { Choice } from "../../host.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { SWITCH_NAMES, SWITCHES, type Switch } from "../../switches.ts";

const anySwitch = arg.oneOf("Switch", SWITCH_NAMES);

const switchName: Argument<Switch> = {
  ...anySwitch,
  // Scripts shorten `contrast` to these, although `congestion` begins so too.
  parse: (typed, session) =>
    /^(c|co|con)$/i.test(typed) ? "contrast" : anySwitch.parse(typed, session),
  suggest: (_, typed) =>
    matching(
      SWITCH_NAMES.map((text) => ({ text, detail: SWITCHES[text] })),
      typed,
    ),
};

/** Turning the board over also brings the side that faces the user to the top. */
export function setSwitch(session: Session, name: Switch, on: boolean): void {
  const { view, design } = session;
  const turnsOver = name === "below" && on !== view.mirrored;
  view.setSwitch(name, on);
  const facesAway = view.layer.startsWith(on ? "F." : "B.");
  if (turnsOver && facesAway && routeTool(session)?.net === undefined)
    view.activate(flipLayer(view.layer, design.setup.copperLayers));
}

const list = command({
  name: "display-switches",
  help: "List the display switches; Space turns one on or off, and the picture follows",
  async run(session) {
    const row = (name: Switch): Choice => ({
      text: `[${session.view.shows(name) ? "x" : " "}] ${name}`,
      detail: SWITCHES[name],
    });
    await session.host.choose({
      title: "Display",
      choices: SWITCH_NAMES.map(row),
      toggleLabel: "On or off",
      // A list that is browsed leaves the picture in view.
      onBrowse: () => undefined,
      onToggle(index) {
        const name = SWITCH_NAMES[index] ?? "grid";
        setSwitch(session, name, !session.view.shows(name));
        return row(name);
      },
    });
  },
});

const display = command({
  name: "display",
  help: "Turn a display switch on or off, such as contrast, below or locator; alone, reverse it",
  args: { name: switchName, state: arg.optional(arg.oneOf("State", ["on", "off"])) },
  run(session, { name, state }) {
    const on = state === undefined ? !session.view.shows(name) : state === "on";
    setSwitch(session, name, on);
    session.say(`${SWITCHES[name]}: ${on ? "on" : "off"}.`);
  },
});

export const displaySwitches: Group = {
  title: "Display switches",
  side: "board",
  commands: [list, display],
};
