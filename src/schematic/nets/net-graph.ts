import type { Instance } from "../hierarchy.ts";
import type { NetPin, Stretch } from "./netlist-types.ts";
import type { Node } from "./wiring.ts";

/** Where a net has several names, the lowest rank wins. A local name adds its sheet's depth. */
export const RANK = { globalLabel: 0, power: 1, supply: 2, label: 3, port: 3.2, member: 3.4 };

export interface Claim {
  readonly name: string;
  readonly rank: number;
}

/** Where the names of nets are paths, as in KiCad, a slash within a name is spelled out. */
export function netNameOn({ netPrefix }: Instance, name: string): string {
  return netPrefix.startsWith("/") ? name.replaceAll("/", "{slash}") : name;
}

/** One piece of a net. Pieces are joined into trees, and each tree is a net. */
export class Piece {
  private parent: Piece = this;
  pins: NetPin[] | undefined;
  stretch: Stretch | undefined;
  claim: Claim | undefined;

  get root(): Piece {
    let piece: Piece = this;
    while (piece.parent !== piece) {
      piece.parent = piece.parent.parent;
      piece = piece.parent;
    }
    return piece;
  }

  join(other: Piece): void {
    other.root.parent = this.root;
  }

  /** Offers a name for the net. */
  name(name: string, rank: number): this {
    if (!this.claim || rank < this.claim.rank) this.claim = { name, rank };
    return this;
  }
}

interface Scope {
  readonly nodes: Map<Node, Piece>;
  readonly names: Map<string, Piece>;
  readonly buses: Map<Node, readonly Piece[]>;
}

/** Hands out the piece of each node and each name, making it when it is first asked for. */
export class NetGraph {
  readonly pieces: Piece[] = [];
  private readonly globals = new Map<string, Piece>();
  private readonly scopes = new Map<string, Scope>();

  fresh(): Piece {
    const piece = new Piece();
    this.pieces.push(piece);
    return piece;
  }

  node(instance: Instance, node: Node): Piece {
    const piece = this.pieceIn(this.scopeOf(instance).nodes, node);
    piece.stretch ??= { instance, node };
    return piece;
  }

  local(instance: Instance, name: string): Piece {
    return this.pieceIn(this.scopeOf(instance).names, name);
  }

  /** A global name also takes in the local one of the sheet that it is on. */
  global(instance: Instance, name: string, rank: number): Piece {
    const piece = this.pieceIn(this.globals, name).name(netNameOn(instance, name), rank);
    piece.join(this.local(instance, name));
    return piece;
  }

  /** Ports of pages meet each other, having no block to meet. */
  betweenPages(name: string): Piece {
    return this.pieceIn(this.globals, `\0${name}`);
  }

  setMembers(instance: Instance, bus: Node, members: readonly Piece[]): void {
    this.scopeOf(instance).buses.set(bus, members);
  }

  piecesOf(instance: Instance, node: Node): readonly Piece[] {
    const { nodes, buses } = this.scopeOf(instance);
    const piece = nodes.get(node);
    return buses.get(node) ?? (piece ? [piece] : []);
  }

  private scopeOf({ path }: Instance): Scope {
    let scope = this.scopes.get(path);
    if (!scope) {
      scope = { nodes: new Map(), names: new Map(), buses: new Map() };
      this.scopes.set(path, scope);
    }
    return scope;
  }

  private pieceIn<Key>(pieces: Map<Key, Piece>, key: Key): Piece {
    let piece = pieces.get(key);
    if (!piece) {
      piece = this.fresh();
      pieces.set(key, piece);
    }
    return piece;
  }
}
