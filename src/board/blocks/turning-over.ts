import { type Change, put, revise } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { flipLayer, type Layer } from "../../design/layers.ts";
import type { CustomRule } from "../../design/special-rules.ts";
import { valueKey } from "../../design/stacks.ts";
import type { Point } from "../../geometry/point.ts";

/** A layer's name in quotes, as a rule's condition has it. */
const QUOTED_LAYER = /(?<=')(?:F|B|In\d+)\.[\w*]+(?=')/g;

/** What goes along with a whole board: its origin, and on a flip all that is set layer by layer. */
export function carrySettings(
  design: Design,
  move: (point: Point) => Point,
  flipped: boolean,
): Change[] {
  const { auxiliaryOrigin } = design.setup;
  const origin = { auxiliaryOrigin: auxiliaryOrigin && move(auxiliaryOrigin) };
  const changes = flipped ? turnOver(design, origin) : [revise(design, "setup", origin)];
  return changes.filter(({ before = {}, after = {} }) => valueKey(before) !== valueKey(after));
}

function turnOver(design: Design, origin: Pick<Design["setup"], "auxiliaryOrigin">): Change[] {
  const { setup, rules } = design;
  const flip = (layer: Layer): Layer => flipLayer(layer, setup.copperLayers);
  const rekeyed = <Value>(table: Readonly<Record<Layer, Value>> | undefined, keyOf = flip) =>
    table && Object.fromEntries(Object.entries(table).map(([key, value]) => [keyOf(key), value]));
  const flipRule = (rule: CustomRule): CustomRule => ({
    ...rule,
    layers: rule.layers?.map(flip),
    condition: rule.condition?.replace(QUOTED_LAYER, flip),
  });
  const special = rules.special && {
    ...rules.special,
    layers: rekeyed(rules.special.layers),
    custom: rules.special.custom?.map(flipRule),
  };
  const nets = [...design.nets].flatMap(([name, net]) =>
    net.layers ? put(design, "nets", name, { ...net, layers: net.layers.map(flip) }) : [],
  );
  const ofSetup = revise(design, "setup", {
    ...origin,
    layerUses: rekeyed(setup.layerUses),
    // The name of an inner layer says what it holds, and that of an outer one where it is.
    layerNames: rekeyed(setup.layerNames, (layer) =>
      layer.startsWith("In") ? flip(layer) : layer,
    ),
    tenting: { front: setup.tenting.back, back: setup.tenting.front },
  });
  return [ofSetup, revise(design, "rules", { special }), ...nets];
}
