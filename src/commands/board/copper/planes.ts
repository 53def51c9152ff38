import { requireOutline } from "../../../board/outline.ts";
import { frameRound } from "../../../board/pours/frame.ts";
import { type PlacedPour, poursInOrder } from "../../../board/pours/order.ts";
import { planesOn } from "../../../board/pours/planes.ts";
import type { NetName, Pour } from "../../../design/artwork.ts";
import { put } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import { expandLayers, isCopper, type Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import { anyOf, busy, type Condition, command } from "../../command.ts";
import { unlocked } from "../../groups/editing.ts";
import type { Session } from "../../session.ts";
import { findNet } from "../../targets.ts";
import { DrawTool } from "../../tools/draw.ts";
import { addingPours, commitAreas } from "./areas.ts";
import { DivideTool } from "./divide-tool.ts";
import { newPour, regionLike } from "./pour-settings.ts";
import { copperLayers } from "./setting.ts";

const ground = arg.net("Net", ({ design }) => findNet("GND", design));

const activeCopper = ({ view }: Session): Layer => (isCopper(view.layer) ? view.layer : "F.Cu");

const noPlane: Condition = anyOf(busy, ({ design, view, copperLayers }) => {
  const planes = copperLayers.filter((layer) => planesOn(design, layer).length > 0);
  if (planes.includes(view.layer)) return undefined;
  const hint = planes.length > 0 ? ` Make ${planes.join(" or ")} active.` : "";
  return `${view.layer} has no plane.${hint}`;
});

function wholeBoardPourOn(design: Design, layer: Layer): PlacedPour | undefined {
  return poursInOrder(design).find(({ pour, layers }) => pour.wholeBoard && layers.includes(layer));
}

function overBoard(design: Design, net: NetName, layers: readonly Layer[]): Pour {
  requireOutline(design);
  for (const layer of expandLayers(layers, design.setup.copperLayers)) {
    const { pour } = wholeBoardPourOn(design, layer) ?? {};
    if (pour)
      throw new Problem(`${layer} is poured with ${pour.net} already. Edit or delete that.`);
  }
  return newPour(design, net, { layers, contours: [frameRound(design, [])], wholeBoard: true });
}

const pourBoard = command({
  name: "pour-board",
  help: "Pour a net over the whole board on some layers, following its outline",
  args: { net: ground, layers: copperLayers((session) => [activeCopper(session)]) },
  unless: busy,
  run(session, { net, layers }) {
    const { design } = session;
    commitAreas(session, `pour ${net}`, addingPours(design, [overBoard(design, net, layers)]));
    const where = expandLayers(layers, design.setup.copperLayers).join(" ");
    session.say(`Poured ${net} over ${where}.`);
  },
});

const plane = command({
  name: "plane",
  help: "Give a whole layer to one net, as a plane that follows the board's outline",
  args: { net: ground, layer: arg.layer("Layer", "copper", activeCopper) },
  unless: busy,
  run(session, { net, layer }) {
    const { design } = session;
    const present = wholeBoardPourOn(design, layer);
    if (present?.layers.length === 1) {
      const { id } = unlocked(session, { table: "pours", id: present.id });
      const after = { ...present.pour, net, plane: true };
      commitAreas(session, `plane ${net}`, [put(design, "pours", id, after)]);
    } else {
      const pour = { ...overBoard(design, net, [layer]), plane: true };
      commitAreas(session, `plane ${net}`, addingPours(design, [pour]));
    }
    session.view.activate(layer);
    session.say(`${layer} is a plane of ${net}.`);
  },
});

const split = command({
  name: "split-plane",
  help: "Draw a line across the active layer's plane, and name the net of each side",
  unless: noPlane,
  run(session) {
    session.tool = new DivideTool(session, session.view.layer);
  },
});

const endDivider = command({
  name: "divide-end",
  help: "Take the pointer as the divider's last point, and name the net of each side",
  unless: ({ tool }) => (tool instanceof DivideTool ? undefined : "You are not splitting a plane."),
  async run({ tool }) {
    if (tool instanceof DivideTool) await tool.finish();
  },
});

const region = command({
  name: "draw-region",
  help: "Draw a region of another net within the active layer's plane; the innermost has the copper",
  args: { net: arg.net("Region for net") },
  unless: noPlane,
  run(session, { net }) {
    const { layer } = session.view;
    session.tool = new DrawTool(session, `Region ${net} on ${layer}`, (contour) => {
      const { design } = session;
      const [outermost] = planesOn(design, layer);
      if (!outermost) throw new Problem(`${layer} has no plane.`);
      const pour = regionLike(outermost.pour, net, [contour]);
      commitAreas(session, `draw region ${net}`, addingPours(design, [pour]));
      session.say(`Gave that region of ${layer} to ${net}.`);
    });
  },
});

export const planeCommands = [pourBoard, plane, split, endDivider, region];
