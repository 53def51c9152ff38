// The boards of the autorouter's bench, with Freerouting's figures for each.
import { readdirSync, readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { boardsUnder, DEMOS, SHARED } from "../../support/outside.ts";

const SAMPLES = join(SHARED, "samples/routing");

/** The fewest that any version reports. It completes the other boards of PCBench. */
const OPEN_ON_PCBENCH = { ESCPT_data: 1, ErgodoneWithHole_ErgoDone: 19 };

const RIVAL_ON_DEMOS = {
  "kit-dev-coldfire-xilinx_5213": { open: 2, seconds: 2279 },
  video: { open: 125, seconds: 1287 },
};

function designsOf(set) {
  const names = readdirSync(join(SAMPLES, set)).filter((name) => name.endsWith(".dsn"));
  return names.sort().map((name) => join(SAMPLES, set, name));
}

/** Open, vias and length are of the published sessions, and the seconds are of this machine. */
function rivalOnDac(name) {
  const lines = readFileSync(join(SHARED, "routing.md"), "utf8").split("\n");
  const row = lines.find((line) => line.startsWith(`| ${name} |`));
  if (!row) throw new Error(`routing.md has no figures for ${name}`);
  const [, , , open, vias, lengthMm, , , , seconds] = row.split("|").map(Number);
  return { open, vias, lengthMm, seconds };
}

export function allBoards() {
  const sets = [
    ["dac2020", designsOf("dac2020"), rivalOnDac],
    ["pcbench", designsOf("pcbench"), (name) => ({ open: OPEN_ON_PCBENCH[name] ?? 0 })],
    ["reported", designsOf("reported"), () => undefined],
    ["demos", boardsUnder(DEMOS), (name) => RIVAL_ON_DEMOS[name]],
  ];
  return sets.flatMap(([set, paths, rivalOn]) =>
    paths.map((path) => {
      const name = basename(path, extname(path));
      return { set, name, path, rival: rivalOn(name) };
    }),
  );
}

/** A word is a set, a board, or else the beginning of boards' names. */
export function boardsCalled(word, boards) {
  const exact = boards.filter(({ set, name }) => set === word || name === word);
  const begun = boards.filter(({ name }) => name.toLowerCase().startsWith(word.toLowerCase()));
  return exact.length > 0 ? exact : begun;
}
