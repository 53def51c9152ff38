import type { GateSymbol, Pin, Slot, Stroke } from "../../../../design/part-types.ts";
import { slotName } from "../../../../design/part-types.ts";
import type { Lettering } from "../../../../geometry/font/lettering.ts";
import { children, isList, type List, Malformed } from "../../../sexpr/tree.ts";
import { lean, unlessEmpty } from "../../residue.ts";
import { isHidden, readBoxedText, readText } from "./lettering.ts";
import { type SheetSource, symbolPoint, wordAt } from "./source.ts";
import { readStrokes, SHAPES } from "./strokes.ts";

export const MAX_UNITS = 1024;

/** Part of a library symbol's drawing. Unit 0 is in every unit, and style 0 in every style. */
interface Layer extends Required<GateSymbol> {
  readonly unit: number;
  readonly style: number;
}

export interface SlotOptions {
  /** The body style that becomes the twin. */
  readonly twinStyle: number;
  /** The author says that the units cannot change places. */
  readonly locked: boolean;
  readonly pinsOf: (node: List) => Pin[];
}

export function readSlots(symbol: List, source: SheetSource, options: SlotOptions): Slot[] {
  const layers = [
    { unit: 1, style: 1, ...readDrawing(symbol, source, options) },
    ...children(symbol, "symbol").map((node) => ({
      ...unitAndStyle(node),
      ...readDrawing(node, source, options),
    })),
  ];
  const count = layers.reduce((highest, { unit }) => Math.max(highest, unit), 1);
  const kinds = new Map<string, string>();
  const slots = Array.from({ length: count }, (_, slot) => {
    const own = layers.filter(({ unit }) => unit === 0 || unit === slot + 1);
    const symbol = stacked(own, 1);
    const hasTwin = own.some(({ style }) => style === options.twinStyle);
    const twin = hasTwin ? inOrderOf(symbol, stacked(own, options.twinStyle)) : undefined;
    const likeness = count === 1 ? "" : likenessOf(symbol, twin);
    if (!kinds.has(likeness)) kinds.set(likeness, slotName(slot));
    return lean({ kind: kinds.get(likeness) ?? "", symbol, twin });
  });
  // Authors also lock a symbol just because one unit, such as its supply, is not like the others.
  if (!options.locked || kinds.size > 1) return slots;
  return slots.map((slot, index) => ({ ...slot, kind: slotName(index) }));
}

function unitAndStyle(node: List): Pick<Layer, "unit" | "style"> {
  const [, unit, style] = /_(\d+)_(\d+)$/.exec(wordAt(node) ?? "") ?? [];
  if (unit === undefined) {
    throw new Malformed(node.line, "the name of a symbol's unit must end like _1_1");
  }
  if (Number(unit) > MAX_UNITS) {
    throw new Malformed(node.line, `a symbol has more than the limit of ${MAX_UNITS} units`);
  }
  return { unit: Number(unit), style: Number(style) };
}

function readDrawing(
  owner: List,
  source: SheetSource,
  { pinsOf }: SlotOptions,
): Required<GateSymbol> {
  const strokes: Stroke[][] = [];
  const texts: Lettering[] = [];
  const pins: Pin[][] = [];
  for (const node of owner.items) {
    // What is private shows only in KiCad's symbol editor.
    if (!isList(node) || node.items[0] === "private") continue;
    if (node.name === "pin") pins.push(pinsOf(node));
    if (node.name === "text" && !isHidden(node)) texts.push(readText(node, source, symbolPoint));
    if (node.name === "text_box") texts.push(readBoxedText(node, source, symbolPoint));
    if (node.name === "text_box" || SHAPES.has(node.name)) {
      strokes.push(readStrokes(node, symbolPoint));
    }
  }
  return { strokes: strokes.flat(), texts, pins: pins.flat() };
}

/** Pins are ordered by place, so that those of units which look alike correspond. */
function stacked(layers: readonly Layer[], wanted: number): GateSymbol {
  const shown = layers.filter(({ style }) => style === 0 || style === wanted);
  const pins = shown.flatMap((layer) => layer.pins);
  return lean({
    strokes: shown.flatMap((layer) => layer.strokes),
    texts: unlessEmpty(shown.flatMap((layer) => layer.texts)),
    pins: pins.sort((a, b) => a.at.x - b.at.x || a.at.y - b.at.y),
  });
}

function inOrderOf(model: GateSymbol, twin: GateSymbol): GateSymbol {
  const places = new Map(model.pins.map(({ number }, index) => [number, index]));
  const placeOf = ({ number }: Pin): number => places.get(number) ?? places.size;
  return { ...twin, pins: twin.pins.toSorted((a, b) => placeOf(a) - placeOf(b)) };
}

/** The same for two units that differ only in the numbers of their pins. */
function likenessOf(symbol: GateSymbol, twin: GateSymbol | undefined): string {
  const pins = [symbol, twin].map((each) => each?.pins.map((pin) => ({ ...pin, number: "" })));
  const strokes = symbol.strokes.map(({ form }) => JSON.stringify(form)).sort();
  return JSON.stringify([pins, strokes, symbol.texts?.map(({ text }) => text)]);
}
