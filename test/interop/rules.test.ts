import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkBoard } from "../../src/board/checks/index.ts";
import { openDesign } from "../../src/formats/index.ts";
import { editing } from "../support/editor.ts";
import { DEMOS, haveJudges, judge, SHARED, scratch } from "../support/outside.ts";

const DEMO = join(DEMOS, "pic_programmer/pic_programmer");

const KICAD_NAMES = {
  clearance: "clearance",
  "hole-clearance": "hole_clearance",
  "hole-to-hole": "hole_near_hole",
  "edge-clearance": "copper_edge_clearance",
  "track-width": "track_width",
  "annular-ring": "annular_width",
  "drill-size": "drill_out_of_range",
  "via-diameter": "via_diameter",
  "keep-out": "items_not_allowed",
};

const AREA = `(zone (net 0) (net_name "") (layers F&B.Cu) (name "Hot") (hatch edge 0.5)
  (connect_pads (clearance 0)) (min_thickness 0.25)
  (keepout (tracks allowed) (vias allowed) (pads allowed) (copperpour allowed) (footprints allowed))
  (polygon (pts (xy 110.1 95.1) (xy 160.1 95.1) (xy 160.1 125.1) (xy 110.1 125.1))))`;

/** The demo with a rule area, beside these rules. */
function boardWith(rules) {
  const stem = join(scratch(), "board");
  const board = readFileSync(`${DEMO}.kicad_pcb`, "utf8");
  writeFileSync(`${stem}.kicad_pcb`, board.replace(/\)\s*$/, `${AREA})\n`));
  copyFileSync(`${DEMO}.kicad_pro`, `${stem}.kicad_pro`);
  if (rules) writeFileSync(`${stem}.kicad_dru`, `(version 1)\n${rules.join("\n")}\n`);
  return `${stem}.kicad_pcb`;
}

function ours(design) {
  const counts = {};
  for (const { rule } of checkBoard(design)) {
    if (KICAD_NAMES[rule]) counts[KICAD_NAMES[rule]] = (counts[KICAD_NAMES[rule]] ?? 0) + 1;
  }
  return counts;
}

function theirs(path) {
  const { violations } = judge("kicad-judge", "drc", path);
  const names = Object.values(KICAD_NAMES);
  return Object.fromEntries(Object.entries(violations).filter(([name]) => names.includes(name)));
}

const rule = (constraint, condition, layer) =>
  `(rule r ${layer ? `(layer ${layer})` : ""} ${condition ? `(condition "${condition}")` : ""}
     (constraint ${constraint}))`;

const TRACKS = "A.Type == 'Track' && B.Type == 'Track'";

/** Each file tries several kinds of constraint at once, as KiCad counts them apart. */
const FILES = {
  "classes, names and wildcards": [
    rule("clearance (min 0.6mm)", `${TRACKS} && A.NetClass == 'power'`),
    rule("track_width (min 0.6mm)", "A.NetName == '/PC-*' || A.NetName == 'vp?'"),
    rule("hole_size (min 35mil) (max 0.1in)", "A.Pad_Type == 'Through-hole'"),
    rule("via_diameter (min 1.7mm)", "A.Via_Type == 'Through'"),
  ],
  "the last match, also below the board's limits": [
    rule("clearance (min 0.7mm)", TRACKS),
    rule("clearance (min 0.1mm)", "A.NetName == 'VCC'"),
    rule("track_width (min 1mm)"),
    rule("hole_size (min 1mm)", "A.Pad_Type != 'SMD'"),
    rule("track_width (min 0.1mm)", "A.NetClass != 'POWER'"),
    rule("track_width (max 0.45mm)", "A.NetName == '/*'"),
    rule("annular_width (min 0.6mm)", "A.Type == 'Via'"),
  ],
  layers: [
    rule("track_width (min 0.6mm)", undefined, "F.Cu"),
    rule("track_width (min 3mm)", undefined, "inner"),
    rule("clearance (min 0.7mm)", TRACKS, '"B.*"'),
    rule("disallow track", "A.Layer == 'B.Cu' && A.NetName == 'VPP'"),
    rule("via_diameter (min 2mm)", undefined, "outer"),
  ],
  "areas and courtyards": [
    rule("clearance (min 0.6mm)", `${TRACKS} && A.insideArea('Hot')`),
    rule("track_width (min 0.6mm)", "A.insideCourtyard('U2')"),
    rule("disallow via", "!A.insideArea('H*')"),
    rule("hole_size (max 0.7mm)", "A.insideArea('Hot')"),
  ],
  "holes, the edge, and how && and || bind": [
    rule("hole_clearance (min 0.9mm)", "A.isPlated() && B.Type == 'Track'"),
    rule("hole_to_hole (min 1.6mm)", "A.Net != B.Net"),
    rule("edge_clearance (min 4mm)", "A.Type == 'Track'"),
    rule(
      "track_width (min 0.9mm)",
      "A.NetName == 'VCC' || A.NetName == 'VPP' && A.Layer == 'F.Cu'",
    ),
    rule("hole_size (min 4.5mm)", "!A.isPlated()"),
  ],
};

describe.skipIf(!haveJudges())("custom rules", () => {
  test.each(Object.entries(FILES))("on %s find what KiCad finds", async (_, rules) => {
    const path = boardWith(rules);
    const { design } = await openDesign(path);
    expect(design.rules.special.custom).toHaveLength(rules.length);
    const expected = theirs(path);
    expect(Object.keys(expected).length).toBeGreaterThan(2);
    expect(ours(design)).toEqual(expected);
  });

  test("may go below the board's least clearance, but not below a pad's own", async () => {
    const path = boardWith([
      rule("clearance (min 0.1mm)", "A.NetName != 'VCC' && B.NetName != 'VCC'"),
    ]);
    const rewrite = (file, from, to) =>
      writeFileSync(file, readFileSync(file, "utf8").replace(from, to));
    rewrite(path.replace("_pcb", "_pro"), /"min_clearance": [\d.]+/, '"min_clearance": 0.4');
    rewrite(path, /\(net \d+ "Net-\(D4-Pad2\)"\) \(pin/g, (found) => `(clearance 0.9) ${found}`);
    rewrite(path, /\(filled_polygon.*?\n {4}\)/gs, "");
    const expected = theirs(path);
    expect(expected.clearance).toBeGreaterThan(0);
    expect(ours((await openDesign(path)).design).clearance).toBe(expected.clearance);
  });

  test("of a real project are applied, but for two about silk", async () => {
    const path = join(SHARED, "samples/kicad/ac6502-cpu-card/CPU Card.kicad_pcb");
    const { design, notes } = await openDesign(path);
    expect(design.rules.special.custom).toHaveLength(15);
    expect(notes.filter((note) => note.includes(".kicad_dru"))).toEqual([
      expect.stringMatching(/:46: .*"Silkscreen text".*text_thickness/),
      expect.stringMatching(/:53: .*"Pad to Silkscreen".*silk_clearance/),
    ]);
  });

  test("that are exported make KiCad judge as Etchkey does", async () => {
    const editor = await editing(
      boardWith([rule("track_width (min 0.7mm)", "A.NetName == 'VPP'")]),
    );
    const out = join(scratch(), "out.kicad_pcb");
    const lines = [
      "kind-clearances track track=0.4",
      "layer-rules F.Cu least-width=0.55",
      "net-rules VCC vias=none layers=B.Cu",
      "net-rules /PC-* least-width=0.6",
      "area-rules Hot least-width=0.45",
      "class-clearances POWER Default=0.45",
      "area-rules Hot clearance=0.5",
      "net-rules VPP clearance=0.2",
      `export ${out}`,
    ];
    for (const line of lines) await editor.press(`:${line}{ENTER}`);
    const expected = theirs(out);
    expect(Object.keys(expected).sort()).toEqual(["clearance", "items_not_allowed", "track_width"]);
    expect(ours(editor.design)).toEqual(expected);
  });
});
