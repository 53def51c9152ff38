import { Problem } from "../../../files/problem.ts";
import { writeFiles } from "../../../files/write.ts";
import { sameFile } from "../../../formats/index.ts";
import { toMm } from "../../../geometry/units.ts";
import { type Cell, csv } from "../../../output/csv.ts";
import { count } from "../../describe.ts";
import { mayReplace } from "../../groups/files.ts";
import type { Session } from "../../session.ts";

/** To the micrometre. */
export function inMm(length: number): number {
  return Number(toMm(length).toFixed(3));
}

export async function writeFigures(
  session: Session,
  path: string,
  heading: readonly string[],
  rows: readonly (readonly Cell[])[],
): Promise<void> {
  const { path: own = [], sources } = session.file;
  if ([own, sources].flat().some((each) => sameFile(each, path))) {
    throw new Problem(`${path} is the design itself.`);
  }
  if (!(await mayReplace(session, path))) return;
  writeFiles([{ path, content: csv([heading, ...rows]) }]);
  session.say(`Wrote ${count(rows.length, "row")} to ${path}.`);
}
