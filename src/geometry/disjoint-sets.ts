/** Union-find over the numbers from 0 up to `size`. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size).map((_, member) => member);
  }

  root(member: number): number {
    let current = member;
    while (this.parentOf(current) !== current) {
      this.parents[current] = this.parentOf(this.parentOf(current));
      current = this.parentOf(current);
    }
    return current;
  }

  together(a: number, b: number): boolean {
    return this.root(a) === this.root(b);
  }

  join(a: number, b: number): void {
    this.parents[this.root(b)] = this.root(a);
  }

  /** Sorts items, numbered by their position, into their sets. */
  groups<Item>(items: readonly Item[]): Item[][] {
    const byRoot = new Map<number, Item[]>();
    items.forEach((item, member) => {
      const group = byRoot.get(this.root(member));
      if (group) group.push(item);
      else byRoot.set(this.root(member), [item]);
    });
    return [...byRoot.values()];
  }

  private parentOf(member: number): number {
    return this.parents[member] ?? member;
  }
}
