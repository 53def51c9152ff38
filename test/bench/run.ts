import { cpus } from "node:os";
import { benchBlocks } from "./blocks.ts";
import { benchEditing } from "./editing.ts";
import { benchFinding } from "./finding.ts";
import { benchPushing } from "./pushing.ts";
import { benchRefilling } from "./refilling.ts";
import { benchRouting } from "./routing.ts";
import { benchStarting } from "./starting.ts";
import { benchWiring } from "./wiring.ts";

const BENCHES = {
  starting: benchStarting,
  wiring: benchWiring,
  finding: benchFinding,
  blocks: benchBlocks,
  editing: benchEditing,
  pushing: benchPushing,
  refilling: benchRefilling,
  routing: benchRouting,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHES);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
const missed = [];
for (const name of chosen) missed.push(...(await BENCHES[name]()));
console.log(missed.length === 0 ? "\nNo target was missed." : `\nMissed:\n${missed.join("\n")}`);
process.exitCode = missed.length === 0 ? 0 : 1;
