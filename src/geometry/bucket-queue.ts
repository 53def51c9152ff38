/** Keys closer than one part in this many count as equal. */
const BUCKETS_PER_UNIT = 8;
/** All keys past the last bucket share it. */
const BUCKETS = 0x100000;
const NONE = 0;

/**
 * A priority queue of whole numbers, the lowest key first and among equals the newest. It keeps a
 * linked list for each key, which is quicker than a heap where keys lie close together.
 */
export class BucketQueue {
  size = 0;
  /** By bucket, its first node. */
  private readonly heads = new Int32Array(BUCKETS);
  /** A node is two numbers in a row: its value, and the next node. */
  private nodes = new Int32Array(4096);
  private lastNode = NONE;
  /** The first of the nodes that were popped. Using them again keeps the queue in the cache. */
  private spare = NONE;
  private lowest = BUCKETS;
  private highest = 0;

  clear(): void {
    this.heads.fill(NONE, this.lowest, this.highest + 1);
    this.size = 0;
    this.lastNode = NONE;
    this.spare = NONE;
    this.lowest = BUCKETS;
    this.highest = 0;
  }

  push(value: number, key: number): void {
    this.pushInto(value, Math.min(BUCKETS, key * BUCKETS_PER_UNIT) | 0);
  }

  /** For keys that are whole numbers of buckets already. */
  pushInto(value: number, key: number): void {
    const bucket = Math.min(BUCKETS - 1, key);
    const node = this.takeNode();
    this.nodes[node] = value;
    this.nodes[node + 1] = this.heads[bucket] ?? NONE;
    this.heads[bucket] = node;
    this.size++;
    if (bucket < this.lowest) this.lowest = bucket;
    if (bucket > this.highest) this.highest = bucket;
  }

  /** The queue must not be empty. */
  pop(): number {
    const { heads, nodes } = this;
    let bucket = this.lowest;
    while (heads[bucket] === NONE) bucket++;
    const node = heads[bucket] ?? NONE;
    heads[bucket] = nodes[node + 1] ?? NONE;
    nodes[node + 1] = this.spare;
    this.spare = node;
    this.lowest = bucket;
    this.size--;
    return nodes[node] ?? 0;
  }

  private takeNode(): number {
    const { spare } = this;
    if (spare !== NONE) {
      this.spare = this.nodes[spare + 1] ?? NONE;
      return spare;
    }
    this.lastNode += 2;
    if (this.lastNode === this.nodes.length) this.grow();
    return this.lastNode;
  }

  private grow(): void {
    const { nodes } = this;
    this.nodes = new Int32Array(2 * nodes.length);
    this.nodes.set(nodes);
  }
}
