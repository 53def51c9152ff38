import { type CopperDraft, refKey } from "../../../board/track-edits/draft.ts";
import { routingRefs } from "../../../board/track-edits/verdict.ts";
import type { Change } from "../../../design/change.ts";
import { compareNames, type Design, type Ref } from "../../../design/design.ts";
import { count } from "../../describe.ts";
import { netOf } from "../../things.ts";

const MOST_NAMED = 3;

/** The records that an edit changes only to make room for a draft. */
export function pushedIn(changes: readonly Change[], draft: CopperDraft): Ref[] {
  const own = new Set(routingRefs(draft.changes).map(refKey));
  return routingRefs(changes).filter((ref) => !own.has(refKey(ref)));
}

/** A sentence that names the nets which were pushed aside, or nothing. */
export function pushReport(before: Design, after: Design, pushed: readonly Ref[]): string {
  // New copper may have taken the id of a segment that the push removed.
  const names = pushed.map((ref) => netOf(before, ref) || netOf(after, ref) || "no net");
  const nets = [...new Set(names)].sort(compareNames);
  if (nets.length === 0) return "";
  return `Pushed ${nets.length > MOST_NAMED ? count(nets.length, "net") : nets.join(", ")}.`;
}
