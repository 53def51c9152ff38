import { clausesOf } from "../../board/rules/book.ts";
import { clearanceBetween, netClassOf, type RuleSubject } from "../../board/rules.ts";
import type { Design } from "../../design/design.ts";
import type { Length } from "../../geometry/units.ts";

const ANY_TRACK: RuleSubject = { kind: "track", net: "" };

/** Pieces of copper that are grown by these, and do not overlap then, keep every clearance. */
export class Margins {
  /** No margin is smaller. */
  readonly least: Length;
  private readonly floor: Length;
  private readonly holeFloor: Length;

  constructor(private readonly design: Design) {
    const { holeClearance, holeToHole, special, surfacePadClearance = 0 } = design.rules;
    const usual = Math.max(netClassOf(design, "").clearance, surfacePadClearance);
    const clauses = special ? clausesOf(design) : [];
    const ofHoles = clauses.flatMap((clause) => [clause.holeClearance, clause.holeToHole]);
    this.least = usual / 2;
    this.floor = Math.max(usual, ...clauses.map(({ clearance }) => clearance?.min ?? 0));
    this.holeFloor = Math.max(holeClearance, holeToHole, ...ofHoles.map((it) => it?.min ?? 0));
  }

  ofCopper(subject: RuleSubject): Length {
    return Math.max(this.floor, clearanceBetween(this.design, subject, ANY_TRACK)) - this.least;
  }

  ofHole(subject: RuleSubject): Length {
    return Math.max(this.holeFloor - this.least, this.ofCopper(subject));
  }
}
