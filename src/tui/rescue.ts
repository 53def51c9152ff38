import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { stemOf } from "../commands/design-files.ts";
import type { Session } from "../commands/session.ts";
import { writeEtch } from "../design/file/write.ts";
import { writeFiles } from "../files/write.ts";

/** Writes unsaved work to a new file beside the design, or failing that in the temporary folder. */
export function rescue(session: Session): string | undefined {
  if (!session.history.modified) return undefined;
  const { offer } = session.file;
  for (const folder of [dirname(offer), tmpdir()]) {
    const named = (attempt: number): string =>
      join(folder, `${stemOf(offer)}.rescued${attempt > 1 ? attempt : ""}.etch`);
    let attempt = 1;
    while (existsSync(named(attempt))) attempt++;
    try {
      writeFiles([{ path: named(attempt), content: writeEtch(session.snapshot) }]);
      return named(attempt);
    } catch {
      // The next folder may do.
    }
  }
  return undefined;
}
