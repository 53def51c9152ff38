import type { Obstacle } from "../../board/drafting/free-place.ts";
import { type Length, mm } from "../../geometry/units.ts";

/** One way to look for a text's place. Each asks for less than the one before. */
export interface Step {
  /** Round the part's body, or anywhere over it and the space about it. */
  readonly seats: "beside" | "over";
  /** From the body, beyond the least gap. */
  readonly away: Length;
  /** How much of the way down to the smallest legible size the text goes. */
  readonly shrink: number;
  /** Every other body must be so much farther off than the part's own. */
  readonly lead?: Length;
  /** What the text may lie on. Its own part's body is `own`. */
  readonly bears: readonly (Obstacle["kind"] | "own")[];
  /** The text is then reported. */
  readonly isCrowded?: boolean;
}

const beside = (shrink: number, away: number, lead?: number): Step => ({
  seats: "beside",
  away: mm(away),
  shrink,
  lead: lead === undefined ? undefined : mm(lead),
  bears: [],
});

const onBody = (shrink: number): Step => ({ seats: "over", away: 0, shrink, bears: ["own"] });

const anywhere = (away: number, ...bears: Step["bears"]): Step => ({
  seats: "over",
  away: mm(away),
  shrink: 1,
  bears: ["own", ...bears],
  isCrowded: true,
});

/** Beside its part and clearly nearer to it than to any other, or just beside it, or on it. */
export const [APART, BESIDE, ON_BODY] = [beside(0, 0, 0.3), beside(0, 0), onBody(0)];

export const STEPS: readonly Step[] = [
  APART,
  BESIDE,
  beside(0, 0.6, 0),
  ON_BODY,
  beside(0.5, 0),
  beside(1, 0),
  beside(1, 0.6, 0),
  onBody(1),
  anywhere(2.5),
  anywhere(2.5, "body"),
  anywhere(5),
  anywhere(5, "body"),
  anywhere(5, "body", "line"),
  anywhere(10),
  anywhere(10, "body", "line"),
  anywhere(20, "body", "line"),
  anywhere(40, "body", "line"),
];
