import type { Length } from "../../../geometry/units.ts";
import { count } from "../../describe.ts";
import { listed, sentences } from "../blocks/selection.ts";
import { referencesOf } from "./choosing.ts";
import type { Outcome, Request, Routing } from "./placing.ts";

/** Such as `12 tracks and 1 via`, or nothing where there is none. */
export function routingText({ tracks, vias }: Routing): string {
  const counts = [tracks > 0 && count(tracks, "track"), vias > 0 && count(vias, "via")];
  return counts.filter(Boolean).join(" and ");
}

export function summaryOf(
  { improves }: Request,
  outcome: Outcome,
  lengthText: (length: Length) => string,
): string {
  const { placed, misfits, moved, lifted } = outcome;
  const all = count(placed.length + misfits.length, "part");
  const share = misfits.length > 0 ? `${placed.length} of ${all}` : all;
  const done = improves ? `Moved ${count(moved, "part")}.` : `Placed ${share}.`;
  const routing = routingText(lifted);
  return sentences(done, airlinesText(outcome, lengthText), routing && `Lifted ${routing}.`);
}

/** The status line leaves out what pours join, so it shows less than this. */
function airlinesText(
  { airlines, isComparable, design }: Outcome,
  lengthText: (length: Length) => string,
): string {
  const [before, after] = [airlines.before, airlines.after].map(lengthText);
  const subject = design.pours.size > 0 ? "Without pours, airlines" : "Airlines";
  const isChanged = isComparable && before !== after;
  return isChanged ? `${subject} were ${before}, now ${after}.` : `${subject} are ${after}.`;
}

/** Empty if every part has found a place. */
export function misfitsText({ design, misfits, lackingArea }: Outcome): string {
  if (misfits.length === 0) return "";
  const ids = misfits.map(({ id }) => id);
  return sentences(`Not placed: ${listed(referencesOf(design, ids))}.`, lackText(lackingArea));
}

/** The area is in mm². */
export function lackText(area: number): string {
  return area > 0 ? `About ${Math.ceil(area)} sq mm of room is lacking.` : "";
}
