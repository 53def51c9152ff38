import type { Graphic, Text } from "../../../design/artwork.ts";
import { insert } from "../../../design/change.ts";
import { isCopper, type Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import { type Form, sketchShapes } from "../../../geometry/sketch.ts";
import { mm, normalAngle } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { busy, command } from "../../command.ts";
import { Pointed } from "../../groups/pointed.ts";
import type { Session } from "../../session.ts";
import { nameArgument } from "../../sheet/arguments.ts";
import { FIGURES, type Figure, ShapeTool, type Slate } from "../../sheet/tools/shape.ts";

const PEN = { silk: mm(0.15), other: mm(0.05) };
const LETTER = mm(1);

/** Copper is active for the sake of the pads. A drawing gets there only through its form. */
function drawingLayer({ view }: Session): Layer {
  if (!isCopper(view.layer)) return view.layer;
  return view.layer === "B.Cu" ? "B.Silkscreen" : "F.Silkscreen";
}

function slateFor(session: Session, figure: Figure): Slate {
  const graphicOf = (form: Form): Graphic => {
    const layer = drawingLayer(session);
    const width = layer.endsWith(".Silkscreen") ? PEN.silk : PEN.other;
    return { form, layer, width, ...(figure === "dashed" && { dash: "dash" }) };
  };
  return {
    draw: (label, forms) =>
      session.commit(label, insert(session.design, "graphics", forms.map(graphicOf))),
    preview: (status, forms) => ({
      status: `${status}   On ${drawingLayer(session)}`,
      ghosts: [{ shapes: forms.map(graphicOf).flatMap(sketchShapes) }],
    }),
  };
}

const shape = command({
  name: "place-shape",
  help: "Draw a line, dashed line, rectangle, circle or arc on the active layer; on silk if that is copper",
  args: { shape: arg.oneOf("Shape", FIGURES) },
  unless: busy,
  run(session, values) {
    session.tool = new ShapeTool(session, values.shape, slateFor(session, values.shape));
  },
});

const write = command({
  name: "place-text",
  help: `Put a text at the pointer; \${REFERENCE} and \${VALUE} stand for those of the part`,
  args: { text: nameArgument("Text") },
  unless: busy,
  run(session, values) {
    const layer = drawingLayer(session);
    const record: Text = {
      text: values.text.replaceAll("\\n", "\n"),
      at: session.view.pointer,
      angle: 0,
      size: { x: LETTER, y: LETTER },
      thickness: PEN.silk,
      layer,
      ...(layer.startsWith("B.") && { mirrored: true }),
    };
    session.commit("place text", insert(session.design, "texts", [record]));
  },
});

const graphic = new Pointed("graphics", "line or figure");
const text = new Pointed("texts", "text");

export const editGraphic = command({
  name: "edit-graphic",
  help: "Set the layer, pen and fill of the line or figure under the pointer",
  unless: graphic.missing,
  args: {
    layer: arg.layer("Layer", "any", (session) => graphic.record(session)?.layer),
    width: arg.coordinate("Pen", (session) => graphic.record(session)?.width),
    fill: arg.oneOf("Fill", ["none", "solid"], (session) =>
      graphic.record(session)?.filled ? "solid" : "none",
    ),
  },
  run(session, { layer, width, fill }) {
    if (width < 0) throw new Problem("A pen's width cannot be negative.");
    graphic.update(session, { layer, width, filled: fill === "solid" || undefined });
    session.view.shown = new Set([...session.view.shown, layer]);
  },
});

export const editLettering = command({
  name: "edit-lettering",
  help: "Set the words, layer, size and angle of the footprint's text under the pointer",
  unless: text.missing,
  args: {
    words: nameArgument("Text", (session) => text.record(session)?.text.replaceAll("\n", "\\n")),
    layer: arg.layer("Layer", "any", (session) => text.record(session)?.layer),
    size: arg.size("Size", (session) => text.record(session)?.size.y),
    thickness: arg.size("Pen", (session) => text.record(session)?.thickness),
    angle: arg.number("Angle", (session) => text.record(session)?.angle),
  },
  run(session, { words, layer, size, thickness, angle }) {
    const before = text.record(session);
    text.update(session, {
      text: words.replaceAll("\\n", "\n"),
      glyphs: undefined,
      layer,
      thickness,
      angle: normalAngle(angle),
      ...(size !== before?.size.y && { size: { x: size, y: size } }),
      ...(layer !== before?.layer && { mirrored: layer.startsWith("B.") || undefined }),
    });
    session.view.shown = new Set([...session.view.shown, layer]);
  },
});

export const DRAWING_COMMANDS = [shape, write, editGraphic, editLettering];
