import { setFlagsFromString } from "node:v8";

/** Only the V8 of Node 20 has these flags, and another would complain of them. */
const KNOWN_V8 = "11.3.";
const SPARING = "--interrupt-budget=1000000 --max-inlined-bytecode-size-cumulative=500";
const USUAL = "--interrupt-budget=67584 --max-inlined-bytecode-size-cumulative=920";

/**
 * V8 optimises code on spare cores. With a thread on every core there are none, and optimising
 * only the hottest code shortens a run of a few seconds by a fifth.
 */
export async function withSparingCompiler<Result>(work: () => Promise<Result>): Promise<Result> {
  if (!process.versions.v8.startsWith(KNOWN_V8)) return work();
  setFlagsFromString(SPARING);
  try {
    return await work();
  } finally {
    setFlagsFromString(USUAL);
  }
}
