import { boxCenter, growBox } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import { type Point, turn } from "../../geometry/point.ts";
import { type Line, type Shape, shapeBox } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { type Ground, type Obstacle, obstaclesNear } from "./obstacles.ts";

/** A closed chain of obstacles, none of which leaves room for a track beside the next. */
export interface Wall {
  readonly names: readonly string[];
  /** Where the straight way meets it. */
  readonly at: Point;
}

/** An obstacle that the search has reached along a chain. */
interface Reached {
  readonly obstacle: Obstacle;
  /** Whether that chain crosses the straight way an odd number of times. */
  readonly odd: boolean;
  readonly from?: Reached;
}

/** Finds what walls one end of a line off from the other, within a budget for all its searches. */
export class WallFinder {
  /** `budget` counts the obstacles that may still be looked at. */
  constructor(private budget: number) {}

  /**
   * A closed chain parts two points exactly if it crosses the line between them an odd number of
   * times. So a wall is found when two chains that differ in that lead to one obstacle.
   */
  wallAcross(ground: Ground, way: Line): Wall | undefined {
    if (this.budget <= 0) return undefined;
    const reached = new Map<Shape, Reached>();
    for (const obstacle of this.near(ground, shapeBox(way))) {
      if (reached.has(obstacle.shape) || !meeting(way, obstacle)) continue;
      const queue: Reached[] = [{ obstacle, odd: false }];
      for (const next of queue) {
        if (this.budget <= 0) return undefined;
        if (!reached.has(next.obstacle.shape)) reached.set(next.obstacle.shape, next);
        for (const step of this.stepsFrom(next, ground, way)) {
          const earlier = reached.get(step.obstacle.shape);
          if (earlier && earlier.odd !== step.odd) return wallOf(way, earlier, next);
          if (earlier) continue;
          reached.set(step.obstacle.shape, step);
          queue.push(step);
        }
      }
    }
    return undefined;
  }

  private stepsFrom(from: Reached, ground: Ground, way: Line): Reached[] {
    const { shape, clearance } = from.obstacle;
    const room: Length = way.width + clearance;
    return this.near(ground, growBox(shapeBox(shape), room)).flatMap((obstacle) => {
      if (obstacle.shape === shape) return [];
      const joint = approach([shape], [obstacle.shape], room + obstacle.clearance - 1)?.at;
      if (!joint) return [];
      const crossesOnce = crosses(way, shape, joint) !== crosses(way, obstacle.shape, joint);
      return { obstacle, odd: from.odd !== crossesOnce, from };
    });
  }

  private near(...where: Parameters<typeof obstaclesNear>): Obstacle[] {
    const found = obstaclesNear(...where);
    this.budget -= 1 + found.length;
    return found;
  }
}

function meeting(way: Line, { shape, clearance }: Obstacle): Point | undefined {
  return approach([way], [shape], clearance)?.at;
}

/** Whether the line from a shape's middle to a point crosses the way. */
function crosses({ start, end }: Line, shape: Shape, point: Point): boolean {
  const middle = boxCenter(shapeBox(shape));
  const isLeftOf = (from: Point, to: Point, at: Point): boolean => turn(from, to, at) > 0;
  return (
    isLeftOf(start, end, middle) !== isLeftOf(start, end, point) &&
    isLeftOf(middle, point, start) !== isLeftOf(middle, point, end)
  );
}

/** The two chains as far back as where they part. */
function wallOf(way: Line, one: Reached, other: Reached): Wall {
  const [first, second] = [chainTo(one), chainTo(other)];
  const shared = first.filter((link) => second.includes(link)).length;
  const ring = [...first.slice(shared - 1), ...second.slice(shared)];
  const [at = way.start] = ring.flatMap(({ obstacle }) => meeting(way, obstacle) ?? []);
  return { names: ring.map(({ obstacle }) => obstacle.name), at };
}

function chainTo(last: Reached): Reached[] {
  const chain: Reached[] = [];
  for (let link: Reached | undefined = last; link; link = link.from) chain.push(link);
  return chain.reverse();
}
