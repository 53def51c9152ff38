import { basename } from "node:path";
import type { Design } from "../../design/design.ts";
import type { Writing } from "../format.ts";
import { sibling } from "./project/files.ts";

export function hasBoard({
  parts,
  tracks,
  vias,
  pours,
  keepOuts,
  graphics,
  texts,
}: Design): boolean {
  const isDrawnOn = [tracks, vias, pours, keepOuts, graphics, texts].some(({ size }) => size > 0);
  return isDrawnOn || [...parts.values()].some(({ placement }) => placement !== undefined);
}

export function hasSheets({ items }: Design): boolean {
  return items.size > 0;
}

/** Says which half of a design the file for the other half does not hold. */
export function lacking(half: "board" | "schematic", writing: Writing, path: string): Writing {
  const project = basename(sibling(path, ".kicad_pro"));
  const note = `The ${half} was not written: name ${project} as the output to write both.`;
  return { ...writing, notes: [...writing.notes, note] };
}
