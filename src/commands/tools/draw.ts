import { outlineFault } from "../../board/pours/contours.ts";
import { Problem } from "../../files/problem.ts";
import { boxAround, boxCorners } from "../../geometry/box.ts";
import {
  add,
  between,
  type Point,
  rotate,
  round,
  samePoint,
  subtract,
} from "../../geometry/point.ts";
import { type Contour, type Corner, contourEdges } from "../../geometry/sketch.ts";
import { placeText } from "../board/copper/place-text.ts";
import { count } from "../describe.ts";
import type { Session } from "../session.ts";
import type { Preview, Tool } from "../tool.ts";

/** Collects the corners of an area. Two make a rectangle, and one with a point of an arc a circle. */
export class DrawTool implements Tool {
  readonly name = "draw";
  private readonly corners: Corner[] = [];

  constructor(
    private readonly session: Session,
    private readonly title: string,
    /** Throws a Problem if the contour will not do, and then the tool stays. */
    private readonly make: (contour: Contour) => void,
  ) {}

  accept(): void {
    const { pointer } = this.session.view;
    const [first] = this.corners;
    const mayClose = this.corners.length > 2 || this.corners.some(({ mid }) => mid);
    if (first && mayClose && samePoint(first, pointer)) this.finish();
    else if (!this.isMarked(pointer)) this.corners.push(pointer);
  }

  /** The edge from the last corner becomes an arc through the pointer. */
  bend(): void {
    const { pointer } = this.session.view;
    const last = this.corners.at(-1);
    if (!last || this.isMarked(pointer))
      throw new Problem("Mark a corner, then point at the middle of the arc that leaves it.");
    this.corners.splice(-1, 1, { ...last, mid: pointer });
  }

  finish(): void {
    const contour = this.contour();
    if (contour.length < 2)
      throw new Problem("Mark two corners for a rectangle, or three or more.");
    const fault = this.faultOf(contour);
    if (fault) throw new Problem(`${fault} Backspace takes a corner back.`);
    this.make(contour);
    this.session.tool = undefined;
  }

  back(): boolean {
    return this.corners.splice(0).length > 0;
  }

  retract(): boolean {
    const last = this.corners.pop();
    if (last?.mid) this.corners.push({ x: last.x, y: last.y });
    return last !== undefined;
  }

  preview(): Preview {
    const hint = this.corners.at(-1)?.mid ? "Now the arc's end." : "Two make a rectangle.";
    const status = `${this.title}   ${count(this.corners.length, "corner")}   ${hint}`;
    const contour = this.contour();
    const faulty = this.corners.length > 2 && this.faultOf(contour) !== undefined;
    return { status, ghosts: [{ shapes: contourEdges(contour), faulty }] };
  }

  private faultOf(contour: Contour): string | undefined {
    return outlineFault([contour], (at) => placeText(this.session, at));
  }

  private isMarked(point: Point): boolean {
    return this.corners.some(
      (corner) => samePoint(corner, point) || (corner.mid && samePoint(corner.mid, point)),
    );
  }

  private contour(): Contour {
    const { pointer } = this.session.view;
    const corners: Contour = this.isMarked(pointer) ? this.corners : [...this.corners, pointer];
    const [first] = corners;
    if (first?.mid) return corners.length === 1 ? circleAcross(first, first.mid) : corners;
    return corners.length === 2 && !corners[1]?.mid ? boxCorners(boxAround(corners)) : corners;
  }
}

function circleAcross(start: Point, opposite: Point): Contour {
  const center = between(start, opposite);
  return [start, opposite].map(({ x, y }) => ({
    x,
    y,
    mid: round(add(center, rotate(subtract({ x, y }, center), 90))),
  }));
}
