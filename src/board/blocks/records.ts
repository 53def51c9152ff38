import type { NetName } from "../../design/artwork.ts";
import type { Change } from "../../design/change.ts";
import type { Design, Records, Ref, Table } from "../../design/design.ts";
import { expandLayers, isCopper, type Layer, layerSpan } from "../../design/layers.ts";
import { type Box, boxAround, joinBoxes } from "../../geometry/box.ts";
import { textBox } from "../../geometry/font/text-shapes.ts";
import { memo } from "../../geometry/memo.ts";
import { dot, type Shape, shapesBox } from "../../geometry/shape.ts";
import { contourEdges, sketchShapes } from "../../geometry/sketch.ts";
import { trackShape } from "../copper.ts";
import { annotationOf, memberRefs } from "../drafting/annotations.ts";
import { placedPart } from "../placed-part.ts";
import { shownText } from "../shown-text.ts";

/** The tables whose records have a place on the board, each with the noun for one of them. */
export const KINDS = {
  parts: "part",
  tracks: "track",
  vias: "via",
  pours: "pour",
  keepOuts: "keep-out",
  graphics: "drawing",
  texts: "text",
  annotations: "annotation",
} as const satisfies Partial<Record<Table, string>>;

export type Kind = keyof typeof KINDS;
export type BoardRecord = Records[Kind];

export const ALL_KINDS = Object.keys(KINDS) as Kind[];

export function keyOf({ table, id }: Ref): string {
  return `${table} ${id}`;
}

/** Records without repeats, in the order in which they were added. */
export class RefSet implements Iterable<Ref> {
  private readonly refs = new Map<string, Ref>();

  constructor(refs: Iterable<Ref> = []) {
    for (const ref of refs) this.add(ref);
  }

  get size(): number {
    return this.refs.size;
  }

  has(ref: Ref): boolean {
    return this.refs.has(keyOf(ref));
  }

  add({ table, id }: Ref): void {
    this.refs.set(keyOf({ table, id }), { table, id });
  }

  delete(ref: Ref): boolean {
    return this.refs.delete(keyOf(ref));
  }

  [Symbol.iterator](): Iterator<Ref> {
    return this.refs.values();
  }
}

export function recordOf(design: Design, { table, id }: Ref): BoardRecord | undefined {
  return table in KINDS ? design[table as Kind].get(id) : undefined;
}

export function isLocked(design: Design, ref: Ref): boolean {
  return recordOf(design, ref)?.locked === true;
}

export function changedRefs(changes: readonly Change[]): Ref[] {
  return changes.flatMap((change) => ("table" in change && change.table in KINDS ? change : []));
}

/** All that has a place, also the parts that wait beside the board. An annotation counts as one. */
export const allRecords = memo((design: Design): readonly Ref[] => {
  const stands = (ref: Ref): boolean =>
    ref.table === "parts" ? !!placedPart(design, ref.id) : annotationOf(design, ref) === undefined;
  return ALL_KINDS.flatMap((table) =>
    Array.from(design[table].keys(), (id): Ref => ({ table, id })),
  ).filter(stands);
});

/** The record itself, and for an annotation the graphics and texts that it draws. */
export function withMembers(design: Design, ref: Ref): Ref[] {
  return ref.table === "annotations" ? [ref, ...memberRefs(design, ref.id)] : [ref];
}

export function waits(design: Design, { table, id }: Ref): boolean {
  return table === "parts" && design.parts.get(id)?.placement?.waiting === true;
}

/** A part is on the copper layer of its side. */
export function layersOfRecord(design: Design, ref: Ref): readonly Layer[] {
  const record = recordOf(design, ref);
  const { copperLayers } = design.setup;
  if (!record) return [];
  if ("kind" in record) {
    return [...new Set(memberRefs(design, ref.id).flatMap((it) => layersOfRecord(design, it)))];
  }
  if ("layer" in record) return [record.layer];
  if ("layers" in record) return expandLayers(record.layers, copperLayers);
  if ("drill" in record) return layerSpan(record.from, record.to, copperLayers);
  return [record.placement?.side === "back" ? "B.Cu" : "F.Cu"];
}

export function isOnCopper(design: Design, ref: Ref): boolean {
  return layersOfRecord(design, ref).some(isCopper);
}

export function netsOfRecord(record: BoardRecord | undefined): NetName[] {
  if (!record) return [];
  if ("padNets" in record) return Object.values(record.padNets).filter(Boolean);
  return "net" in record && record.net ? [record.net] : [];
}

/** What a window must take in: the middles of a part's pads, and the border of an area. */
export function skeletonOf(design: Design, { table, id }: Ref): readonly Shape[] {
  const part = table === "parts" && placedPart(design, id);
  if (part) {
    if (part.pads.length > 0) return part.pads.map((pad) => dot(pad.center));
    return part.graphics.length > 0
      ? part.graphics.flatMap(sketchShapes)
      : [dot(part.transform.at)];
  }
  const record = recordOf(design, { table, id });
  if (!record || "padNets" in record) return [];
  if ("kind" in record) return memberRefs(design, id).flatMap((it) => skeletonOf(design, it));
  if ("contours" in record) return record.contours.flatMap((contour) => contourEdges(contour));
  if ("form" in record) return sketchShapes({ ...record, filled: false });
  if ("drill" in record) return [dot(record.at, record.diameter)];
  if ("start" in record) return [trackShape(record)];
  return [textBox(shownText(record, design.about, undefined))];
}

export function boxOfRecord(design: Design, ref: Ref): Box {
  if (ref.table !== "parts") return shapesBox(skeletonOf(design, ref));
  return placedPart(design, ref.id)?.box ?? boxAround([]);
}

export function boxOfRecords(design: Design, refs: readonly Ref[]): Box {
  return joinBoxes(refs.map((ref) => boxOfRecord(design, ref)));
}
