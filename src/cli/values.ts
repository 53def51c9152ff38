import { InvalidArgumentError } from "commander";
import { type Box, boxAround } from "../geometry/box.ts";
import { parseLength, toMm } from "../geometry/units.ts";

export function whole(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds above 0.");
}

export function screenSize(text: string): { columns: number; rows: number } {
  const [, columns, rows] = /^(\d{1,3})x(\d{1,3})$/i.exec(text) ?? [];
  if (columns && rows) return { columns: Number(columns), rows: Number(rows) };
  throw new InvalidArgumentError("It must be like 120x40.");
}

export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function corners(text: string): Box {
  const lengths = text.split(",").map((each) => parseLength(each, "mm"));
  const [x1, y1, x2, y2] = lengths;
  const isFour = x1 !== undefined && y1 !== undefined && x2 !== undefined && y2 !== undefined;
  if (!isFour || lengths.length > 4 || x1 === x2 || y1 === y2)
    throw new InvalidArgumentError("It must be two opposite corners, like 10,20,45.5,60.");
  return boxAround([
    { x: x1, y: y1 },
    { x: x2, y: y2 },
  ]);
}

/** The corners of a window round a box, in whole millimetres. */
export function cornersText({ minX, minY, maxX, maxY }: Box): string {
  return [
    ...[minX, minY].map((least) => Math.floor(toMm(least))),
    ...[maxX, maxY].map((most) => Math.ceil(toMm(most))),
  ].join(",");
}
