import type { Design } from "../design/design.ts";
import { VALUE } from "../design/part-types.ts";
import { type Block, PITCH, type ShownAttribute, TEXT_SIZE } from "../design/sheets.ts";
import { type Box, boxCenter } from "../geometry/box.ts";
import { type Point, round, subtract } from "../geometry/point.ts";
import type { Angle, Length } from "../geometry/units.ts";
import { attributeOf, expandText } from "./attributes.ts";
import type { Entry } from "./contents.ts";
import { ownAttributes } from "./derived/scope.ts";
import type { Instance } from "./hierarchy.ts";
import { gateName, type PlacedGate, type PlacedPin } from "./placed-gate.ts";

/** An attribute where it stands on the sheet, with its words. */
export interface ShownText extends ShownAttribute {
  readonly text: string;
}

export const REFERENCE = "Reference";

/** The direction from tip to body of the pins on each side. */
const SIDE = { left: 0, bottom: 90, right: 180, top: 270 };

/** From a body's edge to the middle of the text above and below it, at least, in pitches. */
const CLEAR_ABOVE = 0.55;
const CLEAR_BELOW = 0.5;

/** Where a gate's attributes stand: as it says, or else where they are out of the way. */
export function gateTexts(design: Design, gate: PlacedGate): ShownText[] {
  const shown = gate.gate.shown ?? (gate.type?.role ? beyondTip(gate) : besideBody(gate));
  return shown.map((each) => ({
    ...each,
    text:
      each.name === REFERENCE ? referenceOf(gate) : (attributeOf(design, gate, each.name) ?? ""),
  }));
}

export function blockTexts(design: Design, instance: Instance, block: Entry<Block>): ShownText[] {
  const { at, size, shown } = block.item;
  const places = shown ?? [
    level("Name", { x: at.x, y: at.y - PITCH }, "left"),
    level("Sheet", { x: at.x, y: at.y + size.y + PITCH }, "left"),
  ];
  return places.map((each) => ({ ...each, text: blockText(design, instance, block, each.name) }));
}

function referenceOf(gate: PlacedGate): string {
  const name = gateName(gate);
  const { copies } = gate.gate;
  return copies === undefined || name === "" ? name : `${name} x${copies}`;
}

function blockText(design: Design, instance: Instance, block: Entry<Block>, name: string): string {
  const { item } = block;
  if (name === "Name") {
    return item.range ? `${item.name}[${item.range.first}..${item.range.last}]` : item.name;
  }
  if (name === "Sheet") {
    return item.inner === undefined ? "" : (design.sheets.get(item.inner)?.name ?? "(missing)");
  }
  const attributes = ownAttributes(design, { instance, block });
  const written = Object.hasOwn(attributes, name) ? attributes[name] : undefined;
  return expandText(design, { instance, block }, written ?? "");
}

/** Which way a power symbol points from its pin. */
export function tipDirection(pin: Point, body: Box): Angle {
  const { x, y } = subtract(boxCenter(body), pin);
  if (Math.abs(x) > Math.abs(y)) return x > 0 ? 0 : 180;
  return y > 0 ? 270 : 90;
}

function beyondTip(gate: PlacedGate): ShownAttribute[] {
  const { body } = gate;
  const { x, y } = gate.pins[0]?.at ?? gate.gate.at;
  switch (tipDirection({ x, y }, body)) {
    case 0:
      return [level(VALUE, { x: body.maxX + TEXT_SIZE, y }, "left")];
    case 180:
      return [level(VALUE, { x: body.minX - TEXT_SIZE, y }, "right")];
    case 90:
      return [level(VALUE, { x, y: rowAbove(gate) })];
    default:
      return [level(VALUE, { x, y: rowBelow(gate) })];
  }
}

/** Above and below, unless pins are there and a side is free. */
function besideBody(gate: PlacedGate): ShownAttribute[] {
  const { box } = gate;
  const [top, bottom] = [pinsOn(gate, SIDE.top), pinsOn(gate, SIDE.bottom)];
  if (top.length + bottom.length > 0) {
    if (pinsOn(gate, SIDE.right).length === 0) return stacked(gate, box.maxX + TEXT_SIZE, "left");
    if (pinsOn(gate, SIDE.left).length === 0) return stacked(gate, box.minX - TEXT_SIZE, "right");
  }
  return [
    clearOf(top, REFERENCE, { x: boxCenter(gate.body).x, y: rowAbove(gate) }),
    clearOf(bottom, VALUE, { x: boxCenter(gate.body).x, y: rowBelow(gate) }),
  ];
}

function pinsOn({ pins }: PlacedGate, side: number): PlacedPin[] {
  return pins.filter(({ pin, angle }) => !pin.hidden && angle === side);
}

function stacked(gate: PlacedGate, x: Length, horizontal: "left" | "right"): ShownAttribute[] {
  const y = onRow(gate, boxCenter(gate.body).y - PITCH / 4, Math.floor);
  return [level(REFERENCE, { x, y }, horizontal), level(VALUE, { x, y: y + PITCH }, horizontal)];
}

function clearOf(pins: readonly PlacedPin[], name: string, at: Point): ShownAttribute {
  if (pins.length === 0) return level(name, at);
  const last = pins.reduce((most, pin) => Math.max(most, pin.at.x), -Infinity);
  return level(name, { x: last + 1.5 * PITCH, y: at.y }, "left");
}

function rowAbove(gate: PlacedGate): Length {
  return onRow(gate, gate.body.minY - CLEAR_ABOVE * PITCH, Math.floor);
}

function rowBelow(gate: PlacedGate): Length {
  return onRow(gate, gate.body.maxY + CLEAR_BELOW * PITCH, Math.ceil);
}

/** Rows are whole pitches from the pins, so that a terminal has each text on a line of its own. */
function onRow({ pins, gate }: PlacedGate, y: Length, whole: (rows: number) => number): Length {
  const first = (pins.find(({ pin }) => !pin.hidden) ?? gate).at.y;
  return first + whole((y - first) / PITCH) * PITCH;
}

function level(name: string, at: Point, horizontal?: "left" | "right"): ShownAttribute {
  const size = { x: TEXT_SIZE, y: TEXT_SIZE };
  return { name, at: round(at), angle: 0, size, thickness: 0, ...(horizontal && { horizontal }) };
}
