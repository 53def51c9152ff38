import type { Ref } from "../../../design/design.ts";
import { compareIds } from "../../../design/difference.ts";
import type { Finding } from "../../../design/finding.ts";

/** An order that depends on the findings alone, and not on when each was found. */
export function compareFindings(a: Finding, b: Finding): number {
  return (
    compareRefs(a.refs, b.refs) ||
    a.at.x - b.at.x ||
    a.at.y - b.at.y ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message) ||
    compareText(JSON.stringify(a), JSON.stringify(b))
  );
}

function compareRefs(first: readonly Ref[], second: readonly Ref[]): number {
  for (const [index, a] of first.entries()) {
    const b = second[index];
    const order = b ? compareText(a.table, b.table) || compareIds(a.id, b.id) : 0;
    if (order !== 0) return order;
  }
  return first.length - second.length;
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
