import type { Change } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { copperStack, isCopper, type Layer, MAX_COPPER_LAYERS } from "../../design/layers.ts";
import type { Setup } from "../../design/settings.ts";
import { Problem } from "../../files/problem.ts";
import { copperOf } from "../copper.ts";
import { annotationOf } from "../drafting/annotations.ts";
import { withSpecial } from "./edits.ts";
import { listedVias } from "./permissions.ts";

/** Gives the count back, unless the board cannot have that many copper layers. */
export function checkLayerCount(design: Design, count: number): number {
  if (count === design.setup.copperLayers) return count;
  if (!(count >= 2 && count <= MAX_COPPER_LAYERS && count % 2 === 0)) {
    throw new Problem(`Copper layers: give an even number from 2 to ${MAX_COPPER_LAYERS}.`);
  }
  const isLost = (layer: Layer): boolean => !staysWith(count, layer);
  const stranded = usedLayers(design).find(isLost);
  if (stranded) throw new Problem(`Copper layers: there is copper on ${stranded}.`);
  for (const [name, net] of design.nets) {
    const ends = (listedVias(net) ?? []).flatMap(({ from, to }) => [from, to]);
    const needed = [...(net.layers ?? []), ...ends].find(isLost);
    if (needed) throw new Problem(`Copper layers: the rules of net ${name} name ${needed}.`);
  }
  return count;
}

/** Gives the board another setup. What was said of a layer that it loses goes with that layer. */
export function stackChanges(design: Design, { layerNames, layerUses, ...setup }: Setup): Change[] {
  const kept = <Value>(table: Readonly<Record<Layer, Value>> = {}) => {
    const left = Object.entries(table).filter(([layer]) => staysWith(setup.copperLayers, layer));
    return left.length > 0 ? Object.fromEntries(left) : undefined;
  };
  const [names, uses] = [kept(layerNames), kept(layerUses)];
  const after = { ...setup, ...(names && { layerNames: names }), ...(uses && { layerUses: uses }) };
  const change: Change = { section: "setup", before: design.setup, after };
  const { rules } = design;
  if (!rules.special?.layers) return [change];
  const layers = kept(rules.special.layers);
  return [change, { section: "rules", before: rules, after: withSpecial(rules, { layers }) }];
}

function staysWith(count: number, layer: Layer): boolean {
  return !isCopper(layer) || layer.startsWith("*") || copperStack(count).includes(layer);
}

/** Those that records name. Through holes, `*.Cu` and layer markers go with any number of layers. */
function usedLayers(design: Design): Layer[] {
  const flat = copperOf(design).filter(
    ({ hole, kind, owner }) => !hole && kind !== "fill" && !annotationOf(design, owner),
  );
  return [
    ...flat.flatMap((item) => [...item.shapes.keys()]),
    ...[...design.vias.values()].flatMap(({ from, to }) => [from, to]),
    ...[...design.pours.values()].flatMap((pour) => pour.layers),
    ...[...design.annotations.values()].flatMap((each) => ("layer" in each ? each.layer : [])),
  ];
}
