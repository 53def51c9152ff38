import type { Box } from "./box.ts";

/**
 * Boxes that come and go far more often than they are searched. They lie side by side in one
 * array, so that a search through tens of thousands takes a few dozen microseconds.
 */
export class BoxSlots<Value> {
  private edges = new Float64Array(64);
  private readonly values: (Value | undefined)[] = [];
  private readonly free: number[] = [];

  /** Gives the slot by which it is removed. */
  add({ minX, minY, maxX, maxY }: Box, value: Value): number {
    const slot = this.free.pop() ?? this.values.length;
    if (4 * slot >= this.edges.length) this.grow();
    this.values[slot] = value;
    this.edges[4 * slot] = minX;
    this.edges[4 * slot + 1] = minY;
    this.edges[4 * slot + 2] = maxX;
    this.edges[4 * slot + 3] = maxY;
    return slot;
  }

  remove(slot: number): void {
    this.values[slot] = undefined;
    this.free.push(slot);
  }

  search({ minX, minY, maxX, maxY }: Box): Value[] {
    const { edges, values } = this;
    const found: Value[] = [];
    for (let slot = 0; slot < values.length; slot++) {
      const at = 4 * slot;
      if ((edges[at] as number) > maxX || (edges[at + 2] as number) < minX) continue;
      if ((edges[at + 1] as number) > maxY || (edges[at + 3] as number) < minY) continue;
      const value = values[slot];
      if (value !== undefined) found.push(value);
    }
    return found;
  }

  private grow(): void {
    const edges = new Float64Array(2 * this.edges.length);
    edges.set(this.edges);
    this.edges = edges;
  }
}
