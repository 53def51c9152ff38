import type { GateSymbol, Slot, Stroke } from "../../design/part-types.ts";
import { Problem } from "../../files/problem.ts";
import type { Corner } from "../../geometry/sketch.ts";
import { arc, line, type Pair, point, polygon } from "../forms.ts";
import { body, GRID, type LoosePin, pinsIn, placePin, type Sides, stroke } from "./pins.ts";

type Outline = "and" | "or" | "xor" | "buffer";

interface Look {
  readonly outline: Outline;
  readonly bubbledInputs?: "all" | "first";
  readonly bubbledOutput?: boolean;
}

/** Each function as it is usually drawn, then its De Morgan twin. */
export const LOGIC_SHAPES = {
  and: [{ outline: "and" }, { outline: "or", bubbledInputs: "all", bubbledOutput: true }],
  nand: [
    { outline: "and", bubbledOutput: true },
    { outline: "or", bubbledInputs: "all" },
  ],
  or: [{ outline: "or" }, { outline: "and", bubbledInputs: "all", bubbledOutput: true }],
  nor: [
    { outline: "or", bubbledOutput: true },
    { outline: "and", bubbledInputs: "all" },
  ],
  xor: [{ outline: "xor" }, { outline: "xor", bubbledInputs: "first", bubbledOutput: true }],
  xnor: [
    { outline: "xor", bubbledOutput: true },
    { outline: "xor", bubbledInputs: "first" },
  ],
  buffer: [{ outline: "buffer" }, { outline: "buffer", bubbledInputs: "all", bubbledOutput: true }],
  inverter: [
    { outline: "buffer", bubbledOutput: true },
    { outline: "buffer", bubbledInputs: "all" },
  ],
} as const satisfies Record<string, readonly [Look, Look]>;

export type LogicShape = keyof typeof LOGIC_SHAPES;

const TIP = 3 * GRID;
/** Half the width and height of a body. */
const HALF = 1.5 * GRID;
/** How far the back of an OR curves in, and how far behind it the second curve of an XOR lies. */
const HOLLOW = 1.1;
const XOR_GAP = 0.9;

export function isLogicShape(shape: string): shape is LogicShape {
  return Object.hasOwn(LOGIC_SHAPES, shape);
}

/** All inputs of such a gate may change places. */
export function logicSymbols(shape: LogicShape, sides: Sides): Omit<Slot, "kind"> {
  const [usual, twin] = LOGIC_SHAPES[shape];
  const inputs = pinsIn(sides.left);
  const [output, ...others] = pinsIn([...sides.right, ...sides.top, ...sides.bottom]);
  const single = usual.outline === "buffer";
  if (!output || others.length > 0 || (single ? inputs.length !== 1 : inputs.length < 2)) {
    const needed = single ? "one pin" : "two or more pins";
    throw new Problem(`the shape "${shape}" needs ${needed} at the left and one at the right`);
  }
  const swappable = single ? inputs : inputs.map((pin) => ({ ...pin, swapClass: "inputs" }));
  return { symbol: symbolOf(usual, swappable, output), twin: symbolOf(twin, swappable, output) };
}

function symbolOf(look: Look, inputs: readonly LoosePin[], output: LoosePin): GateSymbol {
  const { outline, bubbledInputs, bubbledOutput } = look;
  const pins = inputs.map((pin, index) => {
    const y = inputRow(index, inputs.length) * GRID;
    const bubbled = bubbledInputs === "all" || (bubbledInputs === "first" && index === 0);
    return placePin(withBubble(pin, bubbled), "left", [-TIP, y], TIP + backAt(outline, y));
  });
  const nose = outline === "buffer" ? GRID : HALF;
  return {
    strokes: [...STROKES[outline](), ...wings(outline, inputs.length)],
    pins: [...pins, placePin(withBubble(output, bubbledOutput), "right", [TIP, 0], TIP - nose)],
  };
}

function withBubble(pin: LoosePin, bubbled: boolean | undefined): LoosePin {
  return bubbled ? { ...pin, inverted: true } : pin;
}

/** An even number of inputs leaves the middle row free, to stay on the grid. */
function inputRow(index: number, count: number): number {
  const row = index - Math.floor(count / 2);
  return count % 2 === 0 && row >= 0 ? row + 1 : row;
}

/** The X at which an input meets the body. */
function backAt(outline: Outline, y: number): number {
  if (outline === "buffer") return -GRID;
  if (outline === "and" || Math.abs(y) > HALF) return -HALF;
  const radius = (HALF ** 2 + HOLLOW ** 2) / (2 * HOLLOW);
  return -HALF + HOLLOW - radius + Math.sqrt(radius ** 2 - y ** 2);
}

/** Lines that lengthen the back, for more than three inputs. */
function wings(outline: Outline, inputs: number): Stroke[] {
  const reach = Math.floor(inputs / 2) * GRID;
  if (reach <= HALF) return [];
  const x = backAt(outline, reach);
  return [-1, 1].map((side) => stroke(line([x, side * HALF], [x, side * reach])));
}

const STROKES: Readonly<Record<Outline, () => Stroke[]>> = {
  and: () => [
    closed(
      corner([-HALF, -HALF]),
      corner([0, -HALF], [HALF, 0]),
      corner([0, HALF]),
      corner([-HALF, HALF]),
    ),
  ],
  or: () => [shield(-HALF)],
  xor: () => [
    shield(XOR_GAP - HALF),
    stroke(arc([-HALF, -HALF], [HOLLOW - HALF, 0], [-HALF, HALF])),
  ],
  buffer: () => [body(polygon([-GRID, -GRID], [GRID, 0], [-GRID, GRID]))],
};

function shield(back: number): Stroke {
  const shoulder = -1.9;
  return closed(
    corner([back, -HALF]),
    corner([shoulder, -HALF], [1.53, -2.77]),
    corner([HALF, 0], [1.53, 2.77]),
    corner([shoulder, HALF]),
    corner([back, HALF], [back + HOLLOW, 0]),
  );
}

function closed(...corners: readonly Corner[]): Stroke {
  return body({ kind: "polygon", corners });
}

function corner(at: Pair, mid?: Pair): Corner {
  return mid ? { ...point(at), mid: point(mid) } : point(at);
}
