import { poursToFill } from "../../../board/pours/stale.ts";
import { readText } from "../../../files/read.ts";
import type { Format } from "../../../formats/format.ts";
import { saveDesign } from "../../../formats/index.ts";
import { specctraDesign } from "../../../formats/specctra/design-format.ts";
import { specctraSession } from "../../../formats/specctra/session-format.ts";
import * as arg from "../../arguments.ts";
import { type Command, command, type Group } from "../../command.ts";
import { withExtension } from "../../design-files.ts";
import { work } from "../../groups/automatic.ts";
import { mayReplace } from "../../groups/files.ts";
import { occupied } from "../../groups/routing.ts";

interface Export extends Pick<Command, "name" | "help"> {
  readonly format: Format;
  readonly prompt: string;
  /** What the user does with the file. */
  readonly next: string;
}

function exportCommand({ format, prompt, next, ...heading }: Export): Command {
  return command({
    ...heading,
    args: { file: arg.path(prompt, ({ file }) => withExtension(file.offer, format.extension)) },
    unless: occupied,
    async run(session, { file }) {
      if (!(await mayReplace(session, file))) return;
      const options = { format, sources: session.file.sources, backup: true };
      const notes = await saveDesign(session.snapshot, file, options);
      if (notes.length > 0) await session.host.show(`Wrote ${file}`, notes);
      session.say(`Wrote ${file}. ${next}`);
    },
  });
}

const exportDsn = exportCommand({
  name: "export-dsn",
  help: "Write the board as a Specctra design (.dsn), for another router",
  format: specctraDesign,
  prompt: "Write the DSN to",
  next: "Quit > Session reads the router's answer.",
});

const exportSession = exportCommand({
  name: "export-session",
  help: "Write the routing as a Specctra session (.ses), for the program that made the DSN",
  format: specctraSession,
  prompt: "Write the session to",
  next: "Import it in the program that has the board.",
});

const importSession = command({
  name: "import-session",
  help: "Take the routing of a Specctra session (.ses) in place of all that is not locked",
  args: {
    file: arg.path("Read the session", ({ file }) =>
      withExtension(file.offer, specctraSession.extension),
    ),
  },
  unless: occupied,
  async run(session, { file }) {
    const { scanSession, sessionEdit } = await import(
      "../../../formats/specctra/session/read/edit.ts"
    );
    const { summaryOf } = await import("../../../formats/specctra/session/read/summary.ts");
    const { design: before, history, host } = session;
    const { changes, notes } = sessionEdit(scanSession(readText(file), file), before);
    history.commit("read session", changes);
    if (poursToFill(session.design, "stale").length > 0) {
      history.amend("fill", await work(session, "Fill pours", "fill", "stale"));
    }
    const summary = await summaryOf(before, session.design);
    if (notes.length > 0) await host.show(`Read ${file}`, [summary, ...notes]);
    session.say(summary);
  },
});

export const exchange: Group = {
  title: "Other routers",
  side: "board",
  commands: [exportDsn, importSession, exportSession],
};
