import type { Copper } from "../../../board/copper.ts";
import type { NetName, Via } from "../../../design/artwork.ts";
import type { Layer } from "../../../design/layers.ts";
import { DisjointSets } from "../../../geometry/disjoint-sets.ts";
import { distance, nearestOnLine, type Point, samePoint } from "../../../geometry/point.ts";
import { PointMap } from "../../../geometry/point-map.ts";
import { type Joint, type Run, type Stretch, Web } from "./web.ts";

/** A track while its web is being made. */
export interface Strand extends Stretch {
  readonly copper: Copper;
  readonly layer: number;
  /** What it has been cut into. Each has one stretch. */
  readonly runs: Run[];
}

/** A web in the making, which knows what lies at each point and what is connected so far. */
export class Loom {
  readonly web: Web;
  private readonly jointsAt = new PointMap<(Joint | undefined)[]>();
  private readonly numbers = new Map<Copper, number>();
  private readonly sets: DisjointSets;

  constructor(
    net: NetName,
    readonly stack: readonly Layer[],
    copper: readonly Copper[],
  ) {
    this.web = new Web(net);
    for (const item of copper) this.numbers.set(item, this.numbers.size);
    this.sets = new DisjointSets(copper.length);
  }

  join(a: Copper, b: Copper): void {
    this.sets.join(this.numberOf(a), this.numberOf(b));
  }

  areJoined(a: Copper, b: Copper): boolean {
    return this.sets.together(this.numberOf(a), this.numberOf(b));
  }

  layersOf(item: Copper): number[] {
    return [...item.shapes.keys()].map((name) => this.stack.indexOf(name));
  }

  /** Vias come before all tracks. */
  addVia(via: Via, copper: Copper): Joint {
    const joint = this.web.addJoint(via.at, via);
    const byLayer = this.jointsAt.get(via.at) ?? this.jointsAt.add(via.at, []);
    for (const layer of this.layersOf(copper)) byLayer[layer] = joint;
    return joint;
  }

  addRun(stretch: Stretch, layer: number, keepsWidth: boolean): Run {
    const [from, to] = [this.jointAt(stretch.from, layer), this.jointAt(stretch.to, layer)];
    return this.web.add({ layer, from, to, stretches: [stretch], keepsWidth });
  }

  /** The joint at a point of a track, which is cut there if need be. */
  jointOn(strand: Strand, at: Point): Joint {
    const { runs, layer, width } = strand;
    const tip = samePoint(at, strand.from) || samePoint(at, strand.to);
    if (tip) return this.jointAt(at, layer);
    const away = ({ from, to }: Run): number => distance(at, nearestOnLine(at, from.at, to.at));
    const run = runs.reduce((nearest, each) => (away(each) < away(nearest) ? each : nearest));
    const [from, to] = [run.from.at, run.to.at];
    if (!samePoint(at, from) && !samePoint(at, to)) {
      this.web.delete(run);
      const first = this.addRun({ from, to: at, width }, layer, run.keepsWidth);
      const second = this.addRun({ from: at, to, width }, layer, run.keepsWidth);
      runs.splice(runs.indexOf(run), 1, first, second);
    }
    return this.jointAt(at, layer);
  }

  private jointAt(at: Point, layer: number): Joint {
    const byLayer = this.jointsAt.get(at) ?? this.jointsAt.add(at, []);
    byLayer[layer] ??= this.web.addJoint(at);
    return byLayer[layer];
  }

  private numberOf(item: Copper): number {
    return this.numbers.get(item) ?? 0;
  }
}
