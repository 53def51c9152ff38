import type { Group } from "../../command.ts";
import { airlineChoice } from "./airlines.ts";
import { bookmarks } from "./bookmarks.ts";
import { displaySwitches } from "./display.ts";
import { grids } from "./grids.ts";
import { storedViews } from "./stored-views.ts";

export const viewGroups: readonly Group[] = [
  grids,
  bookmarks,
  storedViews,
  displaySwitches,
  airlineChoice,
];
