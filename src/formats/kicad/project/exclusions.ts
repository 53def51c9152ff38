import { checkBoard } from "../../../board/checks/index.ts";
import type { Design } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import type { Json } from "../../../design/foreign.ts";
import { BOARD_RULES, type RuleName } from "../../../design/rule-names.ts";
import type { Waiver } from "../../../design/sheets.ts";
import { boxHolds, growBox } from "../../../geometry/box.ts";
import { distance, type Point } from "../../../geometry/point.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import type { Reading } from "../../format.ts";
import { asArray, asObject, asString, residueOf } from "../residue.ts";
import { KICAD } from "../versions.ts";
import { culpritIds, isAbout, type Known, thingsById } from "./culprit-ids.ts";
import { severityKeys } from "./severities.ts";

/** One of a project's `drc_exclusions`: `code|x|y|id|id`, in KiCad 9 paired with a comment. */
interface Exclusion {
  readonly entry: Json;
  readonly code: string;
  readonly at: Point;
  readonly ids: readonly string[];
  readonly comment: string | undefined;
}

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const NO_ID = "00000000-0000-0000-0000-000000000000";

/** KiCad's marker lies on or between its items. One that is further off is from before a move. */
const MARKER_REACH: Length = mm(1);

/** KiCad's further codes for faults that one of our rules finds. */
const FURTHER_CODES: Readonly<Record<string, readonly string[]>> = {
  short: ["tracks_crossing", "zones_intersect"],
  clearance: ["zones_intersect"],
  "hole-to-hole": ["hole_near_hole", "hole_to_hole", "holes_co_located"],
  "drill-size": ["microvia_drill_out_of_range"],
  "silk-at-edge": ["silk_over_copper"],
};

/** Makes a waiver of each exclusion in the board's project, and reports those that find no fault. */
export function withExclusions(reading: Reading): Reading {
  const { design } = reading;
  const entries = keptEntries(design);
  if (entries.length === 0) return reading;
  const waivers = new Map<string, Waiver>(design.waivers);
  const unmatched: string[] = [];
  const find = finder(design);
  for (const exclusion of entries.map(readExclusion)) {
    const key = find(exclusion)?.key;
    if (key === undefined) unmatched.push(exclusion.code || "unreadable");
    else waivers.set(key, { reason: exclusion.comment || "excluded in KiCad" });
  }
  const codes = [...new Set(unmatched)].sort().join(", ");
  const note = `${unmatched.length} of the project's ${entries.length} exclusions match no finding that can be waived here, and are only kept for KiCad: ${codes}.`;
  const notes = unmatched.length > 0 ? [...reading.notes, note] : reading.notes;
  return { ...reading, design: { ...design, waivers }, notes };
}

/**
 * The exclusions to write, or none if those that came with the design serve as they are. `asWritten`
 * reads back the board that is being written, whose things all have their ids.
 */
export function writtenExclusions(
  design: Design,
  asWritten: () => Design,
  version: number,
): { entries?: Json[]; notes: string[] } {
  const kept = keptEntries(design).map(readExclusion);
  const hasOwn = [...design.waivers.keys()].some(isOfBoard);
  if (kept.length === 0 && !hasOwn) return { notes: [] };
  const { rules, netClasses, nets, waivers } = design;
  const written = asWritten();
  const about = { ...written.about, variables: design.about.variables };
  const board = { ...written, about, rules, netClasses, nets, waivers };
  const find = finder(board);
  const matches = kept.map((exclusion) => ({ ...exclusion, finding: find(exclusion) }));
  const entries = matches
    .filter(({ finding }) => finding?.waived ?? !finding)
    .map((it) => it.entry);
  const fresh = checkBoard(board).filter(
    ({ waived, key }) => waived && !matches.some(({ finding }) => finding?.key === key),
  );
  const made = fresh.flatMap((finding) => entryFor(board, finding, version));
  const notes = [
    made.length > 0 &&
      `${made.length} waived finding(s) were written as exclusions. KiCad honours one only if its own marker is in the very same place, so some may show there again.`,
    fresh.length > made.length &&
      `${fresh.length - made.length} waived finding(s) are of rules that KiCad lacks, and were left out.`,
  ];
  return { entries: [...entries, ...made], notes: notes.filter((note) => note !== false) };
}

function isOfBoard(key: string): boolean {
  return BOARD_RULES.some((rule) => key.startsWith(`${rule} `));
}

function keptEntries({ about }: Design): readonly Json[] {
  const board = asObject(asObject(residueOf(about).project).board);
  return asArray(asObject(board.design_settings).drc_exclusions);
}

function readExclusion(entry: Json): Exclusion {
  const [text, comment] = Array.isArray(entry) ? asArray(entry) : [entry];
  const [code = "", x, y, ...rest] = (asString(text) ?? "").split("|");
  const ids = rest.filter((field) => UUID.test(field) && field !== NO_ID);
  const at = { x: Number(x), y: Number(y) };
  return { entry, code: /^\w+$/.test(code) ? code : "", at, ids, comment: asString(comment) };
}

function finder(design: Design): (exclusion: Exclusion) => Finding | undefined {
  const things = thingsById(design);
  const version = Number(residueOf(design.about).version ?? KICAD[6]);
  const codes = new Set(BOARD_RULES.flatMap((rule) => codesOf(rule, version)));
  return ({ code, at, ids }) => {
    const items = ids.map((id) => things.get(id.toLowerCase()));
    const isThere = (item: Known | undefined): item is Known =>
      item !== undefined && (!item.box || boxHolds(growBox(item.box, MARKER_REACH), at));
    if (!codes.has(code) || items.length === 0 || !items.every(isThere)) return undefined;
    return checkBoard(design)
      .filter(({ key, rule }) => key !== undefined && codesOf(rule, version).includes(code))
      .filter((finding) => items.every((item) => isAbout(finding, item)))
      .sort((a, b) => distance(a.at, at) - distance(b.at, at))[0];
  };
}

function codesOf(rule: RuleName, version: number): string[] {
  const keys: Partial<Record<RuleName, string>> = severityKeys(version);
  // Until KiCad 7, copper that touches is a clearance of zero.
  const asClearance = rule === "short" && version <= KICAD[6] ? "clearance" : [];
  return [keys[rule] ?? [], FURTHER_CODES[rule] ?? [], asClearance].flat();
}

function entryFor(board: Design, finding: Finding, version: number): Json[] {
  const [code] = codesOf(finding.rule, version);
  const [first, second = NO_ID] = culpritIds(board, finding);
  if (code === undefined || first === undefined) return [];
  const text = [code, finding.at.x, finding.at.y, first, second].join("|");
  const reason = board.waivers.get(finding.key ?? "")?.reason ?? "";
  return [version > KICAD[8] ? [text, reason] : text];
}
