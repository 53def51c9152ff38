import { busesAhead, outletAt } from "../../../schematic/edit/pin-names.ts";
import { type Argument, busy, type Condition, command, type Group } from "../../command.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { nameArgument } from "../arguments.ts";
import { newDraft } from "../drafts.ts";
import { TapTool } from "../tools/tap.ts";
import { WireTool } from "../tools/wire.ts";
import { connect } from "./connect.ts";

function wireTool({ tool }: Session): WireTool | undefined {
  return tool instanceof WireTool ? tool : undefined;
}

const notWiring: Condition = (session) =>
  wireTool(session) ? undefined : "You are not drawing a wire.";
const notRunning: Condition = (session) =>
  wireTool(session)?.isRunning ? undefined : "Begin a wire first.";

const wire = command({
  name: "place-wire",
  help: "Start drawing wires",
  unless: busy,
  run(session) {
    session.tool = new WireTool(session, false);
  },
});

const bus = command({
  name: "place-bus",
  help: "Start drawing buses; a label such as D[0..7] says what one carries",
  unless: busy,
  run(session) {
    session.tool = new WireTool(session, true);
  },
});

const begin = command({
  name: "wire-begin",
  help: "Begin a wire at the pointer, or fix a corner of the one in hand",
  unless: (session) => (wireTool(session) ? undefined : busy(session)),
  popUp: { label: "Wire from here" },
  run(session) {
    session.tool ??= new WireTool(session, false, true);
    wireTool(session)?.corner();
  },
});

const next = command({
  name: "wire-new",
  help: "End the wire at the pointer, and stay ready for another",
  unless: notRunning,
  run: (session) => wireTool(session)?.finish(),
});

const end = command({
  name: "wire-end",
  help: "End the wire at the pointer, and stop drawing wires",
  unless: notWiring,
  run(session) {
    wireTool(session)?.finish();
    session.tool = undefined;
  },
});

const auto = command({
  name: "wire-auto",
  help: "End the wire at the pointer, by a way round all that lies between",
  unless: notRunning,
  run: (session) => wireTool(session)?.finishAutomatically(),
});

const bend = command({
  name: "wire-bend",
  help: "Put the bend of the wire in hand on the other side",
  unless: notRunning,
  run: (session) => wireTool(session)?.swapBend(),
});

const orthogonal = command({
  name: "toggle-orthogonal",
  help: "Let wires run at any angle, or only level and upright",
  run(session) {
    session.desk.orthogonal = !session.desk.orthogonal;
    session.say(`Wires run ${session.desk.orthogonal ? "level and upright" : "at any angle"}.`);
  },
});

/** The members of the nearest bus that the pin under the pointer faces. */
function membersAhead(session: Session): readonly string[] {
  const draft = newDraft(session);
  const outlet = outletAt(draft, session.view.pointer);
  return (outlet && busesAhead(draft, outlet)[0]?.members) ?? [];
}

const tap = command({
  name: "tap",
  help: "Name pin after pin, counting up: each gets a wire and tap to the bus it faces, or a stub",
  args: {
    name: {
      ...nameArgument("First name", (session) => membersAhead(session)[0]),
      suggest: (session, typed) =>
        matching(
          membersAhead(session).map((text) => ({ text })),
          typed,
        ),
    } satisfies Argument<string>,
  },
  unless: busy,
  run(session, { name }) {
    session.tool = new TapTool(session, name);
  },
});

export const wiring: Group = {
  title: "Wiring",
  side: "sheet",
  commands: [connect, wire, bus, begin, next, end, auto, bend, tap, orthogonal],
};
