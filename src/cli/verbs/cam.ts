import { join } from "node:path";
import { UNWATCHED } from "../../board/work.ts";
import { stemOf } from "../../commands/design-files.ts";
import { fabricate } from "../../commands/work/fabricate.ts";
import { writeFolder } from "../../files/write.ts";
import { doubtsAboutSheets } from "../../live/check.ts";
import { leftoversIn } from "../../output/leftovers.ts";
import { needOutline, read } from "../designs.ts";
import { print, UNFINISHED, warn } from "../report.ts";

export async function cam(file: string, { output }: { output: string }): Promise<void> {
  const opened = await read(file);
  needOutline(opened, { optional: true });
  const { files, notes, warnings } = await fabricate(opened.design, stemOf(opened.path), UNWATCHED);
  writeFolder(output, files);
  const sheets = doubtsAboutSheets(opened.design);
  warn(
    ...notes,
    ...leftoversIn(output, stemOf(opened.path), files),
    ...warnings,
    ...sheets.messages,
  );
  print(...files.map(({ path }) => join(output, path)));
  if (warnings.length > 0 || sheets.hasErrors) process.exitCode = UNFINISHED;
}
