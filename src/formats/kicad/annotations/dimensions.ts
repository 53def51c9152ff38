import type { Graphic, Text } from "../../../design/artwork.ts";
import { add, between, type Point, rotate, scale, subtract } from "../../../geometry/point.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import { child, type List } from "../../sexpr/tree.ts";
import { Fields } from "../fields.ts";
import { readContour } from "../read/graphics.ts";
import type { Source } from "../read/source.ts";
import { readBoardText } from "../read/texts.ts";
import { drawStrokes, type Members, resized, type Stroke } from "./strokes.ts";

const ARROW_ANGLE = 27.5;

/** KiCad 5 stores every line of a dimension, under these names. */
const STORED_LINES = /^(feature[12]|crossbar|arrow[12][ab])$/;

interface Dimension {
  readonly fields: Fields;
  readonly start: Point;
  readonly end: Point;
  readonly text: Text | undefined;
  readonly arrowLength: Length;
  readonly inward: boolean;
  /** The gap between what is measured and the line that leads from it. */
  readonly gap: Length;
  /** How far that line goes past the crossbar. */
  readonly overshoot: Length;
}

export function dimensionMembers(node: List, source: Source): Members {
  const fields = new Fields(node);
  const layer = source.layer(fields);
  const label = fields.take("gr_text");
  const text = label && readBoardText(label, source);
  const style = fields.open("style");
  const width = style.size("thickness") ?? fields.size("width") ?? mm(0.2);
  const strokes = child(node, "type")
    ? computedStrokes(fields, style, text)
    : fields.takeWhere(({ name }) => STORED_LINES.test(name)).map((it) => endsOf(new Fields(it)));
  return { graphics: drawStrokes(strokes, layer, width), texts: text ? [text] : [] };
}

function endsOf(fields: Fields): Stroke {
  const [start, end] = readContour(fields.need("pts"));
  if (!start || !end) throw fields.fault("needs two points");
  return [start, end];
}

function computedStrokes(fields: Fields, style: Fields, text: Text | undefined): Stroke[] {
  const [start, end] = endsOf(fields);
  const dimension: Dimension = {
    fields,
    start,
    end,
    text,
    arrowLength: style.length("arrow_length") ?? mm(1.27),
    inward: style.text("arrow_direction") === "inward",
    gap: style.length("extension_offset") ?? 0,
    overshoot: style.length("extension_height") ?? 0,
  };
  const type = fields.text("type");
  if (type === "center") return cross(start, subtract(end, start));
  if (type === "radial") return radial(dimension);
  if (type === "leader") return leader(dimension);
  return measured(
    dimension,
    type === "orthogonal" ? orthogonalBar(dimension) : alignedBar(dimension),
  );
}

function alignedBar({ fields, start, end }: Dimension): Stroke {
  const away = resized(rotate(subtract(end, start), -90), fields.length("height") ?? 0);
  return [add(start, away), add(end, away)];
}

function orthogonalBar({ fields, start, end }: Dimension): Stroke {
  const height = fields.length("height") ?? 0;
  const level =
    fields.number("orientation") === 1 ? { x: start.x + height } : { y: start.y + height };
  return [
    { ...start, ...level },
    { ...end, ...level },
  ];
}

function measured(dimension: Dimension, [left, right]: Stroke): Stroke[] {
  const { start, end, gap, overshoot, arrowLength, inward, text } = dimension;
  const extension = (from: Point, to: Point): Stroke => {
    const direction = subtract(to, from);
    return [add(from, resized(direction, gap)), add(to, resized(direction, overshoot))];
  };
  const head = (tip: Point, other: Point): Stroke[] => {
    const shaft = resized(subtract(other, tip), inward ? -arrowLength : arrowLength);
    const tail: Stroke[] = inward ? [[tip, add(tip, scale(shaft, 2))]] : [];
    return [...arrow(tip, shaft), ...tail];
  };
  const bar = aroundText([left, right], text);
  const extensions = [extension(start, left), extension(end, right)];
  return [...extensions, ...bar, ...head(left, right), ...head(right, left)];
}

function leader({ start, end, gap, arrowLength, text }: Dimension): Stroke[] {
  const direction = subtract(end, start);
  const tip = add(start, resized(direction, gap));
  return [...pointer(tip, end, text), ...arrow(tip, resized(direction, arrowLength))];
}

function radial({ fields, start, end, arrowLength, text }: Dimension): Stroke[] {
  const direction = subtract(end, start);
  const knee = add(end, resized(direction, fields.length("leader_length") ?? 3 * arrowLength));
  const centre = cross(start, { x: arrowLength, y: 0 });
  return [...centre, ...pointer(end, knee, text), ...arrow(end, resized(direction, arrowLength))];
}

function pointer(tip: Point, knee: Point, text: Text | undefined): Stroke[] {
  return [...aroundText([tip, knee], text), ...aroundText([knee, text?.at ?? knee], text)];
}

function arrow(tip: Point, shaft: Point): Stroke[] {
  return [ARROW_ANGLE, -ARROW_ANGLE].map((angle) => [tip, add(tip, rotate(shaft, angle))]);
}

function cross(centre: Point, arm: Point): Stroke[] {
  return [arm, rotate(arm, 90)].map((each) => [subtract(centre, each), add(centre, each)]);
}

/**
 * What is left of a line outside a label. The label's extent is only estimated: members must not
 * depend on the font, or a better font would make saved dimensions look edited.
 */
function aroundText([start, end]: Stroke, text: Text | undefined): Stroke[] {
  if (!text) return [[start, end]];
  const half = { x: ((text.text.length + 1) * text.size.x) / 2, y: text.size.y * 0.75 };
  const from = rotate(subtract(start, text.at), -text.angle);
  const to = rotate(subtract(end, text.at), -text.angle);
  let enter = 0;
  let leave = 1;
  for (const axis of ["x", "y"] as const) {
    const run = to[axis] - from[axis];
    const crossings = [-half[axis], half[axis]].map((edge) => (edge - from[axis]) / run);
    enter = Math.max(enter, Math.min(...crossings));
    leave = Math.min(leave, Math.max(...crossings));
  }
  if (!(enter < leave)) return [[start, end]];
  return [
    [start, between(start, end, enter)],
    [between(start, end, leave), end],
  ];
}

export function targetMembers(node: List, source: Source): Members {
  const fields = new Fields(node);
  const diagonal = fields.flag("x");
  const center = fields.point("at");
  const size = fields.needSize("size");
  const width = fields.size("width") ?? mm(0.1);
  const layer = source.layer(fields);
  const end = add(center, { x: Math.round(size / (diagonal ? 2 : 3)), y: 0 });
  const ring: Graphic = { form: { kind: "circle", center, end }, width, layer };
  const arms = cross(center, { x: size / 2, y: diagonal ? size / 2 : 0 });
  return { graphics: [ring, ...drawStrokes(arms, layer, width)], texts: [] };
}
