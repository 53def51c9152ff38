import { expect } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { copperOf } from "../../../src/board/copper.ts";
import { violationsOf } from "../../../src/board/violations.ts";
import { UNWATCHED } from "../../../src/board/work.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { copperStack } from "../../../src/design/layers.ts";
import { touching } from "../../../src/geometry/distance.ts";
import { dot } from "../../../src/geometry/shape.ts";
import { adopt } from "../../../src/route/adopt/index.ts";
import { polishOutcome } from "../../../src/route/finish/polish-outcome.ts";
import { Job } from "../../../src/route/job.ts";
import { legsOf } from "../../../src/route/link.ts";
import { USUAL_MANNER } from "../../../src/route/manner.ts";
import { settle } from "../../../src/route/outcome.ts";
import { track, withRecords } from "../../support/boards.ts";

/** Adds tracks along a path such as `"5,15 9,11 20,11"`. */
export function drawn(design, net, path, fields = {}) {
  const points = path.split(" ").map((point) => point.split(",").map(Number));
  const tracks = legsOf(points).map(([from, to]) => track(net, from, to, fields));
  return withRecords(design, "tracks", ...tracks);
}

/** A job that has a board's own copper as its links. */
export async function seated(design, { manner = {}, monitor = UNWATCHED, isChosen } = {}) {
  const adoption = await adopt(design, isChosen);
  const order = { nets: adoption.nets, seed: 0, manner: { ...USUAL_MANNER, ...manner } };
  const job = new Job(adoption.design, order, monitor);
  adoption.seat(job);
  expectSoundLinks(job);
  return { adoption, job, rough: await settle(job) };
}

/** Polishes a board without rerouting it, and insists that it gains no violation and no open. */
export async function polished(design, { angle = 0, ...options } = {}) {
  const { adoption, job, rough } = await seated(design, options);
  const outcome = await polishOutcome(job, rough, angle);
  expectSoundLinks(job);
  const changes = adoption.changesFor(outcome.changes);
  const after = applyChanges(design, changes);
  const isNew = ({ table, id }) => after[table].get(id) !== design[table].get(id);
  const added = copperOf(after).filter(({ owner }) => isNew(owner));
  const violations = added.flatMap((item) => violationsOf(after, item));
  expect(violations.map(({ message }) => message)).toEqual([]);
  expect(airlinesOf(after).length).toBeLessThanOrEqual(airlinesOf(rough.design).length);
  return { after, changes, tracks: [...after.tracks.values()], vias: [...after.vias.values()] };
}

/** Each link has a piece for each leg, and ends on fixed copper or on an older link. */
function expectSoundLinks({ wiring, design }) {
  const byId = new Map(wiring.all().map((link) => [link.id, link]));
  for (const { id, net, ends, waypoints, pieces } of wiring.all()) {
    expect(pieces.length).toBe(waypoints.length - 1);
    expect(ends.map(({ at }) => at)).toEqual([waypoints[0].at, waypoints.at(-1).at]);
    for (const { at, layer, on } of ends) {
      const name = copperStack(design.setup.copperLayers)[layer];
      const items = typeof on === "number" ? byId.get(on).pieces.map(({ copper }) => copper) : [on];
      const reach = typeof on === "number" ? 0 : 1_000_000;
      expect(items.some(({ shapes }) => touching([dot(at, reach)], shapes.get(name) ?? []))).toBe(
        true,
      );
      expect(items.every((item) => item.net === net)).toBe(true);
      if (typeof on === "number") expect(on).toBeLessThan(id);
    }
  }
  expect(wiring.offenders()).toEqual([]);
}
