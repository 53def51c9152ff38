import type { MainModule, Path64, Paths64, PolyPath64 } from "clipper2-wasm/dist/clipper2z.d.ts";
import type { Point } from "./point.ts";
import type { Polygon, Ring } from "./shape.ts";

interface Deletable {
  delete(): void;
}

/** Clipper stores X, Y and an unused Z, each as two 32-bit words with the low one first. */
const WORDS_PER_POINT = 6;
const WORD = 2 ** 32;

let loading: Promise<void> | undefined;
let loaded: MainModule | undefined;

/** Must have finished before anything is clipped. Calling it again costs nothing. */
export function loadClipper(): Promise<void> {
  loading ??= import("clipper2-wasm").then(async (exported) => {
    loaded = await exported.default();
  });
  return loading;
}

/** Whether `loadClipper` has finished, for work that has a stand-in until it has. */
export function canClip(): boolean {
  return loaded !== undefined;
}

/** Carries rings to and from Clipper's memory, and knows what is to be freed there. */
export class Workspace {
  private readonly owned: Deletable[] = [];

  constructor(readonly clipper: MainModule) {}

  own<Thing extends Deletable>(thing: Thing): Thing {
    this.owned.push(thing);
    return thing;
  }

  write(rings: readonly Ring[]): Paths64 {
    const paths = this.own(new this.clipper.Paths64());
    const path = this.own(new this.clipper.Path64());
    for (const ring of rings) {
      path.assign(encode(ring));
      paths.push_back(path);
    }
    return paths;
  }

  /** Takes over a result, so the caller need not free it. */
  read(paths: Paths64): Ring[] {
    this.own(paths);
    return Array.from({ length: paths.size() }, (_, index) => decode(this.own(paths.get(index))));
  }

  readTree(parent: PolyPath64): Polygon[] {
    return childrenOf(parent).flatMap((piece) => {
      const holes = childrenOf(piece);
      const ringOf = (node: PolyPath64): Ring => decode(this.own(node.polygon()));
      const own: Polygon = {
        kind: "polygon",
        outline: ringOf(piece),
        holes: holes.map(ringOf),
        width: 0,
      };
      return [own, ...holes.flatMap((hole) => this.readTree(hole))];
    });
  }

  free(): void {
    for (const thing of this.owned) thing.delete();
  }
}

export function withClipper<Result>(work: (space: Workspace) => Result): Result {
  if (!loaded) throw new Error("loadClipper() must finish before polygons are clipped");
  const space = new Workspace(loaded);
  try {
    return work(space);
  } finally {
    space.free();
  }
}

/** A tree owns its nodes, and frees them with itself. */
function childrenOf(node: PolyPath64): PolyPath64[] {
  return Array.from({ length: node.count() }, (_, index) => node.child(index));
}

/** Word by word, which is several times quicker than making a BigInt of each coordinate. */
function encode(ring: Ring): BigInt64Array {
  const words = new Int32Array(ring.length * WORDS_PER_POINT);
  const store = (position: number, value: number): void => {
    words[position] = value % WORD;
    words[position + 1] = Math.floor(value / WORD);
  };
  ring.forEach(({ x, y }, index) => {
    store(index * WORDS_PER_POINT, Math.round(x));
    store(index * WORDS_PER_POINT + 2, Math.round(y));
  });
  return new BigInt64Array(words.buffer);
}

function decode(path: Path64): Ring {
  const view = path.view();
  const words = new Int32Array(view.buffer, view.byteOffset, view.length * 2);
  const load = (position: number): number =>
    ((words[position] ?? 0) >>> 0) + (words[position + 1] ?? 0) * WORD;
  const ring: Point[] = [];
  for (let position = 0; position < words.length; position += WORDS_PER_POINT) {
    ring.push({ x: load(position), y: load(position + 2) });
  }
  return ring;
}
