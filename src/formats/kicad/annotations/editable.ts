import { measuredLength, UNIT_LENGTHS } from "../../../board/drafting/dimension.ts";
import {
  type Annotation,
  DIMENSION_UNITS,
  type Dimension,
  MOST_DIGITS,
  NUMBER_MARK,
  UNIT_MARK,
} from "../../../design/annotations.ts";
import { distance, round } from "../../../geometry/point.ts";
import type { List } from "../../sexpr/tree.ts";
import { withinReach } from "../atoms.ts";
import { Fields } from "../fields.ts";
import type { Source } from "../read/source.ts";
import { foreignOf, lean, takeId } from "../residue.ts";
import {
  endsOf,
  readBar,
  readKnee,
  readLayout,
  readStated,
  readTarget,
  type Stated,
  USUAL_ARROW,
} from "./dimensions.ts";

type Wording = Pick<Dimension, "unit" | "digits" | "format">;
type Geometry = Omit<
  Dimension,
  keyof Wording | "kind" | "layer" | "width" | "textSize" | "textPen"
>;

/**
 * The parameters of a board's target, or of a dimension whose text is what it measures. The hint
 * `locked` tells the writer whether the lock has changed since.
 */
export function editableAnnotation(node: List, source: Source): Annotation | undefined {
  if (node.name !== "dimension" && node.name !== "target") return undefined;
  const read = node.name === "target" ? readTarget(node, source) : readDimension(node, source);
  const fields = new Fields(node);
  const locked = fields.flag("locked");
  const foreign = foreignOf({ id: takeId(fields), locked });
  return read && lean({ ...withinReach(read, node), locked, foreign });
}

function readDimension(node: List, source: Source): Dimension | undefined {
  const stated = readStated(node, source);
  const { fields, layer, width, text } = stated;
  const geometry = stated.type ? computedGeometry(stated) : storedGeometry(stated);
  if (!text || !geometry || text.size.y <= 0) return undefined;
  if (Math.min(geometry.arrowLength, geometry.gap, geometry.overshoot) < 0) return undefined;
  const wording = wordingOf(text.text, geometry);
  if (!wording) return undefined;
  const format = fields.open("format");
  const precision = format.number("precision") ?? wording.digits;
  const isPlain =
    Number.isInteger(precision) && precision >= wording.digits && precision <= MOST_DIGITS;
  const trimming = format.flag("suppress_zeroes") &&
    isPlain && { trimmed: true, digits: precision };
  const sizes = { width, textSize: text.size.y, textPen: text.thickness };
  return { kind: "dimension", layer, ...sizes, ...geometry, ...wording, ...trimming };
}

function computedGeometry(stated: Stated): Geometry | undefined {
  const layout = readLayout(stated);
  const { text, ...lines } = layout;
  if (stated.type === "radial") {
    const bar = round(readKnee(stated, layout));
    return { ...lines, measure: "radius", ends: "inside", bar, figureAt: text?.at };
  }
  if (stated.type !== "aligned" && stated.type !== "orthogonal") return undefined;
  const { bar, axis } = readBar(stated, layout);
  const figureAt = stated.style.number("text_position_mode") ? text?.at : undefined;
  return { ...lines, measure: "length", axis, bar: round(bar[0]), figureAt };
}

/** In KiCad 5, each feature line starts at one of the points that are measured. */
function storedGeometry({ fields, text }: Stated): Geometry | undefined {
  const [first, second, crossbar] = ["feature2", "feature1", "crossbar"].map((name) => {
    const node = fields.take(name);
    return node && endsOf(new Fields(node));
  });
  if (!first || !second || !crossbar) return undefined;
  const overshoot = Math.round(Math.min(...crossbar.map((point) => distance(point, first[1]))));
  const lines = { ends: "inside", arrowLength: USUAL_ARROW, gap: 0, overshoot } as const;
  const points = { start: first[0], end: second[0], bar: crossbar[0], figureAt: text?.at };
  return { measure: "length", ...lines, ...points };
}

/** Finds the number in a dimension's text that is its length, in any of the units. */
function wordingOf(text: string, geometry: Geometry): Wording | undefined {
  const length = measuredLength(geometry);
  for (const { 0: number, 1: decimals = "", index } of text.matchAll(/\d+(?:[.,](\d+))?/g)) {
    const digits = decimals.length;
    const value = Number(number.replace(",", "."));
    const unit = DIMENSION_UNITS.find(
      (each) => Math.abs(length / UNIT_LENGTHS[each] - value) <= 0.51 * 10 ** -digits,
    );
    if (!unit || digits > MOST_DIGITS) continue;
    const [before, after] = [text.slice(0, index), text.slice(index + number.length)];
    const prefix = geometry.measure === "radius" ? before.replace(/R ?$/, "") : before;
    const suffix = after.replace(new RegExp(`^( ?)${unit}s?\\b`), `$1${UNIT_MARK}`);
    return { unit, digits, format: prefix + NUMBER_MARK + suffix };
  }
  return undefined;
}
