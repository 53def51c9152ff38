import { anyOf, busy, type Condition, command, type Group } from "../../command.ts";
import { binOf } from "./bin.ts";
import { restore } from "./restoring.ts";
import { RestoreTool } from "./tool.ts";

const nothingDeleted: Condition = ({ boardView }) =>
  binOf(boardView).contents.length > 0 ? undefined : "Nothing has been deleted.";

const notChoosing: Condition = ({ tool }) =>
  tool instanceof RestoreTool ? undefined : "That works in selective undelete.";

const undelete = command({
  name: "undelete",
  help: "Bring back what was last deleted, and leave the edits made since as they are",
  unless: anyOf(busy, nothingDeleted),
  async run(session) {
    const { contents } = binOf(session.boardView);
    const last = contents.at(-1)?.batch;
    await restore(
      session,
      contents.filter(({ batch }) => batch === last),
    );
  },
});

const selective = command({
  name: "undelete-selective",
  help: "Show all that has been deleted over a grey board, to bring back any of it",
  unless: anyOf(busy, nothingDeleted),
  run(session) {
    session.tool = new RestoreTool(session);
  },
});

const together = command({
  name: "undelete-together",
  help: "Bring back the deleted thing under the pointer, with all that was deleted at the same time",
  unless: notChoosing,
  run: ({ tool }) => (tool instanceof RestoreTool ? tool.acceptBatch() : undefined),
});

const purge = command({
  name: "undelete-purge",
  help: "Forget the deleted thing under the pointer; Undo can still reach it",
  unless: notChoosing,
  run: ({ tool }) => (tool instanceof RestoreTool ? tool.purge() : undefined),
});

export const undeleting: Group = {
  title: "Undelete",
  side: "board",
  commands: [undelete, selective, together, purge],
};
