import { Problem } from "../files/problem.ts";
import { etch } from "../formats/etch.ts";
import { sameFile } from "../formats/index.ts";
import * as arg from "./arguments.ts";
import { mayReplace } from "./groups/files.ts";
import { askFor } from "./invoke.ts";
import type { Session } from "./session.ts";

/** Where to write a block of a sheet or of the board, unless the user backs out. */
export async function askForBlockFile(session: Session): Promise<string | undefined> {
  const typed = await askFor(
    session,
    arg.path("Export to", () => "block.etch"),
  );
  if (typed === undefined) return undefined;
  const path = typed.toLowerCase().endsWith(etch.extension) ? typed : typed + etch.extension;
  if (sameFile(path, session.file.path ?? "")) throw new Problem(`${path} is the design itself.`);
  return (await mayReplace(session, path)) ? path : undefined;
}
