import { placedParts } from "../board/placed-part.ts";
import { compareNames, type Design } from "../design/design.ts";
import type { Part } from "../design/parts.ts";
import { type Angle, normalAngle, toMm } from "../geometry/units.ts";
import { csv } from "./csv.ts";

/** Fields that have a column already, or that say nothing about what to buy. */
const BOOKKEEPING = /^(reference|value|footprint|sheet ?(name|file)|ki_.*)$/i;

/** One row for each thing to buy. Parts share a row only when all their fields agree. */
export function partsList(design: Design): string {
  const parts = [...design.parts.values()].filter((part) => !part.omitFromPartsList);
  const fields = fieldNames(parts);
  const groups = new Map<string, { references: string[]; cells: string[] }>();
  for (const part of parts.sort(byReference)) {
    const own = new Map(Object.entries(part.fields ?? {}));
    const cells = [part.value, footprintName(design, part), part.notFitted ? "DNP" : ""];
    cells.push(...fields.map((name) => own.get(name) ?? ""));
    const key = JSON.stringify(cells);
    const group = groups.get(key) ?? { references: [], cells };
    groups.set(key, group);
    group.references.push(part.reference);
  }
  const rows = [...groups.values()].map(({ references, cells }) => [
    references.join(","),
    references.length,
    ...cells,
  ]);
  return csv([["Reference", "Quantity", "Value", "Footprint", "DNP", ...fields], ...rows]);
}

/** Where each part that is fitted goes, in millimetres from the origin of the films. */
export function placementList(design: Design): string {
  const rows = placedParts(design)
    .filter(({ part }) => !part.omitFromPlacement && !part.notFitted)
    .sort((a, b) => byReference(a.part, b.part))
    .map(({ part, footprint, transform: { at, angle, mirrored } }) => [
      part.reference,
      part.value,
      footprint.name.slice(footprint.name.indexOf(":") + 1),
      toMm(at.x),
      toMm(-at.y),
      signedAngle(angle),
      mirrored ? "bottom" : "top",
    ]);
  return csv([["Ref", "Val", "Package", "PosX", "PosY", "Rot", "Side"], ...rows]);
}

function fieldNames(parts: readonly Part[]): string[] {
  const names = parts
    .flatMap((part) => Object.entries(part.fields ?? {}))
    .filter(([name, value]) => !BOOKKEEPING.test(name) && value !== "" && value !== "~")
    .map(([name]) => name);
  return [...new Set(names)].sort(compareNames);
}

function footprintName(design: Design, { footprint }: Part): string {
  return footprint === undefined ? "" : (design.footprints.get(footprint)?.name ?? footprint);
}

function byReference(a: Part, b: Part): number {
  return compareNames(a.reference, b.reference);
}

/** From -180 to 180 degrees. */
function signedAngle(angle: Angle): Angle {
  const normal = normalAngle(angle);
  return Number((normal > 180 ? normal - 360 : normal).toFixed(6));
}
