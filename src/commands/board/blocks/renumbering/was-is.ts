import type { NetName } from "../../../../design/artwork.ts";
import { type Change, put } from "../../../../design/change.ts";
import type { Design } from "../../../../design/design.ts";
import type { History } from "../../../../design/history.ts";
import { few } from "../../../../files/few.ts";
import { Problem } from "../../../../files/problem.ts";
import { readText } from "../../../../files/read.ts";
import { writeFiles } from "../../../../files/write.ts";
import { sameFile } from "../../../../formats/index.ts";
import {
  originOf,
  referenceInOrigin,
  withReferenceInOrigin,
} from "../../../../formats/specctra/origin.ts";
import { memo } from "../../../../geometry/memo.ts";
import type { Renumbering, WasIs } from "../../../../live/renumber.ts";
import { misledRules, requoteRules } from "../../../../place/renumbering/custom-rules.ts";
import { pinNetNames, renameNets } from "../../../../place/renumbering/pin-nets.ts";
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
export async function showWasIs(session: Session, names: readonly WasIs[], remark?: string) {
  listsOf(session.history).push(names);
  await session.host.show("Renumbered", wasIsLines([{ was: "Was", is: "Is" }, ...names]));
  const done = `Renumbered ${count(names.length, "part")}.`;
  const misled = (): string[] => misledRules(session.design, { parts: names, nets: [] }, false);
  session.say(sentences(done, remark ?? misledText(misled())));
}

function misledText(rules: readonly string[]): string {
  return rules.length > 0 ? `Check these custom rules, which name others now: ${few(rules)}.` : "";
}

/** The references, and the nets and rules that are named after them, as one undo step. */
export async function commitRenumbering(
  session: Session,
  { changes, names }: Renumbering,
  remark = "",
): Promise<void> {
  if (names.length === 0) return session.say(sentences("No reference had to change.", remark));
  const { history, design: before } = session;
  const { depth } = history;
  session.commit("renumber", changes);
  const { design } = session;
  // A session must answer its design file in the names which that has.
  const isGuest = originOf(design) !== undefined;
  const nets = isGuest ? new Map<NetName, NetName>() : pinNetNames(design, names);
  const renames = { parts: names, nets: Array.from(nets, ([was, is]) => ({ was, is })) };
  const sequels = [
    ...(isGuest ? rememberOrigins(before, design, names) : renameNets(design, nets)),
    ...requoteRules(before, renames),
  ];
  if (sequels.length > 0) history.commit("renumber", sequels);
  history.mergeSince(depth, "renumber");
  const misled = misledText(misledRules(before, renames, true));
  await showWasIs(session, names, sentences(remark, misled, ":was-is-write saves the list."));
}

function rememberOrigins(before: Design, design: Design, names: readonly WasIs[]): Change[] {
  return names.flatMap(({ id }) => {
    const [old, part] = [before.parts.get(id), design.parts.get(id)];
    if (!old || !part) return [];
    return put(design, "parts", id, withReferenceInOrigin(part, referenceInOrigin(old)));
  });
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
