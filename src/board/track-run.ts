import type { Design, Ref } from "../design/design.ts";
import { boxAround } from "../geometry/box.ts";
import { touching } from "../geometry/distance.ts";
import { type Point, samePoint } from "../geometry/point.ts";
import { dot } from "../geometry/shape.ts";
import { anchorPoints } from "./airlines.ts";
import { type Copper, copperIndex, copperOf } from "./copper.ts";

/** The segments and vias that run on from one of them, as far as a pad, a branch or a lock. */
export function trackRun(design: Design, start: Ref, { pastLocks = false } = {}): Ref[] {
  const first = copperOf(design).find(
    ({ owner }) => owner.table === start.table && owner.id === start.id,
  );
  const run = new Set(first ? [first] : []);
  for (const item of run) {
    for (const end of anchorPoints(item)) {
      const joined = continuation(design, item, end);
      if (!pastLocks && joined.some((other) => isLocked(design, other))) continue;
      for (const next of joined) run.add(next);
    }
  }
  return [...run].map((item) => item.owner);
}

function continuation(design: Design, item: Copper, end: Point): Copper[] {
  const near = copperIndex(design)
    .search(boxAround([end]))
    .filter((other) => other.net === item.net);
  const covers = (other: Copper, layers: Iterable<string>): boolean =>
    [...layers].some((layer) => touching([dot(end)], other.shapes.get(layer) ?? []));
  const vias = near.filter((other) => other.kind === "via" && covers(other, item.shapes.keys()));
  const layers = [item, ...vias].flatMap((each) => [...each.shapes.keys()]);
  const here = near.filter((other) => covers(other, layers));
  const endsHere = (track: Copper): boolean =>
    anchorPoints(track).some((each) => samePoint(each, end));
  const touched = here.filter((other) => other.kind === "track");
  // Very short segments cover the ends of their neighbours' neighbours, which is no branch.
  const tracks = touched.filter(endsHere).length > 1 ? touched.filter(endsHere) : touched;
  const anchored = here.some((other) => other.kind === "pad");
  if (anchored || tracks.length > 2 || (vias.length === 0 && !tracks.every(endsHere))) return [];
  return [...vias, ...tracks];
}

function isLocked(design: Design, { kind, owner }: Copper): boolean {
  return Boolean((kind === "via" ? design.vias : design.tracks).get(owner.id)?.locked);
}
