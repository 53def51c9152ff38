import { type Clause, clausesOf } from "../../board/rules/book.ts";
import { clearanceBetween, netClassOf, type RuleSubject } from "../../board/rules.ts";
import type { Design } from "../../design/design.ts";
import type { Length } from "../../geometry/units.ts";

const ANY_TRACK: RuleSubject = { kind: "track", net: "" };

/** A condition that asks only for the net or class of one of the two things. */
const BY_NET = /^(A\.Net(Name|Class)\s*==\s*'[^']*'|\|\||[()\s])+$/;

/** Pieces of copper that are grown by these, and do not overlap then, keep every clearance. */
export class Margins {
  /** No margin is smaller. */
  readonly least: Length;
  private readonly floor: Length;
  private readonly holeFloor: Length;
  /** Any other rule may hold for any pad, wherever it comes to lie, and so raises the floor. */
  private readonly ofNets: readonly Clause[];

  constructor(private readonly design: Design) {
    const { holeClearance, holeToHole, special, surfacePadClearance = 0 } = design.rules;
    const usual = Math.max(netClassOf(design, "").clearance, surfacePadClearance);
    const clauses = special ? clausesOf(design) : [];
    const ofHoles = clauses.flatMap((clause) => [clause.holeClearance, clause.holeToHole]);
    this.least = usual / 2;
    this.ofNets = clauses.filter((each) => each.clearance && BY_NET.test(each.condition ?? ""));
    this.floor = Math.max(usual, ...clauses.filter((it) => !this.ofNets.includes(it)).map(widthOf));
    this.holeFloor = Math.max(holeClearance, holeToHole, ...ofHoles.map((it) => it?.min ?? 0));
  }

  ofCopper(subject: RuleSubject): Length {
    const { design, floor } = this;
    const own = this.ofNets.filter(({ test }) => test?.holds({ design, a: subject, b: ANY_TRACK }));
    const ordinary = clearanceBetween(design, subject, ANY_TRACK);
    return Math.max(floor, ordinary, ...own.map(widthOf)) - this.least;
  }

  ofHole(subject: RuleSubject): Length {
    return Math.max(this.holeFloor - this.least, this.ofCopper(subject));
  }
}

function widthOf({ clearance }: Clause): Length {
  return clearance?.min ?? 0;
}
