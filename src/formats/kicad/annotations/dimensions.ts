import {
  type Layout,
  leaderLines,
  lengthLines,
  radiusLines,
} from "../../../board/drafting/dimension-lines.ts";
import { targetMembers as drawTarget } from "../../../board/drafting/marks.ts";
import {
  arrow,
  cross,
  drawStrokes,
  type Members,
  resized,
  type Stroke,
} from "../../../board/drafting/strokes.ts";
import type { AlignmentTarget } from "../../../design/annotations.ts";
import type { Text } from "../../../design/artwork.ts";
import type { Layer } from "../../../design/layers.ts";
import { add, type Point, rotate, subtract } from "../../../geometry/point.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import type { List } from "../../sexpr/tree.ts";
import { Fields } from "../fields.ts";
import { readContour } from "../read/graphics.ts";
import type { Source } from "../read/source.ts";
import { readBoardText } from "../read/texts.ts";

/** KiCad 5 stores every line of a dimension, under these names. */
const STORED_LINES = /^(feature[12]|crossbar|arrow[12][ab])$/;

export const USUAL_ARROW = mm(1.27);

/** What every kind of dimension has, and its fields for the rest. */
export interface Stated {
  readonly fields: Fields;
  readonly style: Fields;
  /** KiCad 5 has none. */
  readonly type: string | undefined;
  readonly layer: Layer;
  readonly width: Length;
  readonly text: Text | undefined;
}

export function readStated(node: List, source: Source): Stated {
  const fields = new Fields(node);
  const layer = source.layer(fields);
  const label = fields.take("gr_text");
  const text = label && readBoardText(label, source);
  const style = fields.open("style");
  const width = style.size("thickness") ?? fields.size("width") ?? mm(0.2);
  return { fields, style, type: fields.text("type"), layer, width, text };
}

export function dimensionMembers(node: List, source: Source): Members {
  const stated = readStated(node, source);
  const { fields, type, layer, width, text } = stated;
  const strokes = type
    ? computedStrokes(stated)
    : fields.takeWhere(({ name }) => STORED_LINES.test(name)).map((it) => endsOf(new Fields(it)));
  return { graphics: drawStrokes(strokes, layer, width), texts: text ? [text] : [] };
}

export function endsOf(fields: Fields): Stroke {
  const [start, end] = readContour(fields.need("pts"));
  if (!start || !end) throw fields.fault("needs two points");
  return [start, end];
}

export function readLayout({ fields, style, text }: Stated): Layout {
  const [start, end] = endsOf(fields);
  return {
    start,
    end,
    text,
    arrowLength: style.length("arrow_length") ?? USUAL_ARROW,
    ends: style.text("arrow_direction") === "inward" ? "outside" : "inside",
    gap: style.length("extension_offset") ?? 0,
    overshoot: style.length("extension_height") ?? 0,
  };
}

function computedStrokes(stated: Stated): Stroke[] {
  const layout = readLayout(stated);
  const { type } = stated;
  if (type === "center") return cross(layout.start, subtract(layout.end, layout.start));
  if (type === "radial")
    return radiusLines({ ...layout, ends: "inside" }, readKnee(stated, layout));
  if (type === "leader") return leader(layout);
  return lengthLines(layout, readBar(stated, layout).bar);
}

/** The crossbar, and the direction that it is held to, if any. */
export function readBar({ fields, type }: Stated, { start, end }: Layout) {
  const height = fields.length("height") ?? 0;
  if (type !== "orthogonal") {
    const away = resized(rotate(subtract(end, start), -90), height);
    return { bar: [add(start, away), add(end, away)] as Stroke };
  }
  const isUpright = fields.number("orientation") === 1;
  const level = isUpright ? { x: start.x + height } : { y: start.y + height };
  const bar: Stroke = [
    { ...start, ...level },
    { ...end, ...level },
  ];
  return { bar, axis: isUpright ? 90 : 0 };
}

export function readKnee({ fields }: Stated, { start, end, arrowLength }: Layout): Point {
  return add(end, resized(subtract(end, start), fields.length("leader_length") ?? 3 * arrowLength));
}

function leader({ start, end, gap, arrowLength, text }: Layout): Stroke[] {
  const direction = subtract(end, start);
  const tip = add(start, resized(direction, gap));
  return [...leaderLines(tip, end, text), ...arrow(tip, resized(direction, arrowLength))];
}

export function readTarget(node: List, source: Source): AlignmentTarget {
  const fields = new Fields(node);
  return {
    kind: "target",
    style: fields.flag("x") ? "diagonal" : "single",
    at: fields.point("at"),
    angle: 0,
    size: fields.needSize("size"),
    width: fields.size("width") ?? mm(0.1),
    layer: source.layer(fields),
  };
}

export function targetMembers(node: List, source: Source): Members {
  return drawTarget(readTarget(node, source), source.copperCount);
}
