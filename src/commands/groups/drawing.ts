import type { KeepOut } from "../../design/artwork.ts";
import { insert, nextId, put } from "../../design/change.ts";
import { ALL_COPPER, EDGE, isCopper } from "../../design/layers.ts";
import { Problem } from "../../files/problem.ts";
import { mm } from "../../geometry/units.ts";
import * as arg from "../arguments.ts";
import { addingPours, aimAt } from "../board/copper/areas.ts";
import { newPour } from "../board/copper/pour-settings.ts";
import { anyOf, busy, type Condition, command, type Group } from "../command.ts";
import type { Session } from "../session.ts";
import { findNet } from "../targets.ts";
import { DrawTool } from "../tools/draw.ts";

const offCopper: Condition = ({ view }) =>
  isCopper(view.layer) ? undefined : "Choose a copper layer first.";

const outline = command({
  name: "draw-outline",
  help: "Draw the board's outline, or a cut-out inside it",
  unless: busy,
  run(session) {
    session.tool = new DrawTool(session, "Outline", (corners) => {
      const graphic = { layer: EDGE, width: mm(0.1), form: { kind: "polygon", corners } } as const;
      session.commit("draw outline", insert(session.design, "graphics", [graphic]));
    });
  },
});

const pour = command({
  name: "draw-pour",
  help: "Draw a pour of a net on the active layer",
  args: { net: arg.net("Pour for net", ({ design }) => findNet("GND", design)) },
  unless: anyOf(busy, offCopper),
  run(session, { net }) {
    const { layer } = session.view;
    session.tool = new DrawTool(session, `Pour ${net} on ${layer}`, (contour) => {
      const { design } = session;
      const record = newPour(design, net, { layers: [layer], contours: [contour] });
      session.commit(`draw pour ${net}`, addingPours(design, [record]));
      aimAt(session, { table: "pours", id: String(nextId(design, "pours")) });
    });
  },
});

function drawKeepOut(session: Session, title: string, fields: Omit<KeepOut, "contours">): void {
  session.tool = new DrawTool(session, title, (contour) => {
    const { design } = session;
    const id = String(nextId(design, "keepOuts"));
    const label = fields.bars.length > 0 ? "draw keep-out" : "draw rule area";
    session.commit(label, [put(design, "keepOuts", id, { ...fields, contours: [contour] })]);
    aimAt(session, { table: "keepOuts", id });
  });
}

const keepOut = command({
  name: "draw-keep-out",
  help: "Draw an area of the active layer that tracks, vias and pours must stay out of",
  unless: anyOf(busy, offCopper),
  run(session) {
    const { layer } = session.view;
    const bars = ["tracks", "vias", "pours"] as const;
    drawKeepOut(session, `Keep-out on ${layer}`, { layers: [layer], bars });
  },
});

const noAutoroute = command({
  name: "draw-no-autoroute",
  help: "Draw an area of all copper layers that only the autorouter must stay out of",
  unless: busy,
  run: (session) =>
    drawKeepOut(session, "No autorouting", { layers: [ALL_COPPER], bars: ["autorouter"] }),
});

const ruleArea = command({
  name: "draw-rule-area",
  help: "Draw a named area of all copper layers that bars nothing, for rules to refer to",
  args: { name: arg.text("Name of the rule area") },
  unless: busy,
  run(session, values) {
    const name = values.name.trim();
    if (name === "") throw new Problem("A rule area needs a name.");
    drawKeepOut(session, `Rule area ${name}`, { name, layers: [ALL_COPPER], bars: [] });
  },
});

const notDrawing: Condition = ({ tool }) =>
  tool instanceof DrawTool ? undefined : "You are not drawing an area.";

const arc = command({
  name: "draw-arc",
  help: "Bend the edge from the last corner through the pointer; from a lone corner, a circle",
  unless: notDrawing,
  run({ tool }) {
    if (tool instanceof DrawTool) tool.bend();
  },
});

const end = command({
  name: "draw-end",
  help: "Take the pointer as the last corner, and close the area",
  unless: notDrawing,
  run({ tool }) {
    if (tool instanceof DrawTool) tool.finish();
  },
});

export const drawing: Group = {
  title: "Drawing areas",
  side: "board",
  commands: [outline, pour, keepOut, noAutoroute, ruleArea, arc, end],
};
