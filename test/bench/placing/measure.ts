// Places and routes one board with the built program, beside what its designer made of it.
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { openDesign } from "../../../src/formats/index.ts";
import { roleOf } from "../../../src/place/lore/roles.ts";
import { DEMOS, etchkey, judge, scratch } from "../../support/outside.ts";
import { errorsByRule, figuresOf } from "./figures.ts";

/** Runs a verb that writes `output`. Status 1 only says that it left something undone. */
export function timed(verb, input, output, ...flags) {
  const began = performance.now();
  const { status, stderr } = etchkey(verb, input, "-o", output, ...flags);
  if (![0, 1].includes(status) || !existsSync(output)) {
    throw new Error(`${verb}: ${stderr.trim().split("\n").at(-1) || `status ${status}`}`);
  }
  return (performance.now() - began) / 1000;
}

export const unplacedIn = ({ parts }) =>
  [...parts.values()].flatMap(({ placement, reference }) => (placement?.waiting ? reference : []));

/** The result is in the file `placed`. The designer's and our figures are as `figuresOf` gives them. */
export async function placeAfresh(path, ...flags) {
  const placed = join(scratch(), basename(path));
  const { design: original } = await openDesign(path);
  const kept = connectorsOf(original);
  const seconds = timed("place", path, placed, "--afresh", "--keep", kept.join(), ...flags);
  const { design } = await openDesign(placed);
  const [theirs, ours] = [await figuresOf(original), await figuresOf(design)];
  const overlaps = ours.overlaps.filter((pair) => !theirs.overlaps.includes(pair));
  const unplaced = unplacedIn(design);
  return { path, placed, original, design, kept, seconds, theirs, ours, overlaps, unplaced };
}

/** What is open after routing, and the errors that the designer's unrouted board does not have. */
export function routeAfter({ path, placed, theirs }) {
  const routed = join(scratch(), basename(path));
  const seconds = timed("route", placed, routed);
  const verdict = path.startsWith(DEMOS) ? kicadVerdict(path, routed) : ownVerdict(theirs, routed);
  return { routed, seconds, ...verdict };
}

/** With all that the designer called so, such as the sockets of a programmer. */
function connectorsOf(design) {
  const isConnector = ([id, { reference }]) =>
    roleOf(design, id) === "connector" || /^[JP]\d/.test(reference);
  return [...new Set([...design.parts].filter(isConnector).map(([, part]) => part.reference))];
}

function kicadVerdict(path, routed) {
  const bare = join(scratch(), "bare.kicad_pcb");
  judge("kicad-judge", "unroute", path, bare);
  const before = judge("kicad-judge", "drc", bare, "--refill").violations;
  const { unconnected, violations } = judge("kicad-judge", "drc", routed);
  const isSilk = ([kind]) => kind.startsWith("silk");
  const silkIn = (counts) =>
    Object.entries(counts)
      .filter(isSilk)
      .reduce((sum, [, count]) => sum + count, 0);
  return {
    judge: "KiCad",
    open: unconnected,
    gained: gains(before, violations).filter((gain) => !isSilk(gain)),
    silk: { theirs: silkIn(before), ours: silkIn(violations) },
  };
}

function ownVerdict(theirs, routed) {
  const { open, findings } = JSON.parse(etchkey("check", routed, "--only", "drc", "--json").stdout);
  return { judge: "Etchkey", open, gained: gains(theirs.errors, errorsByRule(findings)) };
}

/** Each kind of violation that there are more of, with how many more. */
function gains(before, after) {
  return Object.entries(after)
    .map(([kind, count]) => [kind, count - (before[kind] ?? 0)])
    .filter(([, more]) => more > 0);
}
