import { type Label, PITCH, TEXT_SIZE } from "../../../design/sheets.ts";
import { ORIGIN } from "../../../geometry/point.ts";
import type { Loose } from "../../../schematic/edit/draft.ts";
import { looseFragment } from "../../../schematic/edit/fragment.ts";
import * as arg from "../../arguments.ts";
import { busy, command, type Group } from "../../command.ts";
import type { Session } from "../../session.ts";
import { nameArgument } from "../arguments.ts";
import { powerFragment } from "../parts.ts";
import { PlaceTool } from "../tools/place.ts";
import { FIGURES, ShapeTool } from "../tools/shape.ts";

function takeUp(session: Session, name: PlaceTool["name"], title: string, item: Loose): void {
  session.tool = new PlaceTool(session, name, title, looseFragment(session.design, item));
}

const power = command({
  name: "place-power",
  help: "Take a power symbol in hand: VCC, or the one named",
  args: { name: arg.optional(nameArgument("Net")) },
  unless: busy,
  run(session, { name = "VCC" }) {
    session.tool = new PlaceTool(session, "power", "power symbol", powerFragment(name));
  },
});

function labelCommand(name: string, scope: Label["scope"], title: string, help: string) {
  return command({
    name,
    help,
    args: { name: nameArgument("Name") },
    unless: busy,
    run(session, { name: text }) {
      const direction = scope === "local" ? undefined : "passive";
      takeUp(session, "label", title, {
        kind: "label",
        scope,
        text,
        at: ORIGIN,
        angle: 0,
        direction,
      });
    },
  });
}

const label = labelCommand(
  "place-label",
  "local",
  "label",
  "Take a label in hand, for a net or bus of this sheet; a number at its end counts up",
);
const global = labelCommand(
  "place-global",
  "global",
  "global label",
  "Take a label in hand that joins its name on every sheet",
);
const port = labelCommand(
  "place-port",
  "port",
  "port",
  "Take a port in hand, which meets a pin of this sheet's block, or a port on another page",
);

const junction = command({
  name: "place-junction",
  help: "Take a junction in hand, to join wires that cross",
  unless: busy,
  run: (session) => takeUp(session, "carry", "junction", { kind: "junction", at: ORIGIN }),
});

const noConnect = command({
  name: "place-no-connect",
  help: "Take a mark in hand that says a pin is open on purpose",
  unless: busy,
  run: (session) => takeUp(session, "carry", "no-connect mark", { kind: "no-connect", at: ORIGIN }),
});

const entry = command({
  name: "place-entry",
  help: "Take the slanted stroke between a wire and a bus in hand",
  unless: busy,
  run: (session) =>
    takeUp(session, "carry", "bus entry", {
      kind: "tap",
      start: ORIGIN,
      end: { x: PITCH, y: PITCH },
    }),
});

const text = command({
  name: "place-text",
  help: "Take a text in hand; \\n starts a new line",
  args: { text: nameArgument("Text") },
  unless: busy,
  run(session, values) {
    const size = { x: TEXT_SIZE, y: TEXT_SIZE };
    const note = {
      text: values.text.replaceAll("\\n", "\n"),
      at: ORIGIN,
      angle: 0,
      size,
      thickness: 0,
    };
    takeUp(session, "label", "text", { kind: "note", ...note, horizontal: "left" });
  },
});

const table = command({
  name: "place-table",
  help: "Fill in a table, and take it in hand",
  args: { name: nameArgument("Table name") },
  unless: busy,
  async run(session, { name }) {
    const empty = [
      ["Item", "Value"],
      ["", ""],
      ["", ""],
    ];
    const rows = await session.host.editGrid({ title: name, rows: empty, growable: true });
    if (!rows) return;
    const fragment = looseFragment(session.design, { kind: "table", name, at: ORIGIN, rows });
    session.tool = new PlaceTool(session, "carry", `table ${name}`, fragment, true);
  },
});

const shape = command({
  name: "place-shape",
  help: "Draw a line, dashed line, rectangle, circle, arc or polygon",
  args: { shape: arg.oneOf("Shape", FIGURES) },
  unless: busy,
  run(session, values) {
    session.tool = new ShapeTool(session, values.shape);
  },
});

const shapeEnd = command({
  name: "shape-end",
  help: "Take the pointer as the shape's last point, and stop drawing",
  unless: ({ tool }) => (tool instanceof ShapeTool ? undefined : "You are not drawing a shape."),
  run(session) {
    if (session.tool instanceof ShapeTool) session.tool.finish();
    session.tool = undefined;
  },
});

export const placing: Group = {
  title: "Placing on sheets",
  side: "sheet",
  commands: [power, label, global, port, junction, noConnect, entry, text, table, shape, shapeEnd],
};
