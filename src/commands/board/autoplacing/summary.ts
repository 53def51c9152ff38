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
  { placed, misfits, moved, airlines, lifted }: Outcome,
  lengthText: (length: Length) => string,
): string {
  const all = count(placed.length + misfits.length, "part");
  const share = misfits.length > 0 ? `${placed.length} of ${all}` : all;
  const done = improves ? `Moved ${count(moved, "part")}.` : `Placed ${share}.`;
  const routing = routingText(lifted);
  return sentences(
    done,
    `Airlines were ${lengthText(airlines.before)}, now ${lengthText(airlines.after)}.`,
    routing && `Lifted ${routing}.`,
  );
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
