import type { Spot } from "../../../../board/track-edits/joints.ts";
import { isGoodSite } from "../../../../board/track-edits/via-choice.ts";
import type { Design } from "../../../../design/design.ts";
import type { ViaStack } from "../../../../design/stacks.ts";
import type { Point } from "../../../../geometry/point.ts";
import { type Course, reversed, type Wish } from "./course.ts";
import { type WayOut, waysOut } from "./ways-out.ts";

export type Finder = (design: Design, wish: Wish) => Course;

const SITES_TRIED = 4;
const NO_SITE = "There is no room for a via beside the pad.";

/** From a surface pad to a via beside it, since a via in the pad would drain its solder. */
export function fanOut(design: Design, wish: Wish, stack: ViaStack, mayNeck: boolean): Course {
  const [way] = viaSites(design, wish, wish.from, wish.to, stack, mayNeck);
  if (!way) return { strokes: [], pushes: [], objection: NO_SITE };
  return { strokes: [way], via: { ...stack, net: wish.from.net, at: way.end }, pushes: [] };
}

/** To a via beside a pad that is on another layer, and from there into the pad. */
export function fanIn(
  design: Design,
  wish: Wish,
  pad: Spot,
  stack: ViaStack,
  { find, mayNeck }: { readonly find: Finder; readonly mayNeck: boolean },
): Course {
  const courses: Course[] = [];
  for (const way of viaSites(design, wish, pad, wish.from.at, stack, mayNeck).slice(
    0,
    SITES_TRIED,
  )) {
    const course = find(design, { ...wish, to: way.end, via: stack });
    if (!course.objection) return { ...course, strokes: [...course.strokes, reversed(way)] };
    courses.push(course);
  }
  return courses[0] ?? { strokes: [], pushes: [], objection: NO_SITE };
}

function viaSites(
  design: Design,
  { width, corners }: Wish,
  from: Spot,
  towards: Point,
  stack: ViaStack,
  mayNeck: boolean,
): WayOut[] {
  const admits = (at: Point): boolean => isGoodSite(design, { ...stack, net: from.net, at });
  return waysOut(design, { from, towards, width, mayNeck, square: corners === "90", admits });
}
