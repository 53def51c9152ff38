import type { Text } from "../../../design/artwork.ts";
import { setLines } from "../../../geometry/font/layout.ts";
import type { Point } from "../../../geometry/point.ts";
import { transformPoint } from "../../../geometry/transform.ts";
import type { Angle } from "../../../geometry/units.ts";
import { type Atom, type List, list, listOf, type MaybeNode } from "../../sexpr/tree.ts";
import { lengthNode, numberAtom, numberNode, pointNode, quote } from "../atoms.ts";
import { automaticThickness, drawnAngle, glyphTransform } from "../glyph-frame.ts";
import type { Residue } from "../residue.ts";
import type { Frame } from "../sides.ts";
import { BOARD_TEXT, type Spelling, spell } from "../spelling.ts";
import { append, group } from "./merge.ts";
import { ringNode } from "./sketches.ts";
import type { Owner, Target } from "./target.ts";

export interface Setting {
  readonly frame: Frame;
  readonly owner: Owner;
}

export function boardTextNode(text: Text, target: Target): List {
  const locking = target.locking(text.locked && target.has("lockedBoardTexts"));
  const head = [locking.before, spelledText(text, BOARD_TEXT, target), locking.after];
  return textNode("gr_text", head, text, target);
}

/** A plain text does not wrap in KiCad, so its lines are broken here. */
export function spelledText(text: Text, spelling: Spelling, target: Target): Atom {
  const lines = text.wrapWidth === undefined ? [] : setLines(text);
  const broken = lines.length > text.text.split("\n").length;
  const content = broken
    ? lines.map(({ letters }) => letters.map(({ character }) => character).join("")).join("\n")
    : text.text;
  return quote(spell(spelling, content, target.version, target.kept(text).spelling));
}

/** Within a part, the text is as the file states it. */
export function textNode(
  name: string,
  head: readonly MaybeNode[],
  text: Text,
  target: Target,
  setting?: Setting,
): List {
  const kept = target.kept(text);
  const free = setting !== undefined && !text.upright;
  const modern = target.has("yesOrNo");
  const knockout = text.knockout && target.allows("knockouts", "the knockout of a text");
  const hidden = target.flag("hide", text.hidden);
  const made = list(
    name,
    ...head,
    append(positionNode(text.at, text.angle, modern), [free && !modern && "unlocked"]),
    free && modern && list("unlocked", "yes"),
    list("layer", target.layerAtom(text.layer), knockout && "knockout"),
    setting && hidden,
    list("effects", fontNode(text, kept, target), justifyNode(text), !setting && hidden),
  );
  const whole = target.finish(made, kept, setting?.owner);
  return append(whole, [cacheNode(text, kept, target, setting?.frame)]);
}

export function positionNode(at: Point, angle: Angle, alwaysAngle = false): List {
  return append(pointNode("at", at), [(alwaysAngle || angle !== 0) && numberAtom(angle)]);
}

function fontNode(text: Text, kept: Residue, target: Target): List {
  const automatic = kept.automatic === true && text.thickness === automaticThickness(text);
  const spaced = text.lineSpacing !== undefined && text.lineSpacing !== 1;
  const spacing = spaced && target.allows("outlineFonts", "the line spacing of a text");
  return list(
    "font",
    pointNode("size", { x: text.size.y, y: text.size.x }),
    spacing && numberNode("line_spacing", text.lineSpacing),
    !automatic && lengthNode("thickness", text.thickness),
    target.flag("bold", text.bold),
    target.flag("italic", text.italic),
  );
}

function justifyNode({ horizontal, vertical, mirrored }: Text): List | undefined {
  return group("justify", horizontal, vertical, mirrored && "mirror");
}

/** KiCad uses the cached glyphs for as long as the text reads as it did when they were set. */
function cacheNode(text: Text, kept: Residue, target: Target, frame?: Frame): List | undefined {
  if (!text.glyphs) return undefined;
  if (typeof kept.cached !== "string") {
    target.notes.add("A text lost its outline font, and is in KiCad's stroke font");
    return undefined;
  }
  const transform = glyphTransform(text, frame);
  const polygons = text.glyphs.map((rings) =>
    listOf(
      "polygon",
      rings.map((ring) => ringNode(ring.map((point) => transformPoint(transform, point)))),
    ),
  );
  return listOf("render_cache", [quote(kept.cached), numberAtom(drawnAngle(text)), ...polygons]);
}
