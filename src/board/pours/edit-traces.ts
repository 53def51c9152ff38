import { isDeepStrictEqual } from "node:util";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { copperStack, type Layer } from "../../design/layers.ts";
import type { Box } from "../../geometry/box.ts";
import { listDifference } from "../../geometry/list-difference.ts";
import type { Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { type Copper, copperOf, layersOf } from "../copper.ts";
import { keepOutsOf } from "../keep-outs.ts";
import { outlineOf } from "../outline.ts";
import { layerUseOf, netClassOf, sameSpecialRules } from "../rules.ts";
import { poursInOrder } from "./order.ts";

/** A place where an edit took away or put down something that pours heed. */
export interface Trace {
  readonly layers: readonly Layer[];
  readonly shapes: readonly Shape[];
  readonly box: Box;
  /** Copper of a pour's own net can join or cut off its islands from anywhere. */
  readonly net?: NetName;
  /** How much further than usual its effect may go. */
  readonly reach?: Length;
}

export function changesWholeBoard(before: Design, after: Design): boolean {
  return (
    !isDeepStrictEqual(boardWideFacts(before), boardWideFacts(after)) ||
    !sameSpecialRules(before, after)
  );
}

/** Compares what pours depend on, so that a new value, lock or silkscreen leaves no trace. */
export function tracesOf(before: Design, after: Design): Trace[] {
  const { removed, added } = listDifference(copperOf(before), copperOf(after));
  const reclassed = reclassedNets(before, after);
  const onThoseNets = (design: Design): readonly Copper[] =>
    reclassed.size > 0 ? copperOf(design).filter(({ net }) => reclassed.has(net)) : [];
  const samePours = before.pours === after.pours && reclassed.size === 0;
  return [
    differing(
      copperFacts(before, [...onThoseNets(before), ...removed]),
      copperFacts(after, [...onThoseNets(after), ...added]),
    ),
    differing(keepOutFacts(before), keepOutFacts(after)),
    samePours ? [] : differing(pourFacts(before), pourFacts(after)),
  ].flat();
}

function reclassedNets(before: Design, after: Design): Set<NetName> {
  if (before.nets === after.nets && before.netClasses === after.netClasses) return new Set();
  const users = [...copperOf(after), ...after.pours.values()];
  const nets = [...new Set(users.map(({ net }) => net))];
  return new Set(
    nets.filter((net) => netClassOf(before, net).clearance !== netClassOf(after, net).clearance),
  );
}

/** A trace with all else about its source that matters to pours, by the record it comes from. */
type Facts = Map<string, (Trace & { readonly details: unknown })[]>;

function differing(before: Facts, after: Facts): Trace[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((key) => {
    const [old = [], now = []] = [before.get(key), after.get(key)];
    return isDeepStrictEqual(old, now) ? [] : [...old, ...now];
  });
}

function boardWideFacts(design: Design): unknown[] {
  const { minClearance, holeClearance, edgeClearance } = design.rules;
  const { edges, areas } = outlineOf(design);
  const disabled = copperStack(design.setup.copperLayers).map(
    (layer) => layerUseOf(design, layer).disabled === true,
  );
  return [minClearance, holeClearance, edgeClearance, disabled, edges, areas];
}

function copperFacts(design: Design, items: readonly Copper[]): Facts {
  const facts: Facts = new Map();
  for (const item of new Set(items)) {
    if (item.kind === "fill") continue;
    const key = `${item.owner.table} ${item.owner.id}`;
    const traces = facts.get(key) ?? [];
    traces.push({ ...copperTrace(item), details: copperDetails(design, item) });
    facts.set(key, traces);
  }
  return facts;
}

function copperTrace(item: Copper): Trace {
  const { box, hole, pad, net } = item;
  const rings = [...item.shapes.values(), ...(item.droppedRings?.values() ?? [])];
  const shapes = [...new Set(rings)].flat().concat(hole?.shape ?? []);
  const reach = pad?.pad.thermalGap ?? pad?.footprint.thermalGap;
  return { layers: [...layersOf(item)], shapes, box, net, reach };
}

function copperDetails(design: Design, { net, pad, shapes }: Copper): unknown[] {
  const overrides = pad ? [pad.pad, pad.footprint] : [];
  return [
    // Special rules may name a part.
    design.rules.special && pad && [pad.name, pad.footprint.name],
    netClassOf(design, net).clearance,
    [...shapes.keys()],
    overrides.map((own) => [own.clearance, own.pourConnection, own.thermalGap, own.spokeWidth]),
    pad && [pad.pad.kind, pad.pad.spokeAngle, pad.pad.clearHull, pad.footprint.netTies],
  ];
}

function keepOutFacts(design: Design): Facts {
  const barring = keepOutsOf(design).filter(({ bars }) => bars.includes("pours"));
  return new Map(
    barring.map(({ owner, layers, shapes, box }) => [
      JSON.stringify([owner, layers, box]),
      [{ layers, shapes, box, details: undefined }],
    ]),
  );
}

function pourFacts(design: Design): Facts {
  return new Map(
    poursInOrder(design).map(({ id, pour, layers, shapes, box }) => {
      const { stale, name, locked, foreign, plane, wholeBoard, ...settings } = pour;
      const details = [settings, netClassOf(design, pour.net).clearance];
      return [id, [{ layers, shapes, box, net: pour.net, details }]];
    }),
  );
}
