import { printHead, printRow } from "../timing.ts";

export const sum = (results, figure) =>
  results.reduce((total, each) => total + (figure(each) ?? 0), 0);

export const narrowPercent = (results) =>
  (100 * sum(results, (each) => each.narrowMm)) / (sum(results, (each) => each.lengthMm) || 1);

export function thinnestNeck(results) {
  const necks = results.flatMap(({ neckMm }) => neckMm ?? []);
  return necks.length > 0 ? Math.min(...necks) : undefined;
}

export const shown = (figure, digits = 0) =>
  figure?.toLocaleString("en-US", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  }) ?? "";

/** A column gives its cell for some results: those of one board, or of all for the last row. */
const summed = (title, figure, digits) => [
  title,
  (results) =>
    results.some((each) => figure(each) !== undefined) ? shown(sum(results, figure), digits) : "",
];

const OURS = [
  summed("Connections", (each) => each.connections),
  summed("Open", (each) => each.open),
  summed("Violations gained", (each) => each.gained),
  summed("Vias", (each) => each.vias),
  summed("Track, mm", (each) => each.lengthMm),
  ["Narrow, %", (results) => shown(narrowPercent(results), 1)],
  ["Neck, mm", (results) => shown(thinnestNeck(results), 3)],
  summed("Seconds", (each) => each.seconds, 1),
  ["Peak MB", (results) => shown(Math.max(...results.map((each) => each.megabytes)))],
];

const RIVAL_OPEN = summed("Freerouting: open", ({ rival }) => rival?.open);
const RIVAL_SECONDS = summed("seconds", ({ rival }) => rival?.seconds);

const COLUMNS = {
  dac2020: [
    ...OURS,
    RIVAL_OPEN,
    summed("vias", ({ rival }) => rival.vias),
    summed("mm", ({ rival }) => rival.lengthMm),
    RIVAL_SECONDS,
  ],
  pcbench: [...OURS, RIVAL_OPEN],
  reported: [...OURS, summed("Open when read back", (each) => each.readBack)],
  demos: [...OURS, RIVAL_OPEN, RIVAL_SECONDS],
};

export function printSetHead(set) {
  printHead(set, ...COLUMNS[set].map(([title]) => title));
}

export function printBoard(result) {
  const { set, name, failure, isOwnVerdict } = result;
  if (failure) printRow(name, `failed: ${failure}`);
  else
    printRow(isOwnVerdict ? `${name} †` : name, ...COLUMNS[set].map(([, cell]) => cell([result])));
}

export function printSetFoot(set, results) {
  const routed = results.filter(({ failure }) => !failure);
  if (routed.length > 1) printRow("All", ...COLUMNS[set].map(([, cell]) => cell(routed)));
  if (routed.some(({ isOwnVerdict }) => isOwnVerdict)) {
    console.log(
      "\n† The judge cannot read this design, so the figures are by Etchkey's own check.",
    );
  }
  for (const { name, faults } of routed.filter((each) => each.faults.length > 0)) {
    console.log(`\n${name}: ${faults.slice(0, 3).join("; ")}${faults.length > 3 ? "; ..." : ""}`);
  }
}
