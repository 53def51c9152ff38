import { Problem } from "../../files/problem.ts";
import { boxAround, boxCorners } from "../../geometry/box.ts";
import { type Point, samePoint } from "../../geometry/point.ts";
import { ringArea, ringEdges } from "../../geometry/shape.ts";
import { count } from "../describe.ts";
import type { Session } from "../session.ts";
import type { Preview, Tool } from "../tool.ts";

/** Collects the corners of an area. Two corners make a rectangle. */
export class DrawTool implements Tool {
  readonly name = "draw";
  private readonly corners: Point[] = [];

  constructor(
    private readonly session: Session,
    private readonly title: string,
    private readonly make: (ring: readonly Point[]) => void,
  ) {}

  accept(): void {
    const { pointer } = this.session.view;
    const [first] = this.corners;
    if (first && this.corners.length > 2 && samePoint(first, pointer)) this.finish();
    else if (!this.corners.some((corner) => samePoint(corner, pointer))) this.corners.push(pointer);
  }

  finish(): void {
    const ring = this.ring();
    if (ringArea(ring) === 0)
      throw new Problem("Mark two corners for a rectangle, or three or more.");
    this.make(ring);
    this.session.tool = undefined;
  }

  back(): boolean {
    return this.corners.splice(0).length > 0;
  }

  retract(): boolean {
    return this.corners.pop() !== undefined;
  }

  preview(): Preview {
    const status = `${this.title}   ${count(this.corners.length, "corner")}   Two make a rectangle.`;
    return { status, ghosts: [{ shapes: ringEdges(this.ring()) }] };
  }

  private ring(): readonly Point[] {
    const { pointer } = this.session.view;
    const marked = this.corners.some((corner) => samePoint(corner, pointer));
    const points = marked ? this.corners : [...this.corners, pointer];
    return points.length === 2 ? boxCorners(boxAround(points)) : points;
  }
}
