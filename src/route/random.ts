/** Numbers that follow from a seed alone. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed | 0;
  }

  /** From 0 up to 1: a Weyl sequence, put through the 32-bit finaliser of MurmurHash3. */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items[Math.floor(this.next() * items.length)];
  }

  /** Sorts by a key, after multiplying each key by a random factor from 1 up to 2. */
  roughlySorted<Item>(items: readonly Item[], keyOf: (item: Item) => number): Item[] {
    return items
      .map((item) => ({ item, key: keyOf(item) * (1 + this.next()) }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  }
}
