import type { Airline, Anchor } from "../../board/airlines.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { round } from "../../geometry/point.ts";
import type { Field } from "../field.ts";
import { type Cause, cutPour, unblocked } from "./causes.ts";
import { Inquest } from "./inquest.ts";
import { placeText } from "./wording.ts";

/** An open connection, with why it is open. It is plain data. */
export interface Failure extends Omit<Cause, "words"> {
  readonly net: NetName;
  /** Such as `U3.5`. */
  readonly from: string;
  readonly to: string;
  /** All of it in one line. */
  readonly text: string;
}

/**
 * Says why each of some airlines of `routed`, the finished design, is still open. `field` is that
 * of the last pass that searched for them, if one did.
 */
export function failuresOf(
  field: Field | undefined,
  airlines: readonly Airline[],
  routed: Design,
): Failure[] {
  const inquest = field && new Inquest(field, routed);
  return airlines.map((airline) => {
    const { reason, at, blockers, words } =
      inquest?.causeOf(airline) ??
      cutPour(routed, airline) ??
      unblocked(airline, "not-found", "no pass has searched for it");
    const { net } = airline;
    const [from, to] = [nameOf(routed, airline.from), nameOf(routed, airline.to)];
    const text = `${net}: ${from} to ${to} is open: ${words}`;
    return { net, from, to, at: round(at), reason, blockers, text };
  });
}

function nameOf(design: Design, { item, at }: Anchor): string {
  const kind = item.kind === "fill" ? "pour" : item.kind;
  return item.pad?.name ?? `the ${kind} at ${placeText(design, at)}`;
}
