import { parse } from "node:path";
import { applyChanges } from "../../../design/change.ts";
import { orProblem, Problem, problemAt } from "../../../files/problem.ts";
import { readText } from "../../../files/read.ts";
import type { Reading } from "../../format.ts";
import { firstKeyword } from "../../kicad/recognise.ts";
import { DESIGN_EXTENSIONS, designsBeside } from "./read/base-design.ts";
import { scanSession, sessionEdit } from "./read/edit.ts";
import { summaryOf, withFilledPours } from "./read/summary.ts";

/** A session with the design that it belongs to: the one named, or else the first beside it that fits. */
export async function readSession(
  text: string,
  path: string,
  open: (path: string) => Promise<Reading>,
  designPath?: string,
): Promise<Reading> {
  const session = scanSession(text, path);
  const misfits: Problem[] = [];
  for (const candidate of designPath === undefined ? designsBeside(session) : [designPath]) {
    if (firstKeyword(readText(candidate))?.toLowerCase() === "session") {
      throw problemAt(candidate, 1, "this is a session, and not the design for one");
    }
    const base = await open(candidate);
    const edit = orProblem(() => sessionEdit(session, base.design));
    if (edit instanceof Problem) {
      misfits.push(new Problem(`${edit.message} (read into ${candidate})`));
      continue;
    }
    const design = await withFilledPours(applyChanges(base.design, edit.changes));
    const done = `Read ${path} into ${candidate}. ${await summaryOf(base.design, design)}`;
    return {
      design,
      notes: [done, ...edit.notes, ...base.notes],
      sources: [path, ...base.sources],
    };
  }
  const wanted = DESIGN_EXTENSIONS.map((extension) => parse(path).name + extension).join(" or ");
  const cause = `a session needs its design: put ${wanted} beside it, or use --design FILE with convert or route`;
  throw misfits[0] ?? problemAt(path, undefined, cause);
}
