import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../../src/board/airlines.ts";
import { applyChanges, insert, invertChanges } from "../../../src/design/change.ts";
import { chainLines } from "../../../src/geometry/shape.ts";
import { layTrack, makeRoom } from "../../../src/route/push/index.ts";
import { board, surfacePad, throughPad, withPart } from "../../support/boards.ts";
import { newFaults, pick, randomLeg, seeded, withLeg } from "../../support/pushes.ts";
import { routed } from "../support.ts";
import { isRegular } from "./support.ts";

const SEEDS = Array.from({ length: Number(process.env.PUSH_SEEDS ?? 3) }, (_, index) => index + 1);
const STEPS = 60;
const LEGS = 80;

/** Six parts of eight pads, wired at random and routed. One of them may stand at an odd angle. */
async function randomBoard(random) {
  let design = board(36, 26);
  for (let part = 0; part < 6; part++) {
    const pad = part % 2 ? surfacePad : throughPad;
    const pads = Array.from({ length: 8 }, (_, index) =>
      pad(String(index + 1), 2.4 * (index % 4) - 3.6, index < 4 ? -2 : 2),
    );
    const nets = Object.fromEntries(
      pads.map(({ number }) => [number, `N${Math.floor(random() * 20)}`]),
    );
    const angle = part === 1 ? pick(random, [0, 17, 45]) : 0;
    const place = [7 + 11 * (part % 3), part < 3 ? 7 : 19, angle];
    design = withPart(design, `U${part + 1}`, place, pads, nets);
  }
  return (await routed(design)).after;
}

describe.each(SEEDS)("on random board %i", async (seed) => {
  const start = await randomBoard(seeded(seed));
  const randomFrom = (offset) => seeded(1000 * offset + seed);

  test("one leg after another leaves no new violation or open", () => {
    const random = randomFrom(1);
    let [design, pushes] = [start, 0];
    for (let step = 0; step < LEGS; step++) {
      const mode = pick(random, ["push", "push", "push", "push", "walk", "stop"]);
      const request = randomLeg(design, random, {
        mode,
        corners: pick(random, ["45", "45", "90", "any"]),
      });
      const leg = layTrack(design, request);
      const after = withLeg(design, request, leg);
      expect(newFaults(design, after), `step ${step}`).toEqual([]);
      expect(leg.reached).toBe(leg.objection === undefined);
      expect(leg.path[0]).toEqual(request.from);
      if (leg.reached) expect(leg.path.at(-1)).toEqual(request.to);
      if (mode !== "push") expect(leg.changes).toEqual([]);
      expect(applyChanges(applyChanges(design, leg.changes), invertChanges(leg.changes))).toEqual(
        design,
      );
      if (leg.changes.length > 0) pushes++;
      design = after;
    }
    expect(pushes).toBeGreaterThan(12);
    expect(airlinesOf(design).length).toBeLessThanOrEqual(airlinesOf(start).length);
  });

  test("a leg is the same each time, and keeps angles of 45 degrees", () => {
    const random = randomFrom(2);
    const oblique = new Set(
      [...start.tracks.values()].filter((each) => !isRegular(each)).map(({ net }) => net),
    );
    for (let step = 0; step < STEPS / 2; step++) {
      const request = randomLeg(start, random);
      const leg = layTrack(start, request);
      expect(layTrack({ ...start }, request)).toEqual(leg);
      const tracks = leg.changes.flatMap(({ after }) =>
        after?.start && !oblique.has(after.net) ? after : [],
      );
      expect([...chainLines(leg.path), ...tracks].filter((each) => !isRegular(each))).toEqual([]);
    }
  });

  test("room is made for a via anywhere, or else refused", () => {
    const random = randomFrom(3);
    let [design, pushes] = [start, 0];
    for (let step = 0; step < STEPS; step++) {
      const { to } = randomLeg(design, random);
      const via = {
        net: "EXTRA",
        at: to,
        diameter: 800_000,
        drill: 400_000,
        from: "F.Cu",
        to: "B.Cu",
      };
      const { changes, objection } = makeRoom(design, insert(design, "vias", [via]));
      expect(changes === undefined).toBe(objection !== undefined);
      const after = applyChanges(design, changes ?? []);
      expect(newFaults(design, after, "EXTRA"), `step ${step}`).toEqual([]);
      if (changes?.length > 1) pushes++;
      design = after;
    }
    expect(pushes).toBeGreaterThan(STEPS / 10);
  });
});
