import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { subnetsOf } from "../../src/board/connectivity.ts";
import { copperOf } from "../../src/board/copper.ts";
import { openDesign } from "../../src/formats/index.ts";
import { originOf } from "../../src/formats/specctra/origin.ts";
import { shapesBox } from "../../src/geometry/shape.ts";
import { MM } from "../../src/geometry/units.ts";
import { DEMOS, etchkey, haveJudges, judge, ROOT, SHARED, scratch } from "../support/outside.ts";

const REPORTED = join(SHARED, "samples/routing/reported");

/** The judge cannot read these: one abbreviates `circle`, and one has a polygon of two points. */
const UNJUDGED = /Issue143|Issue179/;

/** KiCad 5 and 10, EasyEDA Standard and Pro, and LibrePCB. `ETCHKEY_ALL_DSN=1` takes every file. */
const SOME = /Issue026|Issue742|Issue313|Issue721|Issue676/;

const files = (existsSync(REPORTED) ? readdirSync(REPORTED) : [])
  .filter((name) => name.endsWith(".dsn") && !UNJUDGED.test(name))
  .filter((name) => process.env.ETCHKEY_ALL_DSN || SOME.test(name));

function python(script, ...args) {
  const options = { encoding: "utf8", maxBuffer: 2 ** 28 };
  const run = spawnSync("/usr/bin/python3", [join(ROOT, "test/interop", script), ...args], options);
  expect(run.status, run.stderr).toBe(0);
  return run.stdout;
}

function padsOf(design) {
  const { magnify, layers } = originOf(design);
  return copperOf(design).flatMap(({ pad, net, shapes }) =>
    [...(pad ? shapes : [])].map(([layer, onLayer]) => {
      const { minX, minY, maxX, maxY } = shapesBox(onLayer);
      return [net, layers[layer], ...[minX, -maxY, maxX, -minY].map((nm) => nm / MM / magnify)];
    }),
  );
}

/** Like the judge, it counts only the pieces of a net that hold a pad. */
function openBetweenPads(design) {
  const pieces = [...subnetsOf(design).values()].map(
    (subnets) => subnets.filter((subnet) => subnet.some(({ pad }) => pad)).length,
  );
  return pieces.reduce((sum, count) => sum + Math.max(0, count - 1), 0);
}

const isSamePad = (a, b) =>
  a.every((field, index) => (index < 2 ? field === b[index] : Math.abs(field - b[index]) < 1e-5));

describe.skipIf(!haveJudges())("Specctra", () => {
  test.each(files)("%s has the pads and open connections that the judge finds", async (name) => {
    const path = join(REPORTED, name);
    const theirs = JSON.parse(python("specctra-pads.py", join(SHARED, "judges/ses-judge"), path));
    const { design } = await openDesign(path);
    const ours = padsOf(design);
    expect(ours).toHaveLength(theirs.pads.length);
    expect(theirs.pads.filter((pad) => !ours.some((own) => isSamePad(own, pad)))).toEqual([]);
    if (design.pours.size === 0) expect(openBetweenPads(design)).toBe(theirs.open);
    else expect(openBetweenPads(design)).toBeGreaterThanOrEqual(theirs.open);
  });

  test.each(files.filter((name) => /Issue026|Issue721/.test(name)))(
    "the session for %s is complete and legal",
    (name) => {
      const [design, session] = [join(REPORTED, name), join(scratch(), "board.ses")];
      const run = etchkey("route", design, "-o", session, "--threads", "1");
      expect(run.stdout, run.stderr).toContain("; 0 open");
      expect(judge("ses-judge", design, session)).toMatchObject({ open: 0, violations: 0 });
    },
  );

  test("a board that KiCad exports is complete and legal in KiCad, with its own pour", () => {
    const folder = scratch();
    const [bare, design, session, routed] = ["a.kicad_pcb", "a.dsn", "a.ses", "b.kicad_pcb"].map(
      (name) => join(folder, name),
    );
    judge("kicad-judge", "unroute", join(DEMOS, "ecc83/ecc83-pp.kicad_pcb"), bare);
    python("specctra-design.py", bare, design);
    expect(etchkey("route", design, "-o", session, "--threads", "1").status).toBe(0);
    expect(etchkey("convert", session, routed, "--design", bare).status).toBe(0);
    const verdict = judge("kicad-judge", "drc", routed, "--refill");
    expect(verdict).toMatchObject({ unconnected: 0, copperViolations: 0 });
  });
});
