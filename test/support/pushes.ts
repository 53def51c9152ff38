import { airlinesOf } from "../../src/board/airlines.ts";
import { copperOf } from "../../src/board/copper.ts";
import { routingSizes } from "../../src/board/rules.ts";
import { breachesOf } from "../../src/board/track-edits/verdict.ts";
import { applyChanges, insert } from "../../src/design/change.ts";
import { throughVia } from "../../src/design/stacks.ts";
import { groupBy } from "../../src/geometry/group.ts";
import { round } from "../../src/geometry/point.ts";
import { chainLines } from "../../src/geometry/shape.ts";
import { mm } from "../../src/geometry/units.ts";
import { Random } from "../../src/route/random.ts";

/** Numbers from 0 up to 1 that follow from a seed. */
export function seeded(seed) {
  const random = new Random(seed);
  return () => random.next();
}

export const pick = (random, items) => items[Math.floor(random() * items.length)];

/** A leg of up to `reach` millimetres in any direction, from a pad, a via or the end of a track. */
export function randomLeg(design, random, { reach = 6, ...fields } = {}) {
  const starts = copperOf(design).filter(
    ({ kind, net }) => net !== "" && ["pad", "via", "track"].includes(kind),
  );
  const item = pick(random, starts);
  const { net, owner } = item;
  const from =
    item.pad?.center ??
    (item.kind === "via" ? design.vias.get(owner.id).at : design.tracks.get(owner.id).end);
  const [angle, length] = [2 * Math.PI * random(), mm(0.5 + (reach - 0.5) * random())];
  const to = round({ x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) });
  const { trackWidth, viaDiameter, viaDrill } = routingSizes(design, net);
  return {
    net,
    layer: pick(random, [...item.shapes.keys()]),
    width: trackWidth,
    from,
    to,
    corners: "45",
    diagonalFirst: random() < 0.5,
    via: random() < 0.25 ? throughVia(viaDiameter, viaDrill) : undefined,
    mode: "push",
    ...fields,
  };
}

/** The design with a leg laid and all that it pushed. */
export function withLeg(design, { net, layer, width, via, to }, { path, reached, changes }) {
  const pushed = applyChanges(design, changes);
  const tracks = chainLines(path).map(({ start, end }) => ({ net, layer, width, start, end }));
  return applyChanges(pushed, [
    ...insert(pushed, "tracks", tracks),
    ...insert(pushed, "vias", via && reached ? [{ ...via, net, at: to }] : []),
  ]);
}

/**
 * What is wrong with the copper now and was not before, by the checker's verdict on the whole
 * board. Pours count as refilled, and the net that is being laid may end anywhere.
 */
export function newFaults(before, after, laidNet) {
  const old = new Set(copperOf(before));
  const faultsOf = (design, items) =>
    items
      .filter(({ kind }) => kind !== "fill")
      .flatMap((item) => breachesOf(design, item))
      .map(({ rule, objects, actual }) => `${rule} ${objects.toSorted()} ${actual}`);
  const now = new Set(copperOf(after));
  const known = faultsOf(
    before,
    [...old].filter((item) => !now.has(item)),
  );
  const faults = faultsOf(
    after,
    [...now].filter((item) => !old.has(item)),
  );
  return [
    ...faults.filter((fault) => !known.includes(fault)),
    ...openedNets(before, after)
      .filter((net) => net !== laidNet)
      .map((net) => `open ${net}`),
  ];
}

export function openedNets(before, after) {
  const [was, is] = [before, after].map((design) => groupBy(airlinesOf(design), ({ net }) => net));
  return [...is.keys()].filter((net) => is.get(net).length > (was.get(net)?.length ?? 0));
}
