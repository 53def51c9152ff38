import { copperOf } from "../board/copper.ts";
import { outlineOf } from "../board/outline.ts";
import { TOLERANCE, widestClearance } from "../board/rules.ts";
import { violationsBetween, violationsOf } from "../board/violations.ts";
import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { type Box, boxesOverlap, joinBoxes } from "../geometry/box.ts";
import type { Point } from "../geometry/point.ts";
import { shapesBox } from "../geometry/shape.ts";
import { type Length, mm } from "../geometry/units.ts";
import { Bins, type Stroke } from "./bins.ts";
import { type Girth, Spacing } from "./girth.ts";
import { trespassOf } from "./limits.ts";
import { nearestTo, squaredBetweenLines } from "./lines.ts";
import type { Link, LinkId, Piece } from "./link.ts";

export interface Laid extends Box {
  readonly piece: Piece;
  readonly link: Link;
}

/** A piece that breaks a rule against another new piece. */
export interface Clash {
  readonly piece: Piece;
  /** On the piece's centre line. */
  readonly at: Point;
  /** The link of the other piece, unless both are of one that is not laid yet. */
  readonly rival?: Link;
}

/** The pieces by which two states of a net differ. */
export interface Difference {
  readonly lifted: readonly Piece[];
  readonly laid: readonly Piece[];
}

/** The links of each net at some time. */
export type WiringState = ReadonlyMap<NetName, readonly Link[]>;

const BIN_SIZE: Length = mm(1.5);
const NO_LINKS: readonly Link[] = [];

/** A piece as the bins and the sums of spacing see it. */
class Body implements Stroke {
  readonly net: NetName;
  readonly start: Point;
  readonly end: Point;
  readonly radius: Length;
  seenBy = 0;

  constructor(
    readonly piece: Piece,
    readonly girth: Girth,
  ) {
    this.net = "via" in piece ? piece.via.net : piece.track.net;
    this.start = "via" in piece ? piece.via.at : piece.track.start;
    this.end = "via" in piece ? piece.via.at : piece.track.end;
    this.radius = girth.radius;
  }
}

class LaidBody extends Body implements Laid {
  readonly minX = Math.min(this.start.x, this.end.x) - this.radius;
  readonly minY = Math.min(this.start.y, this.end.y) - this.radius;
  readonly maxX = Math.max(this.start.x, this.end.x) + this.radius;
  readonly maxY = Math.max(this.start.y, this.end.y) + this.radius;
  rivals: LaidBody[] = [];

  constructor(
    piece: Piece,
    girth: Girth,
    public link: Link,
  ) {
    super(piece, girth);
  }
}

/** The new links, and which of them break rules. While nets negotiate, links may clash. */
export class Wiring {
  readonly spacing: Spacing;
  private readonly byNet = new Map<NetName, readonly Link[]>();
  private readonly bodies = new Map<Piece, LaidBody>();
  private readonly clashingBodies = new Set<LaidBody>();
  private readonly bins: Bins<LaidBody>;
  /** No rule asks for more space than this between two new pieces. */
  private reach: Length;
  private lastId = 0;

  constructor(private readonly design: Design) {
    const boxes = [shapesBox(outlineOf(design).edges), ...copperOf(design).map(({ box }) => box)];
    const { special, holeClearance, holeToHole } = design.rules;
    this.bins = new Bins(joinBoxes(boxes), BIN_SIZE);
    this.spacing = new Spacing(design);
    this.reach = special ? widestClearance(design) : Math.max(holeClearance, holeToHole);
  }

  nextId(): LinkId {
    return ++this.lastId;
  }

  /** Oldest first. The list is never changed in place. */
  linksOf(net: NetName): readonly Link[] {
    return this.byNet.get(net) ?? NO_LINKS;
  }

  all(): Link[] {
    return [...this.byNet.values()].flat();
  }

  state(): WiringState {
    return new Map(this.byNet);
  }

  add(link: Link): void {
    this.set(
      link.net,
      [...this.linksOf(link.net), link].sort((a, b) => a.id - b.id),
    );
  }

  delete(link: Link): void {
    this.set(
      link.net,
      this.linksOf(link.net).filter(({ id }) => id !== link.id),
    );
  }

  /** Replaces all links of a net. Pieces that stay cost nothing, even if they pass to another link. */
  set(net: NetName, links: readonly Link[]): Difference {
    const before = this.linksOf(net);
    const [old, wanted] = [new Set(before), new Set(links)];
    const come = links.filter((link) => !old.has(link));
    const staying = new Set(come.flatMap(({ pieces }) => pieces));
    const lifted = before
      .flatMap((link) => (wanted.has(link) ? [] : link.pieces))
      .filter((piece) => !staying.has(piece));
    for (const piece of lifted) this.lift(piece);
    const laid = come.flatMap((link) => link.pieces.filter((piece) => this.lay(piece, link)));
    this.byNet.set(net, links);
    return { lifted, laid };
  }

  /** The links that it clashes with, which may include itself. */
  rivalsOf({ pieces }: Link): ReadonlySet<LinkId> {
    const rivals = pieces.flatMap((piece) => this.bodies.get(piece)?.rivals ?? []);
    return new Set(rivals.map(({ link }) => link.id));
  }

  clashing({ pieces }: Link): boolean {
    return pieces.some((piece) => this.bodies.get(piece)?.rivals.length);
  }

  /** Whether one of its tracks crosses another net's, which no bending can mend. */
  crosses({ pieces }: Link): boolean {
    return pieces.some((piece) => {
      const body = this.bodies.get(piece);
      return body?.rivals.some(
        (rival) => rival.piece.layer === piece.layer && squaredBetweenLines(body, rival) === 0,
      );
    });
  }

  /** The links that clash. */
  offenders(): Link[] {
    return [...new Set([...this.clashingBodies].map(({ link }) => link))];
  }

  /** All whose copper enters a box, and some whose own box does. */
  near(box: Box): Laid[] {
    return this.bins.within(box).filter((laid) => boxesOverlap(laid, box));
  }

  clashesOf(pieces: readonly Piece[]): Clash[] {
    return pieces.flatMap((piece) => {
      const laid = this.bodies.get(piece);
      const body = laid ?? this.bodyOf(piece);
      const rivals = laid?.rivals ?? this.rivalsNear(body);
      return rivals.map((other) => ({ piece, at: nearestTo(body, other), rival: other.link }));
    });
  }

  /** With any link but the one that these pieces are to replace. */
  wouldClash(pieces: readonly Piece[], replacing?: LinkId): boolean {
    return pieces.some((piece) => {
      const body = this.bodyOf(piece);
      return this.suspects(body).some(
        (other) => other.link.id !== replacing && this.clash(body, other),
      );
    });
  }

  /** Copper of one net may touch, so only the holes of a link can be too near each other. */
  clashesWithin(pieces: readonly Piece[]): Clash[] {
    const vias = pieces.filter(({ layer }) => layer === "vias").map((via) => this.bodyOf(via));
    return vias
      .filter((via, index) => vias.slice(index + 1).some((other) => this.clash(via, other)))
      .map(({ piece, start }) => ({ piece, at: start }));
  }

  /** Where a piece breaks a rule against the board as it was. */
  faultOf(piece: Piece): Point | undefined {
    const [violation] = violationsOf(this.design, piece.copper, { ignoreFills: true });
    return violation?.at ?? trespassOf(this.design, piece);
  }

  fitsBoard(pieces: readonly Piece[]): boolean {
    return pieces.every((piece) => !this.faultOf(piece));
  }

  /** Returns whether the piece is new. */
  private lay(piece: Piece, link: Link): boolean {
    const known = this.bodies.get(piece);
    if (known) {
      known.link = link;
      return false;
    }
    const body = new LaidBody(piece, this.spacing.girthOf(piece), link);
    this.reach = Math.max(this.reach, body.girth.clearance);
    body.rivals = this.rivalsNear(body);
    for (const rival of body.rivals) {
      rival.rivals.push(body);
      this.clashingBodies.add(rival).add(body);
    }
    this.bodies.set(piece, body);
    this.bins.add(body);
    return true;
  }

  private lift(piece: Piece): void {
    const body = this.bodies.get(piece);
    if (!body) return;
    for (const rival of body.rivals) {
      rival.rivals = rival.rivals.filter((other) => other !== body);
      if (rival.rivals.length === 0) this.clashingBodies.delete(rival);
    }
    this.clashingBodies.delete(body);
    this.bodies.delete(piece);
    this.bins.delete(body);
  }

  private bodyOf(piece: Piece): Body {
    return new Body(piece, this.spacing.girthOf(piece));
  }

  private rivalsNear(body: Body): LaidBody[] {
    return this.suspects(body).filter((other) => this.clash(body, other));
  }

  private suspects({ start, end, radius, girth }: Body): LaidBody[] {
    return this.bins.near(start, end, radius + Math.max(this.reach, girth.clearance));
  }

  private clash(a: Body, b: Body): boolean {
    if (a.piece === b.piece || !(a.girth.layers & b.girth.layers)) return false;
    const { spacing, design } = this;
    const usual =
      a.net === b.net ? spacing.withinNet(a.girth, b.girth) : spacing.between(a.girth, b.girth);
    if (usual < 0) return false;
    const { special } = design.rules;
    const limit = special ? a.radius + b.radius + this.reach : usual - TOLERANCE;
    if (squaredBetweenLines(a, b) >= limit * limit) return false;
    return !special || violationsBetween(design, a.piece.copper, b.piece.copper).length > 0;
  }
}
