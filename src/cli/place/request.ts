import { outlineOf } from "../../board/outline.ts";
import {
  freeParts,
  partsWithin,
  referencesOf,
  unlockedAmong,
  unplacedParts,
} from "../../commands/board/autoplacing/choosing.ts";
import { partsToKeep, withoutKept } from "../../commands/board/autoplacing/keeping.ts";
import type { Request } from "../../commands/board/autoplacing/placing.ts";
import { listed } from "../../commands/board/blocks/selection.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Manner } from "../../design/preferences.ts";
import { Problem } from "../../files/problem.ts";
import { type Box, boxesOverlap } from "../../geometry/box.ts";
import { shapesBox } from "../../geometry/shape.ts";
import { strayParts } from "../../place/unplace.ts";
import { partsCalled } from "../parts.ts";
import { cornersText } from "../values.ts";
import { AUTO, type PlaceFlags } from "./flags.ts";

/** What the flags ask for. Where they are silent about the manner, the design's options hold. */
export function requestOf(design: Design, flags: PlaceFlags): Request {
  const { afresh, improve, swap, parts, window, keep = [] } = flags;
  if (window) checkWindow(design, window);
  const kept = partsToKeep(design, keep.join(","));
  return {
    ...mannerOf(design, flags),
    parts: withoutKept(design, chosenParts(design, flags), kept),
    window,
    liftsRouting: afresh,
    improves: improve,
    swaps: swap,
    isWhole: afresh || !(parts ?? window),
  };
}

/** What a user may not have meant. */
export function doubtsAbout(design: Design, request: Request): string[] {
  const { parts, isWhole, liftsRouting, improves } = request;
  if (!isWhole) return [];
  const kept = strayParts(design).filter((id) => !parts.includes(id));
  if (kept.length > 0)
    return [`Kept, though off the board: ${listed(referencesOf(design, kept))}.`];
  const isIdle = parts.length === 0 && !liftsRouting && !improves;
  return isIdle ? ["No part waits for a place. With --afresh, all are placed anew."] : [];
}

function chosenParts(design: Design, { afresh, improve, parts, window }: PlaceFlags): Id[] {
  if (afresh) return freeParts(design);
  if (parts) return unlockedAmong(design, partsCalled(design, parts));
  if (!window) return improve ? freeParts(design) : unplacedParts(design);
  const within = partsWithin(design, window);
  if (within.length > 0) return unlockedAmong(design, within);
  throw new Problem("no part lies wholly in the window; --parts names some to bring into it");
}

function checkWindow(design: Design, window: Box): void {
  const board = shapesBox(outlineOf(design).edges);
  if (boxesOverlap(board, window)) return;
  throw new Problem(`the window misses the board, which lies within ${cornersText(board)}`);
}

function mannerOf({ preferences: { placer = {} } }: Design, flags: PlaceFlags): Manner {
  const measure = <Value>(given: Value | typeof AUTO | undefined, saved: Value | undefined) =>
    given === AUTO ? undefined : (given ?? saved);
  return {
    seed: flags.seed ?? placer.seed,
    effort: flags.effort ?? placer.effort,
    turning: flags.turning ?? placer.turning,
    flipping: flags.flipping ?? placer.flipping,
    ioWeight: flags.ioWeight ?? placer.ioWeight,
    levelWeight: flags.levelWeight ?? placer.levelWeight,
    uprightWeight: flags.uprightWeight ?? placer.uprightWeight,
    spacing: measure(flags.spacing, placer.spacing),
    chipGrid: measure(flags.chipGrid, placer.chipGrid),
    smallGrid: measure(flags.smallGrid, placer.smallGrid),
  };
}
