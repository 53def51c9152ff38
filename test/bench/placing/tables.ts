import { printHead, printRow } from "../timing.ts";

const LEAST_SAMPLES = 3;

const pair = ({ theirs, ours }, figure, digits = 0) =>
  ours[figure] === undefined
    ? "-"
    : `${theirs[figure].toFixed(digits)} / ${ours[figure].toFixed(digits)}`;

const listed = (gains) => gains.map(([kind, more]) => `${more} ${kind}`).join(", ");

export function printBoardsHead() {
  console.log("\nPairs of figures are the designer's / ours. Lengths are in mm.");
  printHead(
    ...["Board", "Parts", "Kept", "Seconds", "Airlines, poured", "Airlines, no pours", "Unplaced"],
    ...["New overlaps", "Decoupling", "Routing, seconds", "Open", "Violations gained"],
    ...["Silk warnings", "Judge"],
  );
}

export function printBoard(result) {
  const { name, failure, design, kept, seconds, unplaced, overlaps, routing } = result;
  if (failure) return printRow(name, failure);
  const { open = "-", gained, silk, judge = "-" } = routing ?? {};
  printRow(
    ...[name, design.parts.size, kept.length, seconds.toFixed(1)],
    ...[pair(result, "pouredMm"), pair(result, "bareMm"), unplaced.length, overlaps.length],
    ...[pair(result, "decouplingMm", 1), routing?.seconds.toFixed(1) ?? "-", open],
    ...[gained ? listed(gained) || 0 : "-", silk ? `${silk.theirs} / ${silk.ours}` : "-", judge],
  );
}

/** Every demo must meet every target. So must three of the samples, if all of them were tried. */
export function missedOnBoards(results, sampleCount) {
  const samples = results.filter(({ isDemo }) => !isDemo);
  const good = samples.filter((result) => faultsOf(result).length === 0);
  if (samples.length > 0)
    console.log(`\n${good.length} of ${samples.length} samples meet every target.`);
  const areEnough = samples.length === sampleCount && good.length >= LEAST_SAMPLES;
  return results
    .filter(({ isDemo, failure }) => isDemo || failure || !areEnough)
    .flatMap((result) => faultsOf(result).map((fault) => `${result.name}: ${fault}.`));
}

function faultsOf({ failure, theirs, ours, unplaced, overlaps, routing }) {
  if (failure) return [failure];
  return [
    ours.pouredMm >= theirs.pouredMm && "the airlines are no shorter than the designer's",
    ours.bareMm >= theirs.bareMm &&
      "without pours, the airlines are no shorter than the designer's",
    unplaced.length > 0 && `unplaced are ${unplaced.join(", ")}`,
    overlaps.length > 0 && `courtyards overlap: ${overlaps.join("; ")}`,
    ours.decouplingMm > theirs.decouplingMm && "capacitors are farther off than the designer's",
    routing?.open > 0 && `${routing.open} open after routing`,
    routing?.gained.length > 0 && `gained ${listed(routing.gained)}`,
  ].filter(Boolean);
}
