import { routingSizes } from "../../board/rules.ts";
import type { KeepOut, Pour } from "../../design/artwork.ts";
import { insert } from "../../design/change.ts";
import { EDGE, isCopper } from "../../design/layers.ts";
import { mm } from "../../geometry/units.ts";
import * as arg from "../arguments.ts";
import { anyOf, busy, type Condition, command, type Group } from "../command.ts";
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
    session.tool = new DrawTool(session, `Pour ${net} on ${layer}`, (corners) => {
      const { clearance, trackWidth } = routingSizes(session.design, net);
      const record: Pour = {
        net,
        layers: [layer],
        contours: [corners],
        priority: 0,
        clearance,
        minWidth: trackWidth,
        connection: "thermal",
        thermalGap: Math.max(clearance, mm(0.4)),
        spokeWidth: Math.max(trackWidth, mm(0.5)),
        islands: "remove",
        stale: true,
      };
      session.commit(`draw pour ${net}`, insert(session.design, "pours", [record]));
    });
  },
});

const keepOut = command({
  name: "draw-keep-out",
  help: "Draw an area of the active layer that tracks, vias and pours must stay out of",
  unless: anyOf(busy, offCopper),
  run(session) {
    const { layer } = session.view;
    session.tool = new DrawTool(session, `Keep-out on ${layer}`, (corners) => {
      const record: KeepOut = {
        layers: [layer],
        contours: [corners],
        bars: ["tracks", "vias", "pours"],
      };
      session.commit("draw keep-out", insert(session.design, "keepOuts", [record]));
    });
  },
});

const end = command({
  name: "draw-end",
  help: "Take the pointer as the last corner, and close the area",
  unless: ({ tool }) => (tool instanceof DrawTool ? undefined : "You are not drawing an area."),
  run({ tool }) {
    if (tool instanceof DrawTool) tool.finish();
  },
});

export const drawing: Group = {
  title: "Drawing areas",
  side: "board",
  commands: [outline, pour, keepOut, end],
};
