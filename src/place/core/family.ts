import type { Pose } from "./poses.ts";
import type { Microns } from "./rect.ts";

/** Parts that should face one way, or with `isAxis` only all lie level or all upright. */
export class Family {
  private readonly counts = new Int32Array(4);
  private size = 0;

  constructor(
    private readonly members: number,
    /** About what it costs that one of many differs. */
    private readonly price: Microns,
    private readonly isAxis: boolean,
  ) {}

  wayOf({ quarter, body }: Pose): number {
    return this.isAxis ? Number(body.height > body.width) : quarter;
  }

  /** Counts a member in with 1 or out with -1, and gives the change in cost. */
  count(pose: Pose, step: 1 | -1): number {
    const before = this.cost();
    const way = this.wayOf(pose);
    this.counts[way] = (this.counts[way] as number) + step;
    this.size += step;
    return this.cost() - before;
  }

  /** By the pairs that differ. */
  cost(): number {
    let alike = 0;
    for (const count of this.counts) alike += count * count;
    return (this.price * (this.size * this.size - alike)) / 2 / (this.members - 1);
  }
}
