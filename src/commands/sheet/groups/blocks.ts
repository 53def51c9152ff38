import { blankDesign, type Design, type Id } from "../../../design/design.ts";
import { PITCH } from "../../../design/sheets.ts";
import { Problem } from "../../../files/problem.ts";
import { etch } from "../../../formats/etch.ts";
import { openDesign, saveDesign } from "../../../formats/index.ts";
import { ORIGIN } from "../../../geometry/point.ts";
import { follow } from "../../../live/follow.ts";
import { contentsOf } from "../../../schematic/contents.ts";
import { Draft } from "../../../schematic/edit/draft.ts";
import {
  type Fragment,
  fragmentOf,
  freeName,
  paste,
  sheetNames,
} from "../../../schematic/edit/fragment.ts";
import { stillAt } from "../../../schematic/edit/motion.ts";
import { wrap } from "../../../schematic/edit/wrap.ts";
import { sheetExtent } from "../../../schematic/extents.ts";
import { hierarchyOf } from "../../../schematic/hierarchy.ts";
import * as arg from "../../arguments.ts";
import { askForBlockFile } from "../../block-file.ts";
import { anyOf, busy, type Command, type Condition, command, type Group } from "../../command.ts";
import { count } from "../../describe.ts";
import { nothingHere } from "../../groups/editing.ts";
import { askFor } from "../../invoke.ts";
import type { Session } from "../../session.ts";
import { nameArgument } from "../arguments.ts";
import { itemName } from "../describe.ts";
import { shownInstance } from "../drafts.ts";
import { CarryTool } from "../tools/carry.ts";
import { MarkTool } from "../tools/mark.ts";
import { PlaceTool } from "../tools/place.ts";
import { deleteItems } from "./editing.ts";

type Use = (session: Session, ids: readonly Id[]) => void | Promise<void>;

/** A command that has a block marked, and then does something with it. */
function onBlock(verb: string, help: string, use: Use): Command {
  return command({
    name: `block-${verb.toLowerCase()}`,
    help: `Mark a block, and ${help}`,
    unless: busy,
    run(session) {
      session.tool = new MarkTool(session, verb, (ids) => use(session, ids));
    },
  });
}

function titleOf(session: Session, [id = "", ...others]: readonly Id[]): string {
  if (others.length > 0) return count(others.length + 1, "item");
  return itemName(session.design, { table: "items", id, path: shownInstance(session).path });
}

/** It will hang from the pointer as it lies to the pointer now. */
function copyOf(session: Session, ids: readonly Id[]): Fragment {
  const { design, view } = session;
  const entries = contentsOf(design, shownInstance(session).sheetId).filter(({ id }) =>
    ids.includes(id),
  );
  return fragmentOf(design, entries, view.pointer);
}

function takeUp(session: Session, fragment: Fragment): void {
  session.tool = new PlaceTool(session, "carry", count(fragment.items.length, "item"), fragment);
}

const move = onBlock(
  "Move",
  "carry it without its wires, also to another sheet",
  (session, ids) => {
    session.tool = new CarryTool(session, "Move", ids, titleOf(session, ids));
  },
);

const drag = onBlock("Drag", "carry it with its wires staying attached", (session, ids) => {
  session.tool = new CarryTool(session, "Drag", ids, titleOf(session, ids));
});

const copy = onBlock("Copy", "take a copy in hand", (session, ids) =>
  takeUp(session, copyOf(session, ids)),
);

const copyOne = command({
  name: "copy",
  help: "Take a copy of what is under the pointer in hand",
  unless: anyOf(busy, nothingHere),
  popUp: { label: "Copy" },
  run: (session) =>
    takeUp(
      session,
      copyOf(
        session,
        session.things.slice(0, 1).map(({ id }) => id),
      ),
    ),
});

const erase = onBlock("Delete", "delete it", (session, ids) =>
  deleteItems(session, ids, titleOf(session, ids)),
);

const save = onBlock("Save", "keep a copy for Get, on any sheet of any design", (session, ids) => {
  session.savedBlock = copyOf(session, ids);
  session.say(`Saved ${titleOf(session, ids)} for Block > Get.`);
});

const get = command({
  name: "block-get",
  help: "Take a copy of the saved block in hand",
  unless: (session) =>
    busy(session) ?? (session.savedBlock ? undefined : "No block has been saved."),
  run(session) {
    if (session.savedBlock) takeUp(session, session.savedBlock);
  },
});

function designOf(session: Session, fragment: Fragment): Design {
  const blank = blankDesign();
  const [page] = hierarchyOf(blank).instances;
  if (!page) return blank;
  const draft = new Draft(blank, page);
  paste(draft, fragment, { ...stillAt(ORIGIN), at: session.view.pointer });
  const { design } = follow(blank, draft.changes(), { footprints: session.footprints });
  return { ...design, preferences: { ...design.preferences, onSheet: true } };
}

const write = onBlock("Export", "write it to a .etch file of its own", async (session, ids) => {
  const path = await askForBlockFile(session);
  if (path === undefined) return;
  await saveDesign(designOf(session, copyOf(session, ids)), path, { format: etch, backup: true });
  session.say(`Wrote ${titleOf(session, ids)} to ${path}.`);
});

const read = command({
  name: "block-import",
  help: "Take all that is on the first page of another design in hand",
  args: { file: arg.path("Import") },
  unless: busy,
  async run(session, { file }) {
    const { design, notes } = await openDesign(file);
    const [page] = hierarchyOf(design).instances;
    const entries = page ? contentsOf(design, page.sheetId) : [];
    if (!page || entries.length === 0) throw new Problem(`${file} has nothing on a sheet.`);
    if (notes.length > 0) await session.host.show("Notes on the import", notes);
    const { minX, minY } = sheetExtent(design, page);
    const onGrid = (value: number): number => Math.floor(value / PITCH) * PITCH;
    takeUp(session, fragmentOf(design, entries, { x: onGrid(minX), y: onGrid(minY) }));
  },
});

const wrapUp = onBlock(
  "Wrap",
  "move it to a sheet of its own, with a block in its place",
  async (session, ids) => {
    const { design } = session;
    const typed = await askFor(session, nameArgument("Name of the new sheet"));
    if (typed === undefined) return;
    const name = freeName(typed, sheetNames(design));
    session.commit(`wrap ${name}`, wrap(design, shownInstance(session), ids, name));
    session.say(`Wrapped ${count(ids.length, "item")} into block ${name}.`);
  },
);

const notMarking: Condition = ({ tool }) =>
  tool instanceof MarkTool ? undefined : "You are not marking a block.";

function marking(
  name: string,
  help: string,
  act: (tool: MarkTool) => void | Promise<void>,
): Command {
  return command({
    name,
    help,
    unless: notMarking,
    run: ({ tool }) => (tool instanceof MarkTool ? act(tool) : undefined),
  });
}

export const blocks: Group = {
  title: "Blocks of a sheet",
  side: "sheet",
  commands: [
    move,
    drag,
    copy,
    copyOne,
    erase,
    save,
    get,
    write,
    read,
    wrapUp,
    marking("mark-begin", "Put the block's first corner at the pointer", (tool) => tool.begin()),
    marking(
      "mark-end",
      "Put its other corner there; a block of no size is what is under the pointer",
      (tool) => tool.finish(),
    ),
    marking("mark-more", "Keep what is marked, to mark more", (tool) => tool.keep()),
    marking("mark-one", "Add what is under the pointer to the block, or take it out", (tool) =>
      tool.toggle(),
    ),
    marking("mark-all", "Mark the whole sheet", (tool) => tool.markAll()),
  ],
};
