import { expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { UNWATCHED } from "../../../src/board/work.ts";
import { connectNet } from "../../../src/route/connect.ts";
import { stretchesOf } from "../../../src/route/cut.ts";
import { Field } from "../../../src/route/field.ts";
import { firstGrid } from "../../../src/route/grid/job-grids.ts";
import { Job } from "../../../src/route/job.ts";
import { liesBetween, tracksOf, viasOf } from "../../../src/route/link.ts";
import { USUAL_MANNER } from "../../../src/route/manner.ts";
import { Random } from "../../../src/route/random.ts";
import { board, surfacePad, withPart, withRecords } from "../../support/boards.ts";

const TACTICS = { ...USUAL_MANNER, viaCost: 3, overlap: Infinity, haste: 1.3, roamLanes: 50 };

/** One net, with pads scattered over both sides. */
function scattered(random) {
  let design = board(30, 30);
  for (let index = 0; index < 16; index++) {
    const place = [index % 4, index >> 2].map((line) => 3 + 7 * line + 3 * random.next());
    const placement = [...place, 0, random.next() < 0.5 ? "front" : "back"];
    design = withPart(design, `P${index}`, placement, [surfacePad("1", 0, 0)], { 1: "A" });
  }
  return design;
}

function openWith(design, links) {
  const tracked = withRecords(design, "tracks", ...tracksOf(links));
  return airlinesOf(withRecords(tracked, "vias", ...viasOf(links))).length;
}

function standsFirm(end, links, link) {
  if (typeof end.on !== "number") return true;
  const support = links.find(({ id }) => id === end.on && id < link.id);
  const legs = support?.waypoints.slice(1).map((to, leg) => [support.waypoints[leg], to]) ?? [];
  const isAtVia = ([from, to]) =>
    from.layer !== to.layer && to.at.x === end.at.x && to.at.y === end.at.y;
  return legs.some((leg) => isAtVia(leg) || liesBetween(end, ...leg));
}

test.each([1, 2, 3, 4])("cuts and joins keep a net's count true, with seed %i", (seed) => {
  const random = new Random(seed);
  const pick = (list) => list[Math.floor(random.next() * list.length)];
  const design = scattered(random);
  const job = new Job(design, { nets: ["A"], seed, manner: USUAL_MANNER }, UNWATCHED);
  const field = new Field(job, firstGrid(job), false);
  let branches = 0;
  for (let round = 0; round < 8; round++) {
    connectNet(field, job.planOf("A"), TACTICS);
    expect([job.missing(), openWith(design, job.wiring.all())]).toEqual([0, 0]);
    for (let cuts = 1; cuts <= 3; cuts++) {
      const link = pick(job.wiring.all());
      const stretches = stretchesOf(job.wiring.all(), link);
      branches += stretches.length - 1;
      field.cut(link, pick(stretches));
      const links = job.wiring.all();
      expect(job.missing()).toBe(cuts);
      // Copper on both sides of a short cut may still touch.
      expect(openWith(design, links)).toBeLessThanOrEqual(cuts);
      expect(links.filter((it) => !it.ends.every((end) => standsFirm(end, links, it)))).toEqual([]);
    }
  }
  expect(branches).toBeGreaterThan(0);
});
