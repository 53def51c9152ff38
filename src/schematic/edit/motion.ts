import type { Block, Gate, Item, ShownAttribute } from "../../design/sheets.ts";
import { boxAround } from "../../geometry/box.ts";
import { add, type Point, subtract } from "../../geometry/point.ts";
import { mapForm } from "../../geometry/sketch.ts";
import { compose, type Transform, transformPoint } from "../../geometry/transform.ts";
import { type Angle, normalAngle } from "../../geometry/units.ts";

/** Mirrors and turns about `from`, then carries that point to `at`. Angles are right angles. */
export interface Motion extends Transform {
  readonly from: Point;
}

export function stillAt(from: Point): Motion {
  return { from, at: from, angle: 0 };
}

export function turned(motion: Motion, by: Angle): Motion {
  return { ...motion, angle: normalAngle(motion.angle + by) };
}

/** Left to right, as it lies now. That is Y negated, and half a turn. */
export function mirrored(motion: Motion): Motion {
  return { ...motion, angle: normalAngle(180 - motion.angle), mirrored: !motion.mirrored };
}

export function movePoint(motion: Motion, point: Point): Point {
  return transformPoint(motion, subtract(point, motion.from));
}

export function moveItem<Kind extends Item>(item: Kind, motion: Motion): Kind {
  return { ...item, ...movedFields(item, motion) };
}

function movedFields(item: Item, motion: Motion): object {
  const move = (point: Point): Point => movePoint(motion, point);
  switch (item.kind) {
    case "wire":
    case "tap":
      return { start: move(item.start), end: move(item.end) };
    case "gate":
      return movedGate(item, motion);
    case "block":
      return movedBlock(item, motion);
    case "label":
      return { at: move(item.at), angle: normalAngle(compose(motion, item).angle) };
    case "note":
      return { at: move(item.at), angle: normalAngle(item.angle + motion.angle) % 180 };
    case "drawing":
      return { form: mapForm(item.form, move) };
    default:
      return { at: move(item.at) };
  }
}

function movedGate(gate: Gate, motion: Motion): Partial<Gate> {
  const { at, angle, mirrored } = compose(motion, { ...gate, at: subtract(gate.at, motion.from) });
  return {
    at,
    angle: normalAngle(angle),
    mirrored: mirrored || undefined,
    shown: movedTexts(gate.shown, motion),
  };
}

function movedBlock(block: Block, motion: Motion): Partial<Block> {
  const box = boxAround(
    [block.at, add(block.at, block.size)].map((point) => movePoint(motion, point)),
  );
  return {
    at: { x: box.minX, y: box.minY },
    size: { x: box.maxX - box.minX, y: box.maxY - box.minY },
    pins: block.pins.map((pin) => ({ ...pin, at: movePoint(motion, pin.at) })),
    shown: movedTexts(block.shown, motion),
  };
}

/** Turned with their gate, texts stay on the same side of it and do not run into it. */
function movedTexts(texts: Gate["shown"], motion: Motion): ShownAttribute[] | undefined {
  return texts?.map((text) => {
    const angle = normalAngle(motion.angle + (motion.mirrored ? -text.angle : text.angle));
    const opposite = text.horizontal && (text.horizontal === "left" ? "right" : "left");
    const isStill = motion.angle === 0 && !motion.mirrored;
    const set = isStill
      ? {}
      : ({ angle: angle % 180, horizontal: angle >= 180 ? opposite : text.horizontal } as const);
    return { ...text, ...set, at: movePoint(motion, text.at) };
  });
}
