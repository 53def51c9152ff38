import type { Design } from "../../../design/design.ts";
import { copperStack, layerSpan } from "../../../design/layers.ts";
import type { ViaStack } from "../../../design/stacks.ts";
import type { Length } from "../../../geometry/units.ts";
import { type Atom, type List, list } from "../../sexpr/tree.ts";
import { nameAtom, namesOf, quoted } from "./names.ts";
import { microns } from "./shapes.ts";

/** A padstack has no drill, so the name holds it in the way that KiCad reads: `Via[0-1]_800:400_um`. */
export function viaName({ setup }: Design, via: ViaStack): string {
  const layers = layerSpan(via.from, via.to, setup.copperLayers);
  const depths = [layers[0], layers.at(-1)].map((layer) =>
    copperStack(setup.copperLayers).indexOf(layer ?? ""),
  );
  const rings = via.layerDiameters ? layers.map((layer) => microns(ringOn(via, layer))) : [];
  const sizes = `${microns(via.diameter)}:${microns(via.drill)}`;
  return [`Via[${depths.join("-")}]`, sizes, "um", ...rings, ...(via.micro ? ["micro"] : [])].join(
    "_",
  );
}

export function viaPadstack(design: Design, via: ViaStack, atomOf: (size: Length) => Atom): List {
  const { layers } = namesOf(design);
  const shapes = layerSpan(via.from, via.to, design.setup.copperLayers).map((layer) =>
    list("shape", list("circle", nameAtom(layers, layer), atomOf(ringOn(via, layer)))),
  );
  return list("padstack", quoted(viaName(design, via)), ...shapes, list("attach", "off"));
}

function ringOn({ layerDiameters, diameter }: ViaStack, layer: string): Length {
  return layerDiameters?.[layer] ?? diameter;
}
