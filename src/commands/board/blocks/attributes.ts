import {
  allRecords,
  type BoardRecord,
  layersOfRecord,
  netsOfRecord,
  recordOf,
} from "../../../board/blocks/records.ts";
import { compareNames, type Design, type Ref } from "../../../design/design.ts";
import type { Part } from "../../../design/parts.ts";
import { DEFAULT_CLASS } from "../../../design/settings.ts";
import { Problem } from "../../../files/problem.ts";
import { matchesInAnyCase } from "../../../files/wildcard.ts";
import { formatLength, type Length, parseLength, type Unit } from "../../../geometry/units.ts";
import { footprintNameOf } from "../../../live/footprints.ts";
import type { Instance } from "../../../schematic/hierarchy.ts";
import { gatesByPart } from "../../../schematic/placed-gate.ts";
import { wordsOf } from "./filter.ts";

/** The names that a record answers to under one attribute. */
type Reader = (design: Design, ref: Ref) => readonly string[];

function ofPart(read: (part: Part, design: Design, ref: Ref) => readonly string[]): Reader {
  return (design, ref) => {
    const part = ref.table === "parts" ? design.parts.get(ref.id) : undefined;
    return part ? read(part, design, ref) : [];
  };
}

/** A part has many nets and belongs to none. */
function copperNets(design: Design, ref: Ref): string[] {
  return ref.table === "parts" ? [] : netsOfRecord(recordOf(design, ref));
}

const READERS: Readonly<Record<string, Reader>> = {
  reference: ofPart(({ reference }) => [reference]),
  value: ofPart(({ value }) => [value]),
  footprint: ofPart((part, design) => withoutPrefix(footprintNameOf(design, part), ":")),
  side: ofPart(({ placement }) => (placement ? [placement.side] : [])),
  sheet: ofPart((_, design, { id }) =>
    (gatesByPart(design).get(id) ?? []).flatMap(({ instance }) => sheetNames(instance)),
  ),
  net: (design, ref) => copperNets(design, ref).flatMap((net) => withoutPrefix(net, "/")),
  "pad-net": ofPart((part) => netsOfRecord(part).flatMap((net) => withoutPrefix(net, "/"))),
  class: (design, ref) =>
    copperNets(design, ref).map((net) => design.nets.get(net)?.netClass ?? DEFAULT_CLASS),
  layer: layersOfRecord,
  locked: (design, ref) => [recordOf(design, ref)?.locked ? "yes" : "no"],
};

const SIZES: Readonly<Record<string, (record: BoardRecord) => Length | undefined>> = {
  width: (record) => ("start" in record ? record.width : undefined),
  drill: (record) => ("drill" in record ? record.drill : undefined),
};

/** The whole name, and the name without its library or its sheet. */
export function withoutPrefix(name: string, separator: string): string[] {
  return [name, name.slice(name.lastIndexOf(separator) + 1)];
}

/** A part is in its own sheet and in each above that, but for the top page. */
function sheetNames({ name, sheet, parent }: Instance): string[] {
  return [name, sheet.name, ...(parent?.parent ? sheetNames(parent) : [])];
}

export function attributeNames({ parts }: Design): string[] {
  const fields = new Set([...parts.values()].flatMap((part) => Object.keys(part.fields ?? {})));
  return [...Object.keys(READERS), ...Object.keys(SIZES), ...[...fields].sort(compareNames)];
}

function readerOf(attribute: string): Reader {
  const known = Object.hasOwn(READERS, attribute) ? READERS[attribute] : undefined;
  const field = ofPart(({ fields = {} }) =>
    Object.entries(fields).flatMap(([name, value]) => (name === attribute ? value : [])),
  );
  return known ?? field;
}

function sizeOf(design: Design, ref: Ref, attribute: string): Length | undefined {
  const record = recordOf(design, ref);
  return record && SIZES[attribute]?.(record);
}

/** The values that an attribute has on the board. */
export function valuesOf(design: Design, attribute: string, unit: Unit): string[] {
  const values = allRecords(design).flatMap((ref) => {
    if (!Object.hasOwn(SIZES, attribute)) return readerOf(attribute)(design, ref);
    const size = sizeOf(design, ref, attribute);
    return size === undefined ? [] : formatLength(size, unit);
  });
  return [...new Set(values)].filter(Boolean).sort(compareNames);
}

export function matchesName(pattern: string, names: readonly string[]): boolean {
  return names.some((name) => matchesInAnyCase(pattern, name));
}

export function withAttribute(design: Design, attribute: string, typed: string, unit: Unit): Ref[] {
  if (Object.hasOwn(SIZES, attribute)) {
    const suits = sizeTest(typed, unit);
    return allRecords(design).filter((ref) => suits(sizeOf(design, ref, attribute) ?? Number.NaN));
  }
  return wholeOrByWord(typed, (pattern) => matches(design, attribute, pattern));
}

/** Each word names parts, or where no part is called so, the copper of nets. */
export function withName(design: Design, typed: string): Ref[] {
  return wholeOrByWord(typed, (pattern) => {
    const parts = matches(design, "reference", pattern);
    return parts.length > 0 ? parts : matches(design, "net", pattern);
  });
}

function matches(design: Design, attribute: string, pattern: string): Ref[] {
  const read = readerOf(attribute);
  return allRecords(design).filter((ref) => matchesName(pattern, read(design, ref)));
}

/** A name may hold spaces and commas itself. */
function wholeOrByWord(typed: string, find: (pattern: string) => Ref[]): Ref[] {
  const whole = find(typed.trim());
  return whole.length > 0 ? whole : wordsOf(typed).flatMap(find);
}

/** Reads `0.25`, `<0.3` or `>10mil`. Sizes that are shown alike are equal. */
function sizeTest(typed: string, unit: Unit): (size: Length) => boolean {
  const [, sign, rest = ""] = /^\s*([<>]?)(.*)$/s.exec(typed) ?? [];
  const wanted = parseLength(rest, unit);
  if (wanted === undefined) throw new Problem(`"${typed}" is not a size, such as 0.25 or <10mil.`);
  return (size) => {
    if (formatLength(size, unit) === formatLength(wanted, unit)) return sign === "";
    return sign === "<" ? size < wanted : sign === ">" && size > wanted;
  };
}
