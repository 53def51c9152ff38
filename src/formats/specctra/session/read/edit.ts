import { followAnnotations } from "../../../../board/drafting/annotations.ts";
import { followPours } from "../../../../board/pours/upkeep.ts";
import type { Change } from "../../../../design/change.ts";
import type { Design } from "../../../../design/design.ts";
import { problemAt } from "../../../../files/problem.ts";
import { Edit } from "../../../../live/edit.ts";
import { child, type List, Malformed } from "../../../sexpr/tree.ts";
import { lists, scanSpecctra } from "../../read/syntax.ts";
import { noteOn } from "../../write/notes.ts";
import { Context } from "./context.ts";
import { copperChanges } from "./copper.ts";
import { placeChanges } from "./places.ts";
import { readRoutes } from "./routes.ts";
import { swapChanges } from "./swaps.ts";

/** The others say nothing about the board. */
const SECTIONS = [
  "placement",
  "was_is",
  "routes",
  "base_design",
  "history",
  "parser",
  "resolution",
];

export interface SessionFile {
  readonly path: string;
  readonly root: List;
}

export interface SessionEdit {
  /** The pours that they touch become stale. */
  readonly changes: readonly Change[];
  readonly notes: readonly string[];
}

export function scanSession(text: string, path: string): SessionFile {
  if (text.trim() === "") throw problemAt(path, undefined, "the file is empty");
  return inFile(path, () => {
    const { root } = scanSpecctra(text);
    if (root.name !== "session") throw new Malformed(root.line, "this is not a Specctra session");
    return { path, root };
  });
}

/** What a session does to a design. One without routes leaves the routing alone. */
export function sessionEdit({ path, root }: SessionFile, design: Design): SessionEdit {
  return inFile(path, () => {
    const context = new Context(root, design);
    const section = child(root, "routes");
    const routes = section && readRoutes(context, section);
    const edit = new Edit(design, placeChanges(context));
    edit.apply(swapChanges(context, edit.design, routes));
    if (section && routes)
      edit.apply(copperChanges(edit.design, routes, context.tolerance(section)));
    edit.apply(followAnnotations(design, edit.changes, edit.design));
    edit.apply(followPours(design, edit.changes, edit.design));
    const others = lists(root).flatMap(({ name }) => (SECTIONS.includes(name) ? [] : name));
    return {
      changes: edit.changes,
      notes: [...context.notes, ...noteOn("Left out of the session", others)],
    };
  });
}

function inFile<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof Malformed ? problemAt(path, error.line, error.message) : error;
  }
}
