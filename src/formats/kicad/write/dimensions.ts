import { memberRefs } from "../../../board/drafting/annotations.ts";
import { crossbarOf, figureText } from "../../../board/drafting/dimension.ts";
import { directionOf } from "../../../board/drafting/strokes.ts";
import {
  type AlignmentTarget,
  type Annotation,
  type Dimension,
  NUMBER_MARK,
  UNIT_MARK,
} from "../../../design/annotations.ts";
import type { Graphic, Text } from "../../../design/artwork.ts";
import { isCopper } from "../../../design/layers.ts";
import { rotate, subtract } from "../../../geometry/point.ts";
import { isList, type List, list } from "../../sexpr/tree.ts";
import { lengthNode, numberNode, pointNode, quote } from "../atoms.ts";
import { residueOf } from "../residue.ts";
import { KICAD } from "../versions.ts";
import type { Restored } from "./annotations.ts";
import { inOrder, type Target } from "./target.ts";
import { boardTextNode } from "./texts.ts";

const UNIT_CODES: Readonly<Record<Dimension["unit"], number>> = { in: 0, mil: 1, mm: 2 };

const NOUNS: Readonly<Record<Annotation["kind"], string>> = {
  dimension: "dimension",
  target: "target",
  marker: "layer marker",
};

/** The dimensions and targets that were drawn or edited here, and that KiCad draws alike. */
export function ownAnnotations(target: Target): Restored {
  const { design } = target;
  const nodes: List[] = [];
  const covered = new Set<Graphic | Text>();
  for (const [id, annotation] of inOrder(design.annotations)) {
    const members = memberRefs(design, id).flatMap(
      (ref) => design[ref.table === "texts" ? "texts" : "graphics"].get(ref.id) ?? [],
    );
    const isAsRead = members.some((member) => target.kept(member).memberOf !== undefined);
    if (isAsRead && Boolean(annotation.locked) === Boolean(residueOf(annotation).locked)) continue;
    const [node, noun] = [nodeFor(annotation, target), NOUNS[annotation.kind]];
    if (!node && isAsRead) {
      target.notes.add(`A ${noun} keeps the lock that it was read with`);
      continue;
    }
    if (!node) {
      target.notes.add(
        `A ${noun} that KiCad cannot draw itself was written as plain drawings and text`,
      );
      continue;
    }
    nodes.push(node);
    for (const member of members) covered.add(member);
  }
  return { nodes, covered };
}

/** On copper it is always written stroke for stroke, so that KiCad's films have our copper. */
function nodeFor(annotation: Annotation, target: Target): List | undefined {
  if (annotation.kind === "marker" || isCopper(annotation.layer)) return undefined;
  return annotation.kind === "target"
    ? targetNode(annotation, target)
    : dimensionNode(annotation, target);
}

function targetNode(mark: AlignmentTarget, target: Target): List | undefined {
  const { style, at, angle, size, width, layer, locked } = mark;
  if ((style !== "single" && style !== "diagonal") || angle % 90 !== 0) return undefined;
  if (locked) target.cannot("the lock of a target");
  const made = list(
    "target",
    style === "single" ? "plus" : "x",
    pointNode("at", at),
    lengthNode("size", size),
    lengthNode("width", width),
    target.layerNode(layer),
  );
  return target.finish(made, target.kept(mark));
}

function dimensionNode(dimension: Dimension, target: Target): List | undefined {
  const { measure, axis, ends, start, end, layer, locked, foreign } = dimension;
  const format = formatNode(dimension);
  const isPlain = measure === "length" && ends === "inside" && (axis ?? 0) % 90 === 0;
  if (!isPlain || !format || target.version < KICAD[6]) return undefined;
  // KiCad takes the dimension's id from its text.
  const text = boardTextNode({ ...figureText(dimension), foreign }, target);
  const id = text.items.filter(isList).find(({ name }) => name === "uuid" || name === "tstamp");
  const locking = target.locking(locked);
  return list(
    "dimension",
    locking.before,
    list("type", axis === undefined ? "aligned" : "orthogonal"),
    locking.after,
    target.layerNode(layer),
    id,
    list("pts", pointNode("xy", start), pointNode("xy", end)),
    lengthNode("height", heightOf(dimension)),
    axis !== undefined && numberNode("orientation", axis / 90),
    text,
    format,
    styleNode(dimension),
  );
}

/** From the start to the crossbar: along X or Y, or if it is aligned, to the right of its way. */
function heightOf(dimension: Dimension): number {
  const { start, end, axis } = dimension;
  const away = subtract(crossbarOf(dimension)[0], start);
  if (axis === undefined) return Math.round(rotate(away, -directionOf(start, end)).y);
  return axis === 0 ? away.y : away.x;
}

/** KiCad names the unit only straight after the number. */
function formatNode({ format, unit, digits, trimmed }: Dimension): List | undefined {
  const [prefix = "", rest = "", more] = format.split(NUMBER_MARK);
  if (more !== undefined) return undefined;
  const namesUnit = rest.startsWith(` ${UNIT_MARK}`);
  const suffix = namesUnit ? rest.slice(UNIT_MARK.length + 1) : rest;
  const affix = (name: string, words: string): List | undefined =>
    words === "" ? undefined : list(name, quote(words.replaceAll(UNIT_MARK, unit)));
  return list(
    "format",
    affix("prefix", prefix),
    affix("suffix", suffix),
    numberNode("units", UNIT_CODES[unit]),
    numberNode("units_format", Number(namesUnit)),
    numberNode("precision", digits),
    trimmed && "suppress_zeroes",
  );
}

function styleNode({ width, arrowLength, figureAt, overshoot, gap }: Dimension): List {
  return list(
    "style",
    lengthNode("thickness", width),
    lengthNode("arrow_length", arrowLength),
    numberNode("text_position_mode", figureAt ? 2 : 0),
    lengthNode("extension_height", overshoot),
    lengthNode("extension_offset", gap),
    "keep_text_aligned",
  );
}
