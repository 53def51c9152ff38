import type { Design } from "../../design/design.ts";
import { memoWith } from "../../geometry/memo.ts";
import { type Circuit, circuitOf } from "./circuit.ts";
import { clockTies } from "./clocks.ts";
import { capacitorTies } from "./decoupling.ts";
import { type Supplies, suppliesOf } from "./supplies.ts";
import type { Tie } from "./tie.ts";

export type { Tie };

/** A part has one host. Only a crystal has two ties to it. */
export function tiesOf(design: Design): Tie[] {
  return tiesIn(circuitOf(design), suppliesOf(design));
}

const tiesIn = memoWith((circuit: Circuit, supplies: Supplies): Tie[] => {
  const clocks = clockTies(circuit, supplies);
  const tied = new Set(clocks.map((each) => each.part));
  return [...clocks, ...capacitorTies(circuit, supplies).filter(({ part }) => !tied.has(part))];
});
