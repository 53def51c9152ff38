import type { Label } from "../../design/sheets.ts";
import type { Instance } from "../hierarchy.ts";
import type { NetPin, Stretch } from "./netlist-types.ts";
import type { Node } from "./wiring.ts";

/** Where a net has several names, the lowest rank wins. */
export const RANK = {
  globalLabel: 0,
  power: 1,
  supply: 2,
  localPower: 3,
  member: 3.1,
  portMember: 3.1001,
  label: 3.1002,
  port: 3.2,
};

export interface Claim {
  readonly name: string;
  readonly rank: number;
}

/** Nets are named as KiCad would name them on the sheets that came from it. */
function namesByPath({ netPrefix }: Instance): boolean {
  return netPrefix.startsWith("/");
}

function netNameOn(instance: Instance, name: string): string {
  return namesByPath(instance) ? name.replaceAll("/", "{slash}") : name;
}

/** The highest sheet names a net. In KiCad, height only settles a tie between names of one kind. */
function rankOn(instance: Instance, rank: number): number {
  return rank + instance.depth / (namesByPath(instance) ? 1000 : 1);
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

  /** Lets any name from further down the hierarchy of KiCad's sheets come before its own. */
  giveWay(): this {
    if (this.claim) this.claim = { ...this.claim, rank: this.claim.rank + RANK.port - RANK.label };
    return this;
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
  private readonly pagePorts = new Map<string, Piece>();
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

  /** The piece of a label's name, which the label offers to its net. */
  named(instance: Instance, scope: Label["scope"], name: string, rank: number): Piece {
    if (scope === "global") return this.global(instance, name, RANK.globalLabel);
    const piece = this.local(instance, name);
    piece.name(instance.netPrefix + netNameOn(instance, name), rankOn(instance, rank));
    // Ports of pages meet each other, having no block to meet.
    if (scope === "port" && !instance.parent) piece.join(this.pieceIn(this.pagePorts, name));
    return piece;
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
