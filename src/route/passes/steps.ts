import { outlineOf } from "../../board/outline.ts";
import { layerRole, layerUseOf } from "../../board/rules.ts";
import type { Design } from "../../design/design.ts";
import { copperStack, type Layer } from "../../design/layers.ts";
import { type Box, boxAround } from "../../geometry/box.ts";
import { type Manner, USUAL_MANNER } from "../manner.ts";
import type { Reach } from "../reach.ts";
import type { Pass, Strategy } from "../strategies/strategy.ts";
import { sweepWindows } from "./sweep.ts";

/** One run of a pass. A pass that goes by pairs of layers or by windows has several. */
export interface Step {
  readonly pass: Pass;
  readonly manner: Manner;
  readonly window?: Box;
  /** Its share of the time, roughly. */
  readonly weight: number;
}

const WEIGHTS: Partial<Record<Pass["kind"], number>> = { route: 10, optimise: 5 };

/** A strategy's passes as they apply to a board. One for layers that the board lacks has no step. */
export function stepsOf(strategy: Strategy, design: Design, reach: Reach): Step[] {
  const stack = copperStack(design.setup.copperLayers);
  return strategy.passes.flatMap((pass): Step[] => {
    const weight = WEIGHTS[pass.kind] ?? 1;
    const settings = "settings" in pass ? pass.settings : {};
    // What a strategy says of these is meant for its routing, and would idle the optimiser.
    const eager = pass.kind === "optimise" ? { thrift: true, ripUp: true } : {};
    const asked = { ...USUAL_MANNER, ...strategy.settings, ...eager, ...settings };
    const layers = asked.layers?.filter((layer) => stack.includes(layer));
    if (layers?.length === 0 && "settings" in pass) return [];
    const manner = layers ? { ...asked, layers } : asked;
    if (pass.kind !== "route") return [{ pass, manner, weight }];
    const manners = pass.byPair
      ? layerPairs(design, layers ?? stack).map((pair) => ({ ...manner, layers: pair }))
      : [manner];
    const windows = pass.sweep
      ? sweepWindows(reach.window ?? boardBox(design), pass.sweep, reach.airlines(design))
      : [undefined];
    const each = weight / (manners.length * windows.length);
    return manners.flatMap((own) =>
      windows.map((window) => ({ pass, manner: own, window, weight: each })),
    );
  });
}

/** The two outermost layers for signals, and then the others two by two. */
function layerPairs(design: Design, among: readonly Layer[]): Layer[][] {
  const open = copperStack(design.setup.copperLayers).filter((layer) => {
    const { disabled, noAutoroute } = layerUseOf(design, layer);
    return (
      among.includes(layer) && layerRole(design, layer) === "signal" && !disabled && !noAutoroute
    );
  });
  const order = [...new Set([...open.slice(0, 1), ...open.slice(-1), ...open])];
  return order.flatMap((_, index) => (index % 2 === 0 ? [order.slice(index, index + 2)] : []));
}

function boardBox(design: Design): Box {
  return boxAround(outlineOf(design).areas.flatMap(({ outline }) => outline));
}
