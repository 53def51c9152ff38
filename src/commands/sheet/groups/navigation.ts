import { Problem } from "../../../files/problem.ts";
import { contentsOf, entriesOf } from "../../../schematic/contents.ts";
import { addInnerSheet } from "../../../schematic/edit/blocks.ts";
import { freeName, sheetNames } from "../../../schematic/edit/fragment.ts";
import { hierarchyOf, type Instance, instanceTitle } from "../../../schematic/hierarchy.ts";
import * as arg from "../../arguments.ts";
import { type Argument, anyOf, busy, type Condition, command, type Group } from "../../command.ts";
import { count } from "../../describe.ts";
import { askFor } from "../../invoke.ts";
import { byName, matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { editSheet, shownInstance } from "../drafts.ts";
import { itemTarget } from "../things.ts";
import { CarryTool } from "../tools/carry.ts";
import { PlaceTool } from "../tools/place.ts";

import { pointedBlock } from "./hierarchy.ts";

/** What is in hand can be carried to another sheet. Other work must be finished first. */
const tiedToSheet: Condition = (session) =>
  session.tool instanceof PlaceTool || session.tool instanceof CarryTool
    ? undefined
    : busy(session);

function instanceChoices({ design }: Session) {
  return hierarchyOf(design).instances.map((each) => ({
    text: instanceTitle(each),
    detail: each.sheet.name,
  }));
}

const instanceArgument: Argument<Instance> = {
  label: "Sheet",
  suggest: (session, typed) => matching(instanceChoices(session), typed),
  parse(typed, session) {
    const { instances } = hierarchyOf(session.design);
    const below = instances.filter(({ parent }) => parent?.path === session.instance?.path);
    const text = typed.trim();
    const found =
      byName(text, instances, instanceTitle) ??
      byName(text, [...below, ...instances], ({ name }) => name) ??
      byName(text, instances, ({ sheet }) => sheet.name) ??
      instances.find(({ number }) => String(number) === text);
    if (!found) throw new Problem(`No sheet is called "${typed}".`);
    return found;
  },
};

function innerOfPointed(session: Session): Instance | undefined {
  const { path } = shownInstance(session);
  const id = pointedBlock.thing(session)?.id;
  return hierarchyOf(session.design).instances.find(
    (each) => each.parent?.path === path && each.block?.id === id,
  );
}

/** A block that is only a box, or whose sheet is missing, gets a new one. */
function makeInner(session: Session): Instance | undefined {
  const { id, item } = pointedBlock.entry(session);
  if (session.design.sheets.has(item.inner ?? ""))
    throw new Problem(`Block ${item.name} cannot be entered. Check says why.`);
  editSheet(session, `new sheet ${item.name}`, (draft) => {
    draft.set(id, {
      ...item,
      inner: addInnerSheet(draft, freeName(item.name, sheetNames(draft.base)), item.pins),
    });
  });
  return innerOfPointed(session);
}

const enter = command({
  name: "enter-sheet",
  help: "Go into the block under the pointer, or to a sheet by its name or number",
  args: { sheet: arg.optional(instanceArgument) },
  unless: tiedToSheet,
  popUp: { label: "Enter sheet", unless: pointedBlock.absent },
  async run(session, { sheet }) {
    const pointed =
      !sheet && pointedBlock.thing(session) && (innerOfPointed(session) ?? makeInner(session));
    const instance = sheet ?? (pointed || (await askFor(session, instanceArgument)));
    if (instance) session.showSheet(instance.path);
  },
});

const leave = command({
  name: "leave-sheet",
  help: "Go up to the sheet that holds this one",
  unless: anyOf(tiedToSheet, ({ instance }) =>
    instance?.parent ? undefined : "This sheet is at the top.",
  ),
  run(session) {
    const { parent, block: holder } = shownInstance(session);
    if (parent && holder) session.goTo(itemTarget(session.design, parent, holder));
  },
});

const navigator = command({
  name: "sheets",
  help: "List every use of every sheet as a tree, showing each as the bar reaches it",
  unless: tiedToSheet,
  async run(session) {
    const { design } = session;
    const { instances } = hierarchyOf(design);
    const start = shownInstance(session);
    const choices = instances.map(({ number, depth, name, sheet, sheetId }) => ({
      text: `${"  ".repeat(depth)}${name}`,
      detail: [
        `sheet ${number}`,
        sheet.name === name ? "" : sheet.name,
        count(entriesOf(contentsOf(design, sheetId), "gate").length, "symbol"),
      ]
        .filter(Boolean)
        .join(", "),
    }));
    const show = (index: number | undefined): void =>
      session.showSheet((instances[index ?? -1] ?? start).path);
    show(
      await session.host.choose({
        title: "Sheets",
        choices,
        selected: start.number - 1,
        onBrowse: show,
      }),
    );
  },
});

export const navigation: Group = {
  title: "Going from sheet to sheet",
  side: "sheet",
  commands: [enter, leave, navigator],
};
