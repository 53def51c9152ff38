/** A stack of whole numbers that keeps its memory: the nodes that a search must wipe at its end. */
export class Trail {
  size = 0;
  private values = new Int32Array(4096);

  push(value: number): void {
    if (this.size === this.values.length) this.grow();
    this.values[this.size++] = value;
  }

  /** It must not be empty. */
  pop(): number {
    return this.values[--this.size] ?? 0;
  }

  private grow(): void {
    const { values } = this;
    this.values = new Int32Array(2 * values.length);
    this.values.set(values);
  }
}
