import { insert } from "../../../design/change.ts";
import { Problem } from "../../../files/problem.ts";
import { normalAngle } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { boardSlate, styleFor } from "../../board/drafting/sketch-tool.ts";
import { reveal } from "../../board/drafting/subject.ts";
import { newText, onLayer, reworded, withHeight } from "../../board/drafting/texts.ts";
import { busy, command } from "../../command.ts";
import { Pointed } from "../../groups/pointed.ts";
import { nameArgument } from "../../sheet/arguments.ts";
import { FIGURES, ShapeTool } from "../../sheet/tools/shape.ts";

const shape = command({
  name: "place-shape",
  help: "Draw a line, dashed line, rectangle, circle, arc or polygon on the active layer; on silk if that is copper",
  args: { shape: arg.oneOf("Shape", FIGURES) },
  unless: busy,
  run(session, values) {
    const slate = boardSlate(session, () => styleFor(session, values.shape));
    session.tool = new ShapeTool(session, values.shape, slate);
  },
});

const write = command({
  name: "place-text",
  help: `Put a text at the pointer; \${REFERENCE} and \${VALUE} stand for those of the part`,
  args: { text: nameArgument("Text") },
  unless: busy,
  run(session, values) {
    const record = newText(session, values.text);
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
    reveal(session, layer);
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
    if (!before) return;
    const sized = withHeight(onLayer(reworded(before, words), layer), size);
    text.replace(session, { ...sized, thickness, angle: normalAngle(angle) });
    reveal(session, layer);
  },
});

export const DRAWING_COMMANDS = [shape, write, editGraphic, editLettering];
