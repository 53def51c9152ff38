import type { Copper } from "../../board/copper.ts";
import { compareNames, type Design } from "../../design/design.ts";
import { few } from "../../files/few.ts";
import type { Point } from "../../geometry/point.ts";
import { formatLength, type Length, mm } from "../../geometry/units.ts";

const MOST_NAMED = 4;

/** Something that the user should know before routing starts. */
export interface Warning {
  /** One line, without a full stop. */
  readonly text: string;
  /** Where the first thing that it names is. */
  readonly at?: Point;
}

/** One thing that a warning names. */
export interface Named {
  readonly name: string;
  readonly at?: Point;
}

/** One warning for all things with the same fault, or none if there are none. */
export function warnOf(fault: string, things: readonly Named[]): Warning[] {
  const [first] = things.toSorted((a, b) => compareNames(a.name, b.name));
  if (!first) return [];
  return [{ text: `${fault}: ${listed(things.map(({ name }) => name))}`, at: first.at }];
}

export function listed(names: readonly string[]): string {
  return few(distinct(names), MOST_NAMED);
}

/** A list that stands within a sentence, and so has "and" before its last name. */
export function inWords(names: readonly string[]): string {
  const all = distinct(names);
  if (all.length < 2 || all.length > MOST_NAMED) return listed(all);
  return `${all.slice(0, -1).join(", ")} and ${all.at(-1)}`;
}

export function distinct(names: readonly string[]): string[] {
  return [...new Set(names)].sort(compareNames);
}

export function lengthText({ preferences: { unit } }: Design, length: Length): string {
  return `${formatLength(length, unit)} ${unit}`;
}

/** To the nearest 0.01 mm, or mil. */
export function placeText(design: Design, { x, y }: Point): string {
  const { unit } = design.preferences;
  const step = mm(unit === "mm" ? 0.01 : 0.0254);
  const rounded = (length: Length): Length => step * Math.round(length / step);
  return `${formatLength(rounded(x), unit)}, ${lengthText(design, rounded(y))}`;
}

/** Such as `U3.5`, `a hole of J1` or `a locked track of GND`. */
export function copperName(design: Design, { kind, net, owner, pad }: Copper): string {
  if (pad?.pad.number) return pad.name;
  if (pad) return `a ${pad.pad.kind === "hole" ? "hole" : "pad"} of ${pad.part.reference}`;
  const noun = kind === "fill" ? "pour" : kind === "graphic" ? "drawing" : kind;
  const whose = owner.table === "parts" ? design.parts.get(owner.id)?.reference : net;
  const lock = isLocked(design, owner) ? "locked " : "";
  return `a ${lock}${noun}${whose ? ` of ${whose}` : ""}`;
}

export function isLocked(design: Design, { table, id }: Copper["owner"]): boolean {
  return (table === "tracks" || table === "vias") && design[table].get(id)?.locked === true;
}
