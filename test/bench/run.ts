import { cpus } from "node:os";
import { benchAutorouting } from "./autorouting.ts";
import { benchBlocks } from "./blocks.ts";
import { benchEditing } from "./editing.ts";
import { benchFinding } from "./finding.ts";
import { benchPlacing } from "./placing.ts";
import { benchPushing } from "./pushing.ts";
import { benchRefilling } from "./refilling.ts";
import { benchRouting } from "./routing.ts";
import { benchStarting } from "./starting.ts";
import { benchSwapping } from "./swapping.ts";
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
  autorouting: benchAutorouting,
  swapping: benchSwapping,
  placing: benchPlacing,
};
const words = process.argv.slice(2);
const chosen = words.length > 0 ? words.filter((word) => word in BENCHES) : Object.keys(BENCHES);
const rest = words.filter((word) => !(word in BENCHES));
if (rest.length > 0 && !chosen.includes("autorouting") && !chosen.includes("placing")) {
  console.error(`No bench is called ${rest[0]}. There are: ${Object.keys(BENCHES).join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
const missed = [];
for (const name of chosen) missed.push(...(await BENCHES[name](rest)));
console.log(missed.length === 0 ? "\nNo target was missed." : `\nMissed:\n${missed.join("\n")}`);
process.exitCode = missed.length === 0 ? 0 : 1;
