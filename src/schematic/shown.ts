import type { Design } from "../design/design.ts";
import { VALUE } from "../design/part-types.ts";
import { type Block, type ShownAttribute, TEXT_SIZE } from "../design/sheets.ts";
import type { Box } from "../geometry/box.ts";
import { boxAround } from "../geometry/box.ts";
import { add } from "../geometry/point.ts";
import { attributeOf } from "./attributes.ts";
import type { Entry } from "./contents.ts";
import type { Instance } from "./hierarchy.ts";
import { gateName, type PlacedGate } from "./placed-gate.ts";

/** An attribute where it stands on the sheet, with its words. */
export interface ShownText extends ShownAttribute {
  readonly text: string;
}

/** Where a gate's attributes stand: as it says, or else where they are out of the way. */
export function gateTexts(design: Design, gate: PlacedGate): ShownText[] {
  const shown = gate.gate.shown ?? above(gate.box, ["Reference", VALUE]);
  return shown.map((each) => ({
    ...each,
    text: each.name === "Reference" ? gateName(gate) : (attributeOf(design, gate, each.name) ?? ""),
  }));
}

export function blockTexts(
  _design: Design,
  _instance: Instance,
  { item }: Entry<Block>,
): ShownText[] {
  const shown = item.shown ?? above(boxAround([item.at, add(item.at, item.size)]), ["Name"]);
  return shown.map((each) => ({ ...each, text: item.name }));
}

function above(box: Box, names: readonly string[]): ShownAttribute[] {
  const size = { x: TEXT_SIZE, y: TEXT_SIZE };
  return names.map((name, index) => {
    const at = { x: box.minX, y: box.minY - 2 * TEXT_SIZE * (names.length - index) };
    return { name, at, angle: 0, size, thickness: 0, horizontal: "left" };
  });
}
