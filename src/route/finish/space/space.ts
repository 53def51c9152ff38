import type { NetName, Via } from "../../../design/artwork.ts";
import { copperStack, type Layer } from "../../../design/layers.ts";
import type { Box } from "../../../geometry/box.ts";
import { memo } from "../../../geometry/memo.ts";
import type { Point } from "../../../geometry/point.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import { Bins } from "../../bins.ts";
import { layersIn, spanOf } from "../../girth.ts";
import type { Job } from "../../job.ts";
import type { Joint, Run } from "../web/web.ts";
import { type Movable, Obstacle } from "./obstacle.ts";
import { clearancesFrom, holeClearancesFrom, type Reserve, sceneryOf } from "./scenery.ts";

const BIN_SIZE: Length = mm(1.5);

/** Fixed and movable copper alike, as strokes by layer, with the clearance that each asks for. */
export class Space {
  readonly stack: readonly Layer[];
  private readonly layers: readonly Bins<Obstacle>[];
  private readonly entered = new Map<Movable, readonly Obstacle[]>();
  private readonly clearances = new Map<string, Length[]>();

  /** It knows nothing of what lies outside the box. */
  constructor(
    private readonly job: Job,
    box: Box,
    reserve?: Reserve,
  ) {
    this.stack = copperStack(job.design.setup.copperLayers);
    this.layers = this.stack.map(() => new Bins(box, BIN_SIZE));
    for (const obstacle of sceneryOf(job, box, reserve)) this.layers[obstacle.layer]?.add(obstacle);
  }

  /** All that a track of this half width would be too near, and some more. */
  near(layer: number, from: Point, to: Point, halfWidth: Length): readonly Obstacle[] {
    return this.layers[layer]?.near(from, to, halfWidth) ?? [];
  }

  /** Notes where a run or via is now, and forgets where it was. */
  enter(net: NetName, movable: Movable): void {
    this.leave(movable);
    const obstacles = "runs" in movable ? this.ofVia(net, movable) : this.ofRun(net, movable);
    for (const obstacle of obstacles) this.layers[obstacle.layer]?.add(obstacle);
    this.entered.set(movable, obstacles);
  }

  leave(movable: Movable): void {
    for (const obstacle of this.entered.get(movable) ?? []) {
      this.layers[obstacle.layer]?.delete(obstacle);
    }
    this.entered.delete(movable);
  }

  layersOf({ via }: Joint): readonly number[] {
    return via ? this.layersOfVia(via) : [];
  }

  private readonly layersOfVia = memo((via: Via) => layersIn(spanOf(this.job.design, via)));

  private ofRun(net: NetName, run: Run): Obstacle[] {
    const { layer, stretches } = run;
    const source = { net, movable: run, clearances: this.clearancesOf("track", net, layer) };
    return stretches.map(({ from, to, width }) => new Obstacle(from, to, width / 2, layer, source));
  }

  private ofVia(net: NetName, joint: Joint): Obstacle[] {
    const { via, at } = joint;
    if (!via) return [];
    return this.layersOf(joint).map((layer) => {
      const diameter = via.layerDiameters?.[this.stack[layer] ?? ""] ?? via.diameter;
      const fromHole = this.clearancesOf("hole", net, layer);
      const clearances = this.clearancesOf("via", net, layer).map((clearance, gauge) =>
        Math.max(clearance, (fromHole[gauge] ?? 0) - (diameter - via.drill) / 2),
      );
      return new Obstacle(at, at, diameter / 2, layer, { net, movable: joint, clearances });
    });
  }

  private clearancesOf(kind: "track" | "via" | "hole", net: NetName, layer: number): Length[] {
    const { job } = this;
    const key = `${kind} ${layer} ${job.planOf(net).facts.gauge.net}`;
    const ask = kind === "hole" ? holeClearancesFrom : clearancesFrom;
    const subject = { kind: kind === "track" ? kind : "via", net } as const;
    const clearances = this.clearances.get(key) ?? ask(job, subject, this.stack[layer] ?? "");
    this.clearances.set(key, clearances);
    return clearances;
  }
}
