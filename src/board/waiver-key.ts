import type { Finding } from "../design/finding.ts";
import { type Culprit, pointMark } from "./culprits.ts";

type Fault = Pick<Finding, "rule" | "at" | "layer" | "actual" | "needed">;

/** Net names that hold a reference or a serial number, and so change when parts are renumbered. */
const MADE_UP_NAME = /^(N\$\d+$|N-\d+$|Net-\(|unconnected-\()/;

/**
 * Such as `clearance 12.7,30.48 1x9k2mf`. It is made of the shapes and sizes of the fault alone, so
 * it lasts until those change. A short is also another fault when it joins other named nets.
 */
export function waiverKey(culprits: readonly Culprit[], fault: Fault): string {
  const { rule, actual, needed } = fault;
  const sorted = culprits.toSorted((a, b) => Number(a.mark > b.mark) - Number(a.mark < b.mark));
  const place = sorted.find(({ at }) => at)?.at ?? fault.at;
  const nets = rule === "short" ? culprits.map(({ net = "" }) => net).sort() : [];
  const facts = [
    ...sorted.map(({ mark }) => mark),
    ...nets.filter((net) => !MADE_UP_NAME.test(net)),
    ...[actual, needed].map((size) => size && Math.round(size / 1000)),
    fault.layer,
  ];
  return `${rule} ${pointMark(place)} ${digest(facts.join("\n"))}`;
}

/** FNV-1a. Its 32 bits need only tell apart the findings of one rule in one place. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return (hash >>> 0).toString(36);
}
