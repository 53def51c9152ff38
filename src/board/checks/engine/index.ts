export type { Boxed, Check, Source } from "./check.ts";
export { Checker, findAll } from "./checker.ts";
export { eachOf, type Surroundings } from "./each-of.ts";
export { eachMeeting, eachPair } from "./each-pair.ts";
export { wholeBoard } from "./whole-board.ts";
