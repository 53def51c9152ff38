import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { placedPart } from "../../../src/board/placed-part.ts";
import { fillPours } from "../../../src/board/pours/fill.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { tally } from "../../../src/design/finding.ts";
import { sweepOf } from "../../../src/geometry/arc.ts";
import { distance } from "../../../src/geometry/point.ts";
import { checkDesign } from "../../../src/live/check.ts";
import { at } from "../../support/boards.ts";
import { ROOT } from "../../support/outside.ts";
import { openBoard } from "../variants.ts";

const SPACING = ["short", "clearance", "hole-clearance"];

/** Our rules that may answer each of KiCad's. */
const ANSWERS = {
  clearance: SPACING,
  shorting_items: SPACING,
  tracks_crossing: SPACING,
  zones_intersect: SPACING,
  hole_clearance: SPACING,
  hole_near_hole: ["hole-to-hole"],
  holes_co_located: ["hole-to-hole"],
  copper_edge_clearance: ["edge-clearance"],
  track_width: ["track-width"],
  annular_width: ["annular-ring"],
  drill_out_of_range: ["drill-size"],
  via_diameter: ["via-diameter"],
  items_not_allowed: ["keep-out"],
  invalid_outline: ["outline"],
  courtyards_overlap: ["courtyard-overlap"],
  malformed_courtyard: ["courtyard-outline"],
  pth_inside_courtyard: ["pad-in-courtyard"],
  npth_inside_courtyard: ["hole-in-courtyard"],
  track_dangling: ["stub"],
  via_dangling: ["dangling-via"],
  silk_over_copper: ["silk-over-pad", "silk-at-edge"],
};

/** KiCad's report gives places to a tenth of a micrometre. */
const ROUNDING = 1000;

/** Has KiCad make and judge those copies of a board that the folder lacks. Gives their stems. */
export function copiesOf(board, folder, names) {
  const isMade = (stem) => existsSync(`${stem}.json`);
  const missing = names.filter((name) => !isMade(join(folder, name)));
  if (missing.length > 0) {
    const script = join(ROOT, "test/interop/drc/copies.py");
    const run = spawnSync("/usr/bin/python3", [script, board, folder, ...missing]);
    if (run.status !== 0) throw new Error(String(run.stderr));
  }
  const stems = names.map((name) => join(folder, name));
  return stems.flatMap((stem) => [stem, `${stem}-refilled`]).filter(isMade);
}

/** What KiCad and Etchkey each make of one copy. */
export async function compare(stem) {
  const design = await openBoard(`${stem}.kicad_pcb`);
  const findings = checkDesign(design, "drc");
  const report = JSON.parse(readFileSync(`${stem}.json`, "utf8"));
  const opens = report.filter(({ kind }) => kind === "unconnected_items");
  const places = report.filter((entry) => ANSWERS[entry.kind] && !comesFromFont(entry));
  const answers = (entry, finding) =>
    ANSWERS[entry.kind].includes(finding.rule) &&
    entry.items.every((item) => isAbout(design, finding, item));
  return {
    design,
    findings,
    ours: tally(findings),
    kicad: { open: opens.length, errors: report.filter(({ isError }) => isError).length },
    places,
    missed: places.filter((entry) => !findings.some((finding) => answers(entry, finding))),
  };
}

/** The opens that are left after our own refill, which need not be KiCad's to the micrometre. */
export async function opensAfterRefill(design) {
  const refilled = applyChanges(design, await fillPours(design, "all"));
  return tally(checkDesign(refilled, "drc")).open;
}

function comesFromFont({ items }) {
  return items.some(({ text }) => /^(PCB Text|Footprint Text|Reference|Value)\b/.test(text));
}

/** KiCad names an item by its kind and its origin. */
function isAbout(design, finding, { x, y, text }) {
  if (/ on Edge.Cuts$/.test(text))
    return ["edge-clearance", "outline", "silk-at-edge"].includes(finding.rule);
  if (text.startsWith("Rule Area")) return finding.rule === "keep-out";
  if (text.startsWith("Zone")) return finding.refs.some(({ table }) => table === "pours");
  // A footprint's polygon is given in the footprint's own coordinates.
  if (text.startsWith("Polygon")) return finding.objects.some((name) => name.startsWith("graphic"));
  const [, number, reference] = /[Pp]ad (\S+) .*\bof (\S+)/.exec(text) ?? [];
  if (number && number !== "of" && !number.startsWith("[")) {
    return finding.objects.includes(`pad ${reference}.${number}`);
  }
  return finding.refs.some((ref) =>
    originsOf(design, ref).some((origin) => distance(origin, at(x, y)) <= ROUNDING),
  );
}

function originsOf(design, { table, id }) {
  const record = design[table].get(id);
  if (table === "tracks") return [record.start, ...(record.mid ? [centreOf(record)] : [])];
  if (table === "graphics") return formPoints(record.form);
  if (table !== "parts") return record.at ? [record.at] : [];
  const { transform, pads, graphics } = placedPart(design, id);
  const drawn = graphics.flatMap(({ form }) => formPoints(form));
  return [transform.at, ...pads.map((pad) => pad.transform.at), ...drawn];
}

function formPoints(form) {
  const points = Object.values(form)
    .flat()
    .filter((value) => value?.x !== undefined);
  return form.mid ? [...points, centreOf(form)] : points;
}

const centreOf = (arc) => sweepOf(arc)?.center ?? arc.start;
