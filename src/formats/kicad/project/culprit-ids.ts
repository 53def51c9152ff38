import { copperOf } from "../../../board/copper.ts";
import { describeCopper } from "../../../board/culprits.ts";
import { isEdge } from "../../../board/outline.ts";
import { placedParts } from "../../../board/placed-part.ts";
import { type Design, type Ref, sameRef } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import type { Imported } from "../../../design/foreign.ts";
import { type Box, boxCenter } from "../../../geometry/box.ts";
import { memo } from "../../../geometry/memo.ts";
import { distance } from "../../../geometry/point.ts";
import { asObject, asString, asStrings, residueOf } from "../residue.ts";

/** What one of KiCad's ids stands for. */
export interface Known {
  readonly ref: Ref;
  /** For a pad, what findings call it. */
  readonly name?: string;
  readonly box?: Box;
  /** Our findings at the edge name only the thing that is too near it. */
  readonly isEdge?: boolean;
}

/** A part comes before its pads and drawings. */
export const thingsById = memo((design: Design): ReadonlyMap<string, Known> => {
  const things = new Map<string, Known>();
  const add = (id: string | undefined, known: Known): void => {
    if (id) things.set(id.toLowerCase(), known);
  };
  for (const table of ["pours", "keepOuts", "texts"] as const) {
    for (const [id, record] of design[table]) add(idOf(record), { ref: { table, id } });
  }
  for (const [id, graphic] of design.graphics) {
    add(idOf(graphic), { ref: { table: "graphics", id }, isEdge: isEdge(graphic) });
  }
  for (const { id, part, graphics } of placedParts(design)) {
    const ref: Ref = { table: "parts", id };
    const own = residueOf(part);
    for (const each of [idOf(part), ...part.texts.map(idOf), ...asStrings(own.keepOuts)]) {
      add(each, { ref });
    }
    for (const [index, each] of asStrings(own.graphics).entries()) {
      add(each, { ref, isEdge: graphics[index] && isEdge(graphics[index]) });
    }
  }
  for (const item of copperOf(design)) {
    const { owner: ref, pad, box } = item;
    if (pad) {
      const own = asObject(asObject(residueOf(pad.part).pads)[pad.key]);
      add(asString(own.id), { ref, box, name: describeCopper(design, item) });
    } else if (ref.table === "tracks" || ref.table === "vias") {
      add(idOf(design[ref.table].get(ref.id)), { ref, box });
    }
  }
  return things;
});

function idOf(record: Imported | undefined): string | undefined {
  return asString(residueOf(record).id);
}

export function isAbout({ rule, refs, objects }: Finding, { ref, name, isEdge }: Known): boolean {
  if (isEdge) return rule === "edge-clearance" || rule === "silk-at-edge" || rule === "outline";
  return refs.some((each, index) => {
    const object = objects[index] ?? "";
    return sameRef(each, ref) && (!name || object === name || object.startsWith("part "));
  });
}

/** The ids of the things that a finding is about. Of pads with one name, it takes the nearest. */
export function culpritIds(design: Design, { refs, objects, at }: Finding): string[] {
  const away = ({ box }: Known): number => (box ? distance(boxCenter(box), at) : 0);
  return refs.flatMap((ref, index) => {
    const owned = [...thingsById(design)].filter(([, known]) => sameRef(known.ref, ref));
    const pads = owned.filter(([, { name }]) => name === objects[index]);
    return (pads.sort(([, a], [, b]) => away(a) - away(b))[0] ?? owned[0])?.[0] ?? [];
  });
}
