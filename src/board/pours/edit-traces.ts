import { isDeepStrictEqual } from "node:util";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import type { Box } from "../../geometry/box.ts";
import type { Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { type Copper, copperOf, layersOf } from "../copper.ts";
import { keepOutsOf } from "../keep-outs.ts";
import { outlineOf } from "../outline.ts";
import { netClassOf } from "../rules.ts";
import { differingPieces } from "./differing-pieces.ts";
import { poursInOrder } from "./order.ts";

/** A place where an edit took away or put down something that pours heed. */
export interface Trace {
  readonly layers: readonly Layer[];
  readonly shapes: readonly Shape[];
  readonly box: Box;
  /** How much further than usual its effect may go. */
  readonly reach?: Length;
}

export function changesWholeBoard(before: Design, after: Design): boolean {
  return !isDeepStrictEqual(boardWideFacts(before), boardWideFacts(after));
}

/**
 * Compares what pours depend on, so that a new value, lock or silkscreen leaves no trace. The traces
 * come as they are asked for, since the first often settles the matter.
 */
export function* tracesOf(before: Design, after: Design): Generator<Trace> {
  for (const [old, now] of differingPieces(before, after)) {
    yield* differing(copperFacts(old, now), copperFacts(now, old));
  }
  yield* differing(keepOutFacts(before), keepOutFacts(after));
  yield* differing(pourFacts(before), pourFacts(after));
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
  return [minClearance, holeClearance, edgeClearance, design.setup.copperLayers, edges, areas];
}

/** Leaves out what `other` shares, which after most edits is nearly everything. */
function copperFacts(design: Design, other: Design): Facts {
  const sameClasses = design.nets === other.nets && design.netClasses === other.netClasses;
  const shared = new Set(sameClasses ? copperOf(other) : []);
  const facts: Facts = new Map();
  for (const item of copperOf(design)) {
    if (item.kind === "fill" || shared.has(item)) continue;
    const key = `${item.owner.table} ${item.owner.id}`;
    const traces = facts.get(key) ?? [];
    traces.push({ ...copperTrace(item), details: copperDetails(design, item) });
    facts.set(key, traces);
  }
  return facts;
}

function copperTrace(item: Copper): Trace {
  const { box, hole, pad } = item;
  const rings = [...item.shapes.values(), ...(item.droppedRings?.values() ?? [])];
  const shapes = [...new Set(rings)].flat().concat(hole?.shape ?? []);
  const reach = pad?.pad.thermalGap ?? pad?.footprint.thermalGap;
  return { layers: [...layersOf(item)], shapes, box, reach };
}

function copperDetails(design: Design, { net, pad, shapes }: Copper): unknown[] {
  const overrides = pad ? [pad.pad, pad.footprint] : [];
  return [
    net,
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
      const { stale, name, locked, foreign, ...settings } = pour;
      const details = [settings, netClassOf(design, pour.net).clearance];
      return [id, [{ layers, shapes, box, details }]];
    }),
  );
}
