import { outlineOf } from "../../../board/outline.ts";
import type { NetName } from "../../../design/artwork.ts";
import { compareNames, type Ref } from "../../../design/design.ts";
import { etch } from "../../../formats/etch.ts";
import { openDesign, saveDesign } from "../../../formats/index.ts";
import { memo } from "../../../geometry/memo.ts";
import * as arg from "../../arguments.ts";
import { askForBlockFile } from "../../block-file.ts";
import { anyOf, busy, type Condition, command } from "../../command.ts";
import { movable } from "../../groups/editing.ts";
import type { Choice } from "../../host.ts";
import type { Session } from "../../session.ts";
import { type Block, blockOf, blockOfDesign, commonNets, fittedTo } from "./block.ts";
import { CopyTool } from "./copy-tool.ts";
import { blockCommand } from "./selecting.ts";
import { nothingToActOn, selectionOf, sentences, titleOf } from "./selection.ts";
import { copierFor, sharedNets, sharingArgument } from "./sharing.ts";

/** It outlives the design, so that it can be got in another. */
const shelfOf = memo((_: Session): { block?: Block } => ({}));

/** `notes` are those of the file that the block was read from. */
async function takeUp(session: Session, original: Block, notes: readonly string[] = []) {
  const block = fittedTo(session.design, original);
  const tool = new CopyTool(session, block);
  const { belongings } = copierFor(session, block.design, tool.shared);
  // Inside this board's outline, another would be a cut-out.
  const isSecond = !block.source && tool.hasOutline && outlineOf(session.design).edges.length > 0;
  if (isSecond && tool.withoutOutline.length > 0) tool.toggleOutline();
  const all = [...notes, ...block.notes, ...belongings.notes];
  if (all.length > 0) await session.host.show("Notes on the block", all);
  session.tool = tool;
  session.say(sentences(tool.keepsOutline ? "" : "Its outline is left out.", tool.sharingText));
}

const copy = blockCommand("Copy", "take a copy in hand", (session, refs) =>
  takeUp(session, blockOf(session, refs)),
);

const copyOne = command({
  name: "copy",
  help: "Take a copy of the selection, or of what is under the pointer, in hand",
  unless: anyOf(busy, nothingToActOn),
  popUp: { label: "Copy", on: ["part", "via", "drawing"] },
  run(session) {
    const [block, thing] = [selectionOf(session), movable(session)];
    return takeUp(session, blockOf(session, block.length > 0 || !thing ? block : [thing]));
  },
});

const save = blockCommand("Save", "keep a copy for Get, in any design", (session, refs) => {
  shelfOf(session).block = blockOf(session, refs);
  session.say(`Saved ${titleOf(session.design, refs)} for Block > Get.`);
});

const get = command({
  name: "block-get",
  help: "Take a copy of the saved block in hand",
  unless: anyOf(busy, (session) =>
    shelfOf(session).block ? undefined : "No block of a board has been saved.",
  ),
  run(session) {
    const { block } = shelfOf(session);
    return block && takeUp(session, block);
  },
});

async function exportBlock(session: Session, refs: readonly Ref[]): Promise<void> {
  const { design, notes } = blockOf(session, refs);
  const path = await askForBlockFile(session);
  if (path === undefined) return;
  await saveDesign(design, path, { format: etch, backup: true });
  session.say(sentences(`Wrote ${titleOf(session.design, refs)} to ${path}.`, ...notes));
}

const read = command({
  name: "block-import",
  help: "Take all that is on the board of another design in hand, in any format",
  args: { file: arg.path("Import") },
  unless: busy,
  async run(session, { file }) {
    const { design, notes } = await openDesign(file);
    await takeUp(session, blockOfDesign(session, design, file), notes);
  },
});

function copyTool({ tool }: Session): CopyTool | undefined {
  return tool instanceof CopyTool ? tool : undefined;
}

const noCopy: Condition = (session) => (copyTool(session) ? undefined : "No copy is in hand.");

async function listNets(session: Session, tool: CopyTool, nets: readonly NetName[]) {
  const rowOf = (net: NetName): Choice => ({
    text: net,
    detail: tool.shared.has(net) ? "joins the board's" : "gets a new name",
  });
  await session.host.choose({
    title: "Nets of the copy",
    choices: nets.map(rowOf),
    toggleLabel: "Join or not",
    onToggle(index) {
      const net = nets[index] ?? "";
      const others = [...tool.shared].filter((each) => each !== net);
      tool.shared = new Set(tool.shared.has(net) ? others : [...others, net]);
      return rowOf(net);
    },
  });
}

const share = command({
  name: "block-nets",
  help: "Choose which nets of the copy in hand join those of the board: from a list, or by name",
  args: { nets: arg.optional(sharingArgument) },
  unless: anyOf(noCopy, (session) => {
    const tool = copyTool(session);
    const hasNone = tool && commonNets(session.design, tool.block).length === 0;
    return hasNone ? "The block and the board have no net in common." : undefined;
  }),
  async run(session, { nets }) {
    const tool = copyTool(session);
    if (!tool) return;
    const sharedFirst = (a: NetName, b: NetName): number =>
      Number(tool.shared.has(b)) - Number(tool.shared.has(a)) || compareNames(a, b);
    if (nets !== undefined) tool.shared = sharedNets(session, tool.block, nets);
    else await listNets(session, tool, commonNets(session.design, tool.block).sort(sharedFirst));
    session.say(tool.sharingText);
  },
});

const outline = command({
  name: "block-outline",
  help: "Leave out the outline and cut-outs of the copy in hand, or take them along",
  unless: anyOf(noCopy, (session) =>
    copyTool(session)?.hasOutline ? undefined : "The block has no outline.",
  ),
  run(session) {
    const tool = copyTool(session);
    tool?.toggleOutline();
    session.say(tool?.keepsOutline ? "Its outline comes along." : "Its outline is left out.");
  },
});

export const copyingCommands = [
  copy,
  copyOne,
  save,
  get,
  blockCommand("Export", "write it to a .etch file of its own", exportBlock),
  read,
  share,
  outline,
];
