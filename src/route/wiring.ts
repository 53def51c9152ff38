import RBush from "rbush";
import { violationsBetween, violationsOf } from "../board/violations.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { type Box, growBox } from "../geometry/box.ts";
import type { Point } from "../geometry/point.ts";
import type { Length } from "../geometry/units.ts";
import { trespassOf } from "./limits.ts";
import type { Link, LinkId, Piece } from "./link.ts";

export interface Laid extends Box {
  readonly piece: Piece;
  readonly link: Link;
}

/** A piece that breaks a rule against another new piece. */
export interface Clash {
  readonly piece: Piece;
  readonly at: Point;
  /** The link of the other piece, unless both are of one that is not laid yet. */
  readonly rival?: Link;
}

/** The new links, and the checker's verdict on them. While nets negotiate, links may clash. */
export class Wiring {
  private readonly byNet = new Map<NetName, Link[]>();
  private readonly laid = new Map<LinkId, Laid[]>();
  private readonly rivals = new Map<LinkId, Set<LinkId>>();
  private readonly index = new RBush<Laid>();
  private lastId = 0;

  /** No rule between two new pieces asks for more space than `reach`. */
  constructor(
    private readonly design: Design,
    private readonly reach: Length,
  ) {}

  nextId(): LinkId {
    return ++this.lastId;
  }

  /** Oldest first, so each comes after those it ends on. The list is never changed in place. */
  linksOf(net: NetName): readonly Link[] {
    return this.byNet.get(net) ?? [];
  }

  all(): Link[] {
    return [...this.byNet.values()].flat();
  }

  add(link: Link): void {
    const links = [...this.linksOf(link.net), link].sort((a, b) => a.id - b.id);
    this.byNet.set(link.net, links);
    const laid = link.pieces.map((piece) => ({ ...piece.copper.box, piece, link }));
    for (const entry of laid) this.index.insert(entry);
    this.laid.set(link.id, laid);
    const rivals = new Set(this.clashesOf(link.pieces).map(({ rival }) => (rival ?? link).id));
    this.rivals.set(link.id, rivals);
    for (const rival of rivals) this.rivals.get(rival)?.add(link.id);
  }

  delete(link: Link): void {
    const others = this.linksOf(link.net).filter(({ id }) => id !== link.id);
    this.byNet.set(link.net, others);
    for (const entry of this.laid.get(link.id) ?? []) this.index.remove(entry);
    for (const rival of [...this.rivalsOf(link)]) this.rivals.get(rival)?.delete(link.id);
    this.laid.delete(link.id);
    this.rivals.delete(link.id);
  }

  /** The links that it clashes with, which may include itself. */
  rivalsOf(link: Link): ReadonlySet<LinkId> {
    return this.rivals.get(link.id) ?? new Set();
  }

  clashing(link: Link): boolean {
    return this.rivalsOf(link).size > 0;
  }

  /** A link, and all that end on it or on one of those. */
  withDependents(link: Link): Link[] {
    const ids = new Set([link.id]);
    const links = this.linksOf(link.net);
    for (const { id, ends } of links) {
      if (ends.some(({ on }) => typeof on === "number" && ids.has(on))) ids.add(id);
    }
    return links.filter(({ id }) => ids.has(id));
  }

  near(box: Box): Laid[] {
    return this.index.search(box);
  }

  clashesOf(pieces: readonly Piece[]): Clash[] {
    return pieces.flatMap((piece) =>
      this.suspects(piece).flatMap((other) => {
        const [violation] = violationsBetween(this.design, piece.copper, other.piece.copper);
        return violation ? { piece, at: violation.at, rival: other.link } : [];
      }),
    );
  }

  /** With any link but the one that these pieces are to replace. */
  wouldClash(pieces: readonly Piece[], replacing?: LinkId): boolean {
    return pieces.some((piece) =>
      this.suspects(piece).some(
        (other) =>
          other.link.id !== replacing &&
          violationsBetween(this.design, piece.copper, other.piece.copper).length > 0,
      ),
    );
  }

  private suspects(piece: Piece): Laid[] {
    const near = this.near(growBox(piece.copper.box, this.reach));
    return near.filter((other) => canClash(piece, other.piece));
  }

  /** Copper of one net may touch, so only the holes of a link can be too near each other. */
  clashesWithin(pieces: readonly Piece[]): Clash[] {
    const vias = pieces.filter(({ layer }) => layer === "vias");
    return vias.flatMap((piece, index) =>
      vias
        .slice(index + 1)
        .flatMap((other) => violationsBetween(this.design, piece.copper, other.copper))
        .map(({ at }) => ({ piece, at })),
    );
  }

  /** Where a piece breaks a rule against the board as it was. */
  faultOf(piece: Piece): Point | undefined {
    const [violation] = violationsOf(this.design, piece.copper, { ignoreFills: true });
    return violation?.at ?? trespassOf(this.design, piece);
  }

  fitsBoard(pieces: readonly Piece[]): boolean {
    return pieces.every((piece) => !this.faultOf(piece));
  }
}

function canClash(a: Piece, b: Piece): boolean {
  return a !== b && (a.layer === b.layer || a.layer === "vias" || b.layer === "vias");
}
