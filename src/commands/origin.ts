import { type Design, sortedByName } from "../design/design.ts";
import { ORIGIN, type Point, subtract } from "../geometry/point.ts";
import type { Session } from "./session.ts";

/** The zero of the coordinates that the user reads and types. Only the board's can be moved. */
export function originOf({ side, design }: Session): Point {
  return (side === "board" && design.preferences.origin) || ORIGIN;
}

/** The pointer's place as it is shown. */
export function readoutOf(session: Session): Point {
  return subtract(session.view.pointer, originOf(session));
}

export interface Bookmark {
  readonly name: string;
  readonly at: Point;
}

export const ORIGIN_MARK = "origin";

/** The named places of the board. An origin that has been moved is the first. */
export function bookmarksOf({ preferences: { origin, bookmarks = {} } }: Design): Bookmark[] {
  const named = Object.entries(bookmarks).map(([name, at]) => ({ name, at }));
  const sorted = sortedByName(named, ({ name }) => name);
  return origin ? [{ name: ORIGIN_MARK, at: origin }, ...sorted] : sorted;
}
