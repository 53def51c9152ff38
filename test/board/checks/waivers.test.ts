import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkBoard } from "../../../src/board/checks/index.ts";
import { tally } from "../../../src/design/finding.ts";
import { formatFor, openDesign, saveDesign } from "../../../src/formats/index.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at, board, track, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { etchkey, scratch } from "../../support/outside.ts";
import { drawn, edited, found, revised, withPad, withTracks } from "./support.ts";

/** A is routed, and passes too near R3's pad. B is open, and has a stub on the back. */
const faulty = withTracks(
  [
    ["R1", [10, 10], "A"],
    ["R2", [20, 10], "A"],
    ["R3", [15, 10.9], "B"],
    ["R4", [15, 20], "B"],
  ].reduce((design, pad) => withPad(design, ...pad), board()),
  track("A", [10, 10], [20, 10]),
  track("B", [15, 20], [15, 25]),
);
const shorted = edited(faulty, "tracks", "1", { width: mm(0.5) });
const errors = (design) => tally(checkBoard(design)).errors;

async function waived(design, rule = "clearance") {
  const editor = await editing(design);
  await editor.press(`ae${rule}{ENTER}`);
  return editor.design;
}

describe("a waiver", () => {
  it("is made at the finding that `]` goes to, and is undone in one step", async () => {
    const editor = await editing(faulty);
    expect(await editor.press("]")).toContain("clearance is 0.075 mm");
    expect(await editor.press("aw")).toContain("Waived 1 finding");
    expect(tally(editor.session.finishedFindings())).toMatchObject({ open: 1, errors: 0 });
    expect(await editor.press("av")).toMatch(/no reason given +clearance is 0.075 mm/);
    await editor.press("{ESC}:undo{ENTER}");
    expect(errors(editor.design)).toBe(1);
  });

  it("is refused for an open", async () => {
    const editor = await editing(faulty);
    expect(await editor.press("alopen{ENTER} ")).toContain("An open connection cannot be waived");
    expect(await editor.press("{ESC}aw")).toContain("An open connection cannot be waived");
    expect(editor.design.waivers.size).toBe(0);
  });

  it("outlasts new names, new ids and saving", async () => {
    const design = edited(await waived(faulty), "parts", "3", { reference: "R77" });
    const tracks = new Map([...design.tracks].map(([id, record]) => [String(9 - id), record]));
    const path = join(scratch(), "waived.etch");
    await saveDesign({ ...design, tracks }, path, { format: formatFor(path) });
    expect(tally(checkBoard((await openDesign(path)).design))).toMatchObject({
      errors: 0,
      waived: 1,
    });
  });

  it("outlasts any edit elsewhere, and lapses on any move of the fault", async () => {
    const design = await waived(faulty);
    const shift = fc.integer({ min: -60, max: 60 }).filter((microns) => microns !== 0);
    const property = fc.property(shift, (microns) => {
      const elsewhere = edited(design, "tracks", "2", { end: at(15 + microns / 10, 25) });
      const placement = { at: at(15, 10.9 + microns / 1000), angle: 0, side: "front" };
      const moved = edited(design, "parts", "3", { placement });
      expect([errors(elsewhere), errors(moved)]).toEqual([0, 1]);
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it("of a short lapses when another net is shorted", async () => {
    const design = await waived(shorted, "short");
    expect(errors(design)).toBe(0);
    expect(errors(edited(design, "parts", "3", { padNets: { 1: "C" } }))).toBe(1);
  });

  it("of a short is still named by check and cam", async () => {
    const path = join(scratch(), "short.etch");
    const routed = edited(shorted, "tracks", "2", { end: at(15, 10.9) });
    await saveDesign(await waived(routed, "short"), path, { format: formatFor(path) });
    const checked = etchkey("check", path, "--json");
    expect(JSON.parse(checked.stdout)).toEqual({
      open: 0,
      errors: 0,
      warnings: 0,
      waived: 1,
      findings: [],
    });
    const cam = etchkey("cam", path, "-o", join(scratch(), "fab"));
    for (const { stderr } of [checked, cam])
      expect(stderr).toContain("A short that is waived is at");
    expect([checked.status, cam.status]).toEqual([0, 1]);
  });
});

describe("what cannot pass in silence", () => {
  const routed = edited(edited(faulty, "tracks", "2", { end: at(15, 10.9) }), "tracks", "1", {
    width: mm(0.2),
    start: at(10, 9.5),
    end: at(20, 9.5),
  });

  async function camAfter(design, keys) {
    const editor = await editing(design);
    await editor.press(keys);
    const path = join(scratch(), "board.etch");
    writeFileSync(path, editor.bytes());
    return etchkey("cam", path, "-o", join(scratch(), "fab"));
  }

  it("is wrong copper, which hides the shorts that it makes", async () => {
    const design = withTracks(routed, track("", [15, 9.5], [15, 10.9], { wrong: true }));
    const editor = await editing(design);
    expect(await editor.press("aewrong-copper{ENTER}")).toContain("cannot be waived");
    expect(await editor.press("{ESC}:severity wrong-copper ignore{ENTER}")).toContain("always");
    expect(errors(revised(design, "rules", { severities: { "wrong-copper": "ignore" } }))).toBe(1);
  });

  it("is an open that is ignored", async () => {
    const open = edited(routed, "tracks", "2", { end: at(15, 15) });
    const { status, stderr } = await camAfter(open, ":severity open ignore{ENTER}");
    expect(stderr).toContain("Open connections are ignored, and the board has 1.");
    expect(status).toBe(1);
  });

  it("is a drawing that joins two nets, unlike one that touches one", async () => {
    const reaching = (y) =>
      withRecords(routed, "graphics", drawn("F.Cu", "line", [15, 11], [15, y]));
    const lowered = ":severity clearance warning{ENTER}";
    const { status, stderr } = await camAfter(reaching(9.5), lowered);
    expect(stderr).toContain("A short that is only a warning");
    expect([status, (await camAfter(reaching(10.5), lowered)).status]).toEqual([1, 0]);
  });
});

describe("the list", () => {
  const title = async (keys, prepare) => {
    const editor = await editing(faulty);
    prepare?.(editor.session);
    return /\d open, \d errors?, \d warnings?|No .*/.exec(await editor.press(keys))?.[0];
  };

  it.each([
    ["", "1 open, 1 error, 1 warning"],
    ["stub", "0 open, 0 errors, 1 warning"],
    ["a", "0 open, 1 error, 0 warnings"],
    ["B stub clearance", "0 open, 1 error, 1 warning"],
    ["f.cu errors", "0 open, 1 error, 0 warnings"],
    ["B.Cu", "0 open, 0 errors, 0 warnings"],
    ["net=stub", 'No net is called "stub"'],
    ["block", "No block is selected"],
  ])("narrowed by `%s` has %s", async (words, expected) => {
    expect(await title(`:findings ${words || "all"}{ENTER}`)).toContain(expected);
  });

  it("is narrowed to the block", async () => {
    const select = (session) => {
      session.view.selected = [{ table: "tracks", id: "1" }];
    };
    expect(await title("ab", select)).toBe("0 open, 1 error, 0 warnings");
  });
});

it("raises the rule of the finding at the pointer", async () => {
  const editor = await editing(faulty);
  await editor.press("alstub{ENTER}{ENTER}as{ENTER}error{ENTER}");
  expect(found(editor.design, "stub")).toMatchObject([{ severity: "error" }]);
});

describe("a KiCad project", () => {
  async function exported(design) {
    const path = join(scratch(), "board.kicad_pcb");
    const notes = await saveDesign(design, path, { format: formatFor(path) });
    const projectPath = path.replace(/pcb$/, "pro");
    const project = JSON.parse(readFileSync(projectPath, "utf8"));
    const settings = project.board.design_settings;
    const reopened = (changes) => {
      const board = { design_settings: { ...settings, ...changes } };
      writeFileSync(projectPath, JSON.stringify({ ...project, board }));
      return openDesign(path);
    };
    return { notes, settings, reopened };
  }

  it("raises and lowers rules, and gets its severities back", async () => {
    const stated = {
      track_dangling: "error",
      clearance: "warning",
      track_width: "error",
      padstack: "ignore",
    };
    const { design } = await (await exported(faulty)).reopened({ rule_severities: stated });
    expect(design.rules.severities).toEqual({ stub: "error", clearance: "warning" });
    expect((await exported(design)).settings.rule_severities).toEqual(stated);
  });

  it("carries waivers as exclusions, in the old form and the new", async () => {
    const { notes, settings, reopened } = await exported(await waived(faulty));
    const [entry, other] = settings.drc_exclusions;
    expect([entry.split("|").length, other]).toEqual([5, undefined]);
    expect(notes.join()).toContain("written as exclusions");
    expect(errors((await reopened({})).design)).toBe(0);
    const { design } = await reopened({ drc_exclusions: [[entry, "measured by the fab"]] });
    expect([...design.waivers.values()]).toEqual([{ reason: "measured by the fab" }]);
    expect((await exported(design)).settings.drc_exclusions).toEqual([
      [entry, "measured by the fab"],
    ]);
    const restored = { ...design, waivers: new Map() };
    expect((await exported(restored)).settings.drc_exclusions).toEqual([]);
  });

  it("reports and keeps exclusions that match nothing", async () => {
    const { settings, reopened } = await exported(await waived(faulty));
    const [entry] = settings.drc_exclusions;
    const elsewhere = entry.replace(/\|\d+/, "|35000000");
    const odd = [elsewhere, entry.replace("clearance", "lib_footprint_issues"), 7, "|", [null]];
    const { design, notes } = await reopened({ drc_exclusions: odd });
    expect(design.waivers.size).toBe(0);
    expect(notes.join()).toMatch(
      /5 of .* exclusions .*clearance, lib_footprint_issues, unreadable/,
    );
    expect((await exported(design)).settings.drc_exclusions).toEqual(odd);
  });
});
