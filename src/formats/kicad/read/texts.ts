import type { Text } from "../../../design/artwork.ts";
import type { Point } from "../../../geometry/point.ts";
import { flattenContour } from "../../../geometry/sketch.ts";
import { untransformPoint } from "../../../geometry/transform.ts";
import { mm, normalAngle } from "../../../geometry/units.ts";
import { children, type List } from "../../sexpr/tree.ts";
import { angleOf, pointOf, withinReach, wordsOf } from "../atoms.ts";
import { Fields } from "../fields.ts";
import { automaticThickness, glyphTransform } from "../glyph-frame.ts";
import { lean, leftOver, type Residue } from "../residue.ts";
import type { Frame } from "../sides.ts";
import { BOARD_TEXT, oddSpelling } from "../spelling.ts";
import { readContour } from "./graphics.ts";
import type { Source } from "./source.ts";

const USUAL_SIZE: Point = { x: mm(1.524), y: mm(1.524) };

type Effects = Omit<Text, "text" | "at" | "angle" | "foreign">;

export function readBoardText(node: List, source: Source): Text {
  const fields = new Fields(node);
  const { spelled, locked } = takeString(fields);
  const text = BOARD_TEXT.read(spelled, source.version);
  const spelling = oddSpelling(BOARD_TEXT, spelled, source.version);
  return readText(fields, source, { text, locked }, { spelling });
}

/** Takes the string of a text, and the `locked` that may come before it. */
export function takeString(fields: Fields): { spelled: string; locked: boolean } {
  const [first, second] = fields.atoms();
  const locked = first === "locked" && second?.startsWith('"') === true && fields.flag("locked");
  return { spelled: fields.word("text"), locked };
}

/** A text as the file states it: within a part, its angle is still that on the board. */
export function readText(
  fields: Fields,
  source: Source,
  content: Pick<Text, "text" | "locked">,
  hints: Residue,
  frame?: Frame,
): Text {
  const at = fields.need("at");
  const { effects, automatic } = readEffects(fields, source);
  const free = !frame || at.items.includes("unlocked") || fields.flag("unlocked");
  const text: Text = {
    ...effects,
    text: content.text,
    at: pointOf(at),
    angle: normalAngle(angleOf(at)),
    upright: !free,
    locked: content.locked || fields.flag("locked"),
  };
  const cache = fields.take("render_cache");
  const foreign = leftOver(fields, { ...hints, automatic, cached: wordsOf(cache)[0] });
  return lean({ ...text, glyphs: withinReach(readGlyphs(cache, text, frame), fields), foreign });
}

/** Also says whether the thickness was left to KiCad. */
export function readEffects(
  fields: Fields,
  source: Source,
): { effects: Effects; automatic: boolean } {
  const [layer, manner] = wordsOf(fields.need("layer"));
  if (layer === undefined) throw fields.fault("has no layer");
  const effects = fields.open("effects");
  const font = effects.open("font");
  const justify = effects.open("justify");
  const heightFirst = font.optionalPoint("size") ?? USUAL_SIZE;
  const size = { x: heightFirst.y, y: heightFirst.x };
  const bold = font.flag("bold");
  const thickness = Math.max(0, font.length("thickness") ?? 0);
  const hiddenHere = fields.flag("hide");
  if (font.peek("face") && !fields.peek("render_cache") && !hiddenHere) {
    source.notes.add("A text in an outline font has no outlines saved, and is set in strokes");
  }
  const result: Effects = {
    layer: source.layerNamed(layer),
    size,
    thickness: thickness || automaticThickness({ size, bold }),
    horizontal: (["left", "right"] as const).find((edge) => justify.flag(edge)),
    vertical: (["top", "bottom"] as const).find((edge) => justify.flag(edge)),
    mirrored: justify.flag("mirror"),
    italic: font.flag("italic"),
    bold,
    lineSpacing: font.number("line_spacing"),
    knockout: manner === "knockout" || fields.flag("knockout"),
    hidden: effects.flag("hide") || hiddenHere,
  };
  return { effects: result, automatic: thickness === 0 };
}

export function readGlyphs(cache: List | undefined, text: Text, frame?: Frame): Text["glyphs"] {
  if (!cache) return undefined;
  const transform = glyphTransform(text, frame);
  return children(cache, "polygon").map((glyph) =>
    children(glyph, "pts").map((ring) =>
      flattenContour(readContour(ring)).map((point) => untransformPoint(transform, point)),
    ),
  );
}
