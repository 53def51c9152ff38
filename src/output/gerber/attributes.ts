import { EDGE, isCopper } from "../../design/layers.ts";
import type { Pad } from "../../design/parts.ts";
import type { Figure } from "../../drawing/figure.ts";
import { field } from "./syntax.ts";

const PAD_PURPOSES: Readonly<Record<Pad["kind"], string>> = {
  through: "ComponentPad",
  surface: "SMDPad,CuDef",
  contact: "ConnectorPad",
  hole: "WasherPad",
};

/** The `.AperFunction` of a figure. */
export function purposeOf({ layer, role, owner, net, pad }: Figure): string | undefined {
  if (layer === EDGE) return "Profile";
  if (!isCopper(layer)) return undefined;
  if (pad) return padPurpose(pad.pad, layer === "F.Cu" || layer === "B.Cu");
  if (role === "via") return "ViaPad";
  if (role === "graphic" && owner.table === "parts") return "EtchedComponent";
  return role === "track" || role === "pour" || net !== "" ? "Conductor" : "NonConductor";
}

/** The format allows pads without a hole on the outer layers only. */
function padPurpose(pad: Pad, outer: boolean): string {
  return outer || pad.drill ? PAD_PURPOSES[pad.kind] : "Conductor";
}

/** A figure's object attributes by name: its net, and the pad or part that it belongs to. */
export function objectAttributes({ layer, role, net, pad }: Figure): Record<string, string> {
  const reference = field(pad?.part.reference ?? "");
  if (!isCopper(layer)) return reference ? { C: reference } : {};
  if (!pad) return net === "" && (role === "text" || role === "graphic") ? {} : { N: field(net) };
  if (!reference || pad.pad.number === "" || pad.pad.kind === "hole") return { N: field(net) };
  // "N/C" is the format's name for every net that has only one pad.
  return { P: `${reference},${field(pad.pad.number)}`, N: net === "" ? "N/C" : field(net) };
}
