import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tally } from "../../src/design/finding.ts";
import { editing } from "../support/editor.ts";
import { DEMOS, etchkey, haveJudges, scratch } from "../support/outside.ts";
import { randomEdits } from "../support/random-edits.ts";
import { compare, copiesOf } from "./drc/comparison.ts";

const SEEDS = Number(process.env.LIVE_SEEDS ?? 1);

/** Edits whose faults KiCad judges by the same rules. */
const KINDS = [
  "deleteSegment",
  "deleteTrack",
  "setWidth",
  "forceTrack",
  "pushTrack",
  "dragTrack",
  "dragPart",
  "layVia",
  "movePart",
  "turnPart",
  "undo",
  "redo",
];

/** Ids differ in a file that KiCad has saved, but names do not. */
const spacingFaults = (findings) =>
  findings
    .filter(({ rule }) => ["short", "clearance", "hole-clearance", "edge-clearance"].includes(rule))
    .map(({ rule, objects }) => `${rule}: ${objects.toSorted()}`)
    .sort();

const cases = ["ecc83/ecc83-pp", "pic_programmer/pic_programmer"].flatMap((name) =>
  Array.from({ length: SEEDS }, (_, seed) => [name, seed + 1]),
);

describe.skipIf(!haveJudges())("the live check", () => {
  test.each(cases)(
    "finds what KiCad finds after random edits of %s, seed %i",
    async (name, seed) => {
      const editor = await editing(join(DEMOS, `${name}.kicad_pcb`));
      const nextEdit = randomEdits(seed, KINDS);
      for (let step = 0; step < 25; step++) await editor.press(nextEdit(editor.design).keys);
      await editor.press(":fill{ENTER}");
      const findings = editor.session.live.finish().findings;

      const folder = scratch();
      const [saved, written] = ["edited.etch", "edited.kicad_pcb"].map((file) =>
        join(folder, file),
      );
      writeFileSync(saved, editor.bytes());
      expect(etchkey("convert", saved, written).status).toBe(0);
      const [stem] = copiesOf(written, folder, ["plain"]);
      const { kicad, places, missed, findings: ofCopy } = await compare(stem);
      expect(tally(findings).open).toBe(kicad.open);
      expect(places.length).toBeGreaterThan(0);
      expect(missed).toEqual([]);
      expect(spacingFaults(findings)).toEqual(spacingFaults(ofCopy));
    },
  );
});
