import { poursToFill } from "../../../board/pours/stale.ts";
import { readText } from "../../../files/read.ts";
import { saveDesign } from "../../../formats/index.ts";
import { specctraDesign } from "../../../formats/specctra/design-format.ts";
import { specctraSession } from "../../../formats/specctra/session-format.ts";
import * as arg from "../../arguments.ts";
import { command, type Group } from "../../command.ts";
import { withExtension } from "../../design-files.ts";
import { work } from "../../groups/automatic.ts";
import { mayReplace } from "../../groups/files.ts";
import { occupied } from "../../groups/routing.ts";

const exportDsn = command({
  name: "export-dsn",
  help: "Write the board as a Specctra design (.dsn), for another router",
  args: {
    file: arg.path("Write the DSN to", ({ file }) =>
      withExtension(file.offer, specctraDesign.extension),
    ),
  },
  unless: occupied,
  async run(session, { file }) {
    if (!(await mayReplace(session, file))) return;
    const { snapshot, host } = session;
    const options = { format: specctraDesign, sources: session.file.sources, backup: true };
    const notes = await saveDesign(snapshot, file, options);
    if (notes.length > 0) await host.show(`Wrote ${file}`, notes);
    session.say(`Wrote ${file}. Quit > Session reads the router's answer.`);
  },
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
  commands: [exportDsn, importSession],
};
