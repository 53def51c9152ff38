import type { Design } from "../../../../design/design.ts";
import type { History } from "../../../../design/history.ts";
import { few } from "../../../../files/few.ts";
import { Problem } from "../../../../files/problem.ts";
import { readText } from "../../../../files/read.ts";
import { writeFiles } from "../../../../files/write.ts";
import { sameFile } from "../../../../formats/index.ts";
import { memo } from "../../../../geometry/memo.ts";
import type { Renumbering, WasIs } from "../../../../live/renumber.ts";
import { renamePinNets } from "../../../../place/renumbering/pin-nets.ts";
import { readWasIs, wasIsLines } from "../../../../place/renumbering/was-is-file.ts";
import * as arg from "../../../arguments.ts";
import { busy, command } from "../../../command.ts";
import { count } from "../../../describe.ts";
import { mayReplace } from "../../../groups/files.ts";
import type { Session } from "../../../session.ts";
import { sentences } from "../selection.ts";

const listsOf = memo((_: History): (readonly WasIs[])[] => []);

/** The last list whose references the parts still have, so that Undo takes a list back too. */
function standingList({ history, design }: Session): readonly WasIs[] | undefined {
  return listsOf(history).findLast((names) =>
    names.every(({ id, is }) => (design.parts.get(id)?.reference ?? is) === is),
  );
}

/** Lists what was just renumbered, and keeps the list for a file. */
export async function showWasIs(session: Session, names: readonly WasIs[], remark = "") {
  listsOf(session.history).push(names);
  await session.host.show("Renumbered", wasIsLines([{ was: "Was", is: "Is" }, ...names]));
  const done = `Renumbered ${count(names.length, "part")}.`;
  session.say(sentences(done, remark, outdatedRules(session.design, names)));
}

function outdatedRules({ rules }: Design, names: readonly WasIs[]): string {
  const old = new Set(names.map(({ was }) => was.toUpperCase()));
  const outdated = (rules.special?.custom ?? []).filter(({ condition = "" }) =>
    condition.split(/['"]/).some((word) => old.has(word.toUpperCase())),
  );
  const titles = few(outdated.map(({ name }) => name));
  return titles && `Custom rules that name an old reference: ${titles}.`;
}

/** The references, and the nets that are named after them, as one undo step. */
export async function commitRenumbering(
  session: Session,
  { changes, names }: Renumbering,
  remark = "",
): Promise<void> {
  if (names.length === 0) return session.say(sentences("No reference had to change.", remark));
  const { history } = session;
  const { depth } = history;
  session.commit("renumber", changes);
  const nets = renamePinNets(session.design, names);
  if (nets.length > 0) history.commit("renumber", nets);
  history.mergeSince(depth, "renumber");
  await showWasIs(session, names, remark);
}

const offer = ({ file }: Session): string => file.offer.replace(/(\.etch)?$/i, "-was-is.txt");

const write = command({
  name: "was-is-write",
  help: "Write the old and new references of the last renumbering to a file",
  args: { file: arg.path("Write the list to", offer) },
  unless: (session) => (standingList(session) ? undefined : "Nothing has been renumbered."),
  async run(session, { file }) {
    const names = standingList(session) ?? [];
    const { path = "", sources } = session.file;
    if ([path, ...sources].some((own) => sameFile(file, own))) {
      throw new Problem(`${file} is the design itself.`);
    }
    if (!(await mayReplace(session, file))) return;
    writeFiles([{ path: file, content: `${wasIsLines(names).join("\n")}\n` }]);
    session.say(`Wrote ${count(names.length, "reference")} to ${file}.`);
  },
});

const read = command({
  name: "was-is-read",
  help: "Rename parts by a file that has an old and a new reference on each line",
  args: { file: arg.path("Rename by the list in", offer) },
  unless: busy,
  run: (session, { file }) =>
    commitRenumbering(session, readWasIs(session.design, readText(file), file)),
});

export const wasIsCommands = [write, read];
