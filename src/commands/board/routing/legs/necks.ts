import { type Copper, copperIndex, trackCopper } from "../../../../board/copper.ts";
import { widestClearance } from "../../../../board/rules.ts";
import type { Spot } from "../../../../board/track-edits/joints.ts";
import { keepsClear, violationsOf } from "../../../../board/violations.ts";
import type { Design } from "../../../../design/design.ts";
import { growBox } from "../../../../geometry/box.ts";
import { distance, type Point } from "../../../../geometry/point.ts";
import { type Course, directCourse, reversed, type Wish } from "./course.ts";
import { fits, padUnder, type WayOut, waysOut } from "./ways-out.ts";

/** In widths of the track. A neck that ends in more room leaves the track space to turn. */
const ROOMS = [1, 2];
const WAYS_PER_ROOM = 2;

/** The direct course or, where a pad at either end is too tight for it, one with necks. */
export function neckedCourse(design: Design, wish: Wish): Course {
  const direct = directCourse(design, wish);
  if (!direct.objection) return direct;
  const goal = { ...wish.from, at: wish.to };
  const heads = necksFrom(design, wish, wish.from, wish.to);
  const tails =
    padUnder(design, goal) && !wish.via ? necksFrom(design, wish, goal, wish.from.at) : [];
  const necks = [...heads.slice(0, 1), ...tails.slice(0, 1)];
  if (necks.length === 0) return direct;
  const together = necks.reduce(
    (sum, { path: [start = wish.to], end }) => sum + distance(start, end),
    0,
  );
  if (distance(wish.from.at, wish.to) <= together + wish.width) {
    const narrow = directCourse(design, {
      ...wish,
      width: Math.min(...necks.map(({ width }) => width)),
    });
    if (!narrow.objection) return narrow;
  }
  const courses: Course[] = [];
  for (let attempt = 0; attempt < Math.max(heads.length, tails.length); attempt++) {
    const course = through(design, wish, heads[attempt] ?? heads[0], tails[attempt] ?? tails[0]);
    if (!course.objection) return course;
    courses.push(course);
  }
  return courses[0] ?? direct;
}

function through(design: Design, wish: Wish, head?: WayOut, tail?: WayOut): Course {
  const from = { ...wish.from, at: head?.end ?? wish.from.at };
  const body = directCourse(design, { ...wish, from, to: tail?.end ?? wish.to });
  const last = tail && !body.objection ? [reversed(tail)] : [];
  return { ...body, strokes: [...(head ? [head] : []), ...body.strokes, ...last] };
}

/** Most places near a tight pad fail this, which is much quicker than wording their violations. */
function isCrowded(design: Design, probe: Copper): boolean {
  return copperIndex(design)
    .search(growBox(probe.box, widestClearance(design)))
    .some((other) => other.kind !== "fill" && !keepsClear(design, probe, other));
}

/** There are none where the track can leave at its full width. */
function necksFrom(design: Design, { width, corners }: Wish, from: Spot, towards: Point): WayOut[] {
  const pad = padUnder(design, from);
  if (!pad && fits(design, from, from.at, width)) return [];
  const ways = ROOMS.map((room) => {
    const admits = (at: Point): boolean => {
      if (pad && padUnder(design, { ...from, at })) return false;
      const probe = trackCopper({ ...from, start: at, end: at, width: room * width }, "planned");
      return (
        !isCrowded(design, probe) && violationsOf(design, probe, { ignoreFills: true }).length === 0
      );
    };
    return waysOut(design, {
      from,
      towards,
      width,
      mayNeck: true,
      square: corners === "90",
      admits,
    });
  });
  if (ways[0]?.[0]?.width === width) return [];
  return ways.flatMap((each) => each.slice(0, WAYS_PER_ROOM));
}
