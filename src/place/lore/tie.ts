import type { Id } from "../../design/design.ts";
import type { Lead } from "./circuit.ts";

/** A pad of one part belongs close to a pad of another. Both are keys of `padNets`. */
export interface Tie {
  readonly kind: "decoupler" | "bulk" | "crystal" | "load";
  readonly part: Id;
  readonly pad: string;
  readonly host: Id;
  readonly hostPad: string;
}

export function tie(kind: Tie["kind"], lead: Lead, host: Lead): Tie {
  return { kind, part: lead.part, pad: lead.key, host: host.part, hostPad: host.key };
}
