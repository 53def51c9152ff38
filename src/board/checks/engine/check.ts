import type { Design } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import type { Box } from "../../../geometry/box.ts";

/**
 * Lists things of a design, such as `copperOf` or `placedParts`. It is asked after every edit, so it
 * must be quick. A thing must stay the same object while all that is read from it is unchanged, and
 * the order must not depend on the edits that led to the design.
 */
export type Source<Item> = (design: Design) => readonly Item[];

export interface Boxed {
  readonly box: Box;
}

export interface CheckOptions {
  /**
   * What else the verdicts are read from, beyond `settingsOf`. When any of these is another object,
   * everything is judged again.
   */
  depends?(design: Design): readonly unknown[];
  /** Without it, findings go by the records that they are about. */
  order?(a: Finding, b: Finding): number;
}

/** One family of rules. Make it with `eachOf`, `eachPair`, `eachMeeting` or `wholeBoard`. */
export interface Check extends CheckOptions {
  /** Starts with nothing judged. */
  begin(): Verdicts;
}

/** What one check has found on a design, and what it has still to judge there. */
export interface Verdicts {
  /** Moves on to another design with the same settings. */
  follow(design: Design): void;
  /** Judges one thing, the latest edit's first. False when nothing was left. */
  step(): boolean;
  /** In any order. */
  findings(): Finding[];
}
