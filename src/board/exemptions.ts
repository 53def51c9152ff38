import type { NetName } from "../design/artwork.ts";
import { sameRef } from "../design/design.ts";
import type { Copper } from "./copper.ts";
import type { PlacedPad } from "./placed-part.ts";

/** Whether two pieces of copper need no space between them, net ties aside. */
export function mayMeet(a: Copper, b: Copper): boolean {
  if (a.net !== "" && a.net === b.net) return true;
  if (a.pad && b.pad && areOnePad(a.pad, b.pad)) return true;
  if (a.net !== "" || b.net !== "") return false;
  // With no nets to go by, only pours, drawings and holes are known to stand apart from tracks.
  if (a.kind === "fill" || b.kind === "fill") return sameRef(a.owner, b.owner);
  return !(isRouting(a) && standsApart(b)) && !(isRouting(b) && standsApart(a));
}

/** Pads that share a number are one pad, unless they have been given two real nets. */
function areOnePad(a: PlacedPad, b: PlacedPad): boolean {
  if (a.partId !== b.partId || a.pad.number === "" || a.pad.number !== b.pad.number) return false;
  return isUnwired(a.net) || isUnwired(b.net);
}

/** KiCad makes up a net for each pad of an unwired pin. */
function isUnwired(net: NetName): boolean {
  return net === "" || net.startsWith("unconnected-(");
}

export function isRouting({ kind }: Copper): boolean {
  return kind === "track" || kind === "via";
}

function standsApart({ kind, hole }: Copper): boolean {
  return kind === "graphic" || kind === "text" || hole?.plated === false;
}
