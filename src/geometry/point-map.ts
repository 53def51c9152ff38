import type { Point } from "./point.ts";

/** Values by exact point. It is much quicker than a map whose keys spell the points. */
export class PointMap<Value> {
  /** In the order in which they were added. */
  readonly entries: { readonly at: Point; readonly value: Value }[] = [];
  private readonly columns = new Map<number, Map<number, Value>>();

  get({ x, y }: Point): Value | undefined {
    return this.columns.get(x)?.get(y);
  }

  /** For a point that has no value yet. */
  add(at: Point, value: Value): Value {
    const column = this.columns.get(at.x) ?? new Map<number, Value>();
    this.columns.set(at.x, column.set(at.y, value));
    this.entries.push({ at, value });
    return value;
  }
}
