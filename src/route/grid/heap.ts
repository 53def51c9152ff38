/** A binary heap of whole numbers, the lowest key first. It allocates only when it grows. */
export class Heap {
  size = 0;
  private keys = new Float32Array(1024);
  private values = new Int32Array(1024);

  push(value: number, key: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, values } = this;
    let hole = this.size++;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      const parentKey = keys[parent] ?? 0;
      if (parentKey <= key) break;
      keys[hole] = parentKey;
      values[hole] = values[parent] ?? 0;
      hole = parent;
    }
    keys[hole] = key;
    values[hole] = value;
  }

  /** The heap must not be empty. */
  pop(): number {
    const { keys, values } = this;
    const lowest = values[0] ?? 0;
    const size = --this.size;
    const key = keys[size] ?? 0;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && (keys[child + 1] ?? 0) < (keys[child] ?? 0)) child++;
      const childKey = keys[child] ?? 0;
      if (childKey >= key) break;
      keys[hole] = childKey;
      values[hole] = values[child] ?? 0;
      hole = child;
    }
    keys[hole] = key;
    values[hole] = values[size] ?? 0;
    return lowest;
  }

  private grow(): void {
    const { keys, values } = this;
    this.keys = new Float32Array(2 * keys.length);
    this.values = new Int32Array(2 * keys.length);
    this.keys.set(keys);
    this.values.set(values);
  }
}
