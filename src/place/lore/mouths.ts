import type { Footprint, Pad } from "../../design/parts.ts";
import { type Box, boxAround, boxCenter, isEmptyBox } from "../../geometry/box.ts";
import { groupBy } from "../../geometry/group.ts";
import { memo } from "../../geometry/memo.ts";
import { type Point, rotate, subtract } from "../../geometry/point.ts";
import { shapesBox } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import { type Angle, type Length, mm } from "../../geometry/units.ts";

const UPRIGHT = /vertical|straight|upright|top.?entry/i;
const ANGLED = /horizontal|angle|side.?entry|edge.?mount|[-_ ]RA\b/i;
const SCREW_TERMINAL = /terminal|screw|bornier/i;
const ROUND_PLUG = /jack(?!screw)/i;
const CARD_EDGE = /card.?edge|edge.?conn|finger/i;
const SHIELD = /^(S|SH|MP|M|G)\d*$|shield|^0?$/i;

/** By how much more a body must overhang its pins on one side than on the other. */
const PLAIN_LEAN: Length = mm(2.5);
const SLIGHT_LEAN: Length = mm(0.3);

const OBLONG = 1.7;

type Axis = keyof Point;

/**
 * The way, in a connector's own frame, from which its plug comes: 0 is +X, and 90 up the screen.
 * Undefined where the plug comes from above, or nothing tells.
 */
export const mouthOf = memo((footprint: Footprint): Angle | undefined => {
  const pins = signalPads(footprint);
  const [pin] = pins;
  if (!pin) return undefined;
  const row = boxAround(pins.map((pad) => pad.at));
  const body = bodyOf(footprint);
  const lean = isEmptyBox(body) ? { x: 0, y: 0 } : subtract(boxCenter(body), boxCenter(row));
  if (areFingers(footprint, pins)) return tipOf(pin, isEmptyBox(body) ? boxCenter(row) : lean);
  const says = (words: RegExp): boolean => words.test(footprint.name);
  const describes = (words: RegExp): boolean => words.test(footprint.description ?? "");
  const isAngled = says(ANGLED) || (!says(UPRIGHT) && describes(ANGLED));
  if (!isAngled && (says(UPRIGHT) || describes(UPRIGHT))) return undefined;
  const isTerminal = says(SCREW_TERMINAL);
  const axis =
    (says(ROUND_PLUG) ? longAxis(body) : undefined) ??
    (pins.length > 3 || isTerminal ? acrossRow(row) : undefined) ??
    mainAxis(lean);
  // The block of a terminal is alike at front and back. Libraries draw its wires from below.
  if (isTerminal) return wayAlong(axis, 1);
  const least = isAngled || says(ROUND_PLUG) ? SLIGHT_LEAN : PLAIN_LEAN;
  return 2 * Math.abs(lean[axis]) >= least ? wayAlong(axis, lean[axis]) : undefined;
});

/** Without pegs, shields and soldered tabs, which are fewer and of another size. */
function signalPads({ pads }: Footprint): Pad[] {
  const soldered = pads.filter(({ kind, number }) => kind !== "hole" && !SHIELD.test(number));
  const named = [...new Map(soldered.map((pad) => [pad.number, pad])).values()];
  const alike = groupBy(named, ({ kind, form, drill }) => `${kind} ${drill?.x ?? form.size.x}`);
  const most = [...alike.values()].sort((a, b) => b.length - a.length)[0] ?? [];
  return most.length > 3 && most.length * 2 > named.length ? most : named;
}

/** The first of these layers that is drawn on. */
function bodyOf({ graphics }: Footprint): Box {
  const boxes = [".Courtyard", ".Fab", ".Silkscreen"].map((ending) =>
    shapesBox(graphics.filter(({ layer }) => layer.endsWith(ending)).flatMap(sketchShapes)),
  );
  return boxes.find((box) => !isEmptyBox(box)) ?? boxAround([]);
}

/** Pads that are themselves the plug. */
function areFingers({ name }: Footprint, pins: readonly Pad[]): boolean {
  const isBare = ({ kind }: Pad): boolean =>
    kind === "contact" || (kind === "surface" && CARD_EDGE.test(name));
  return pins.length > 3 && pins.every(isBare);
}

/** Fingers end at the edge, and what else is drawn lies more towards the board. */
function tipOf({ form, angle }: Pad, inwards: Point): Angle {
  const axis = mainAxis(rotate(form.size, angle));
  return wayAlong(axis, -inwards[axis]);
}

function mainAxis({ x, y }: Point): Axis {
  return Math.abs(x) > Math.abs(y) ? "x" : "y";
}

/** Undefined for a box that is nearly square. */
function longAxis({ minX, minY, maxX, maxY }: Box): Axis | undefined {
  const [x, y] = [maxX - minX, maxY - minY];
  return Math.max(x, y) > OBLONG * Math.min(x, y) && x >= 0 ? mainAxis({ x, y }) : undefined;
}

function acrossRow(row: Box): Axis | undefined {
  const along = longAxis(row);
  return along && (along === "x" ? "y" : "x");
}

function wayAlong(axis: Axis, sign: number): Angle {
  if (axis === "x") return sign < 0 ? 180 : 0;
  return sign < 0 ? 90 : 270;
}
