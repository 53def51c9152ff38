import { compareNames, type Design, type Ref } from "../../../design/design.ts";
import { count } from "../../describe.ts";
import { netOf } from "../../things.ts";

const MOST_NAMED = 3;

/** A sentence that names the nets which were pushed aside, or nothing. */
export function pushReport(before: Design, after: Design, pushed: readonly Ref[]): string {
  const names = pushed.map((ref) => netOf(after, ref) || netOf(before, ref) || "no net");
  const nets = [...new Set(names)].sort(compareNames);
  if (nets.length === 0) return "";
  return `Pushed ${nets.length > MOST_NAMED ? count(nets.length, "net") : nets.join(", ")}.`;
}
