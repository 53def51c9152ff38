import type { Design, Id } from "../../../design/design.ts";
import { type Block, type Direction, type Item, MAX_COPIES } from "../../../design/sheets.ts";
import { Problem } from "../../../files/problem.ts";
import { ORIGIN } from "../../../geometry/point.ts";
import {
  addInnerSheet,
  boxFor,
  type Port,
  portsOf,
  putItems,
  refiled,
  withPins,
} from "../../../schematic/edit/blocks.ts";
import {
  assertNotInside,
  duplicateSheet,
  looseFragment,
} from "../../../schematic/edit/fragment.ts";
import * as arg from "../../arguments.ts";
import { type Argument, anyOf, busy, type Condition, command, type Group } from "../../command.ts";
import { count } from "../../describe.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { nameArgument, wordsOf } from "../arguments.ts";
import { editSheet, newDraft, PointedItem } from "../drafts.ts";
import { PlaceTool } from "../tools/place.ts";

export const pointedBlock = new PointedItem("block", "block");

type Naming = Pick<Block, "name" | "range">;

/** `L[0..3]` is four blocks, L0 to L3. */
function namingOf(typed: string): Naming {
  const [, name, from, to] = /^(.+)\[(\d{1,6})(?:\.\.|[-:])(\d{1,6})\]$/.exec(typed) ?? [];
  if (typed.includes("/")) throw new Problem("A block's name cannot hold a slash.");
  if (name === undefined) return { name: typed, range: undefined };
  const range = { first: Number(from), last: Number(to) };
  if (Math.abs(range.last - range.first) >= MAX_COPIES)
    throw new Problem(`A block can stand for ${MAX_COPIES} at most.`);
  return { name, range };
}

function namingArgument(initial?: (session: Session) => Naming | undefined): Argument<Naming> {
  const base = nameArgument("Block name", (session) => {
    const { name, range } = initial?.(session) ?? {};
    return range ? `${name}[${range.first}..${range.last}]` : name;
  });
  return { ...base, parse: (typed, session) => namingOf(base.parse(typed, session)) };
}

export function findSheet({ sheets }: Design, name: string): Id | undefined {
  return [...sheets].find(
    ([, sheet]) => sheet.name.toLowerCase() === name.trim().toLowerCase(),
  )?.[0];
}

function portsFrom(lists: { inputs: string; outputs: string; others: string }): Port[] {
  const of = (list: string, direction: Direction): Port[] =>
    wordsOf(list).map((name) => ({ name, direction }));
  const ports = [
    ...of(lists.inputs, "input"),
    ...of(lists.others, "passive"),
    ...of(lists.outputs, "output"),
  ];
  const twice = ports.find(
    (port, index) => ports.findIndex(({ name }) => name === port.name) < index,
  );
  if (twice) throw new Problem(`Pin ${twice.name} is listed twice.`);
  return ports;
}

function pinList(label: string, wanted: (direction: Direction) => boolean): Argument<string> {
  return arg.text(label, (session) =>
    pointedBlock
      .item(session)
      ?.pins.flatMap((pin) => (wanted(pin.direction) ? pin.name : []))
      .join(" "),
  );
}

const place = command({
  name: "place-sheet",
  help: "Take a block in hand for a new sheet with those pins, or for one that exists; L[0..3] is four",
  args: {
    name: namingArgument(),
    inputs: arg.text("Inputs"),
    outputs: arg.text("Outputs"),
    others: arg.text("Other pins"),
    sheet: {
      ...arg.text("Sheet, if another name"),
      suggest: ({ design }, typed) =>
        matching(
          [...design.sheets.values()].flatMap(({ name, page }) =>
            page === undefined ? { text: name } : [],
          ),
          typed,
        ),
    } satisfies Argument<string>,
  },
  unless: busy,
  run(session, { name: naming, sheet, ...lists }) {
    const draft = newDraft(session);
    const sheetName = sheet.trim() || naming.name;
    const known = findSheet(session.design, sheetName);
    const typed = portsFrom(lists);
    if (known !== undefined) assertNotInside(session.design, draft.instance, known);
    const ports =
      known !== undefined && typed.length === 0 ? portsOf(session.design, known) : typed;
    // A new sheet is only in the fragment, and comes into the design when its block is put down.
    const inner = known ?? addInnerSheet(draft, sheetName, ports);
    const fragment = looseFragment(draft.base, {
      kind: "block",
      ...naming,
      inner,
      ...boxFor(ports, ORIGIN),
    });
    session.tool = new PlaceTool(session, "carry", `block ${naming.name}`, fragment);
  },
});

export const editBlock = command({
  name: "edit-block",
  help: "Set the name and pins of the block under the pointer",
  unless: pointedBlock.missing,
  args: {
    name: namingArgument((session) => pointedBlock.item(session)),
    inputs: pinList("Inputs", (direction) => direction === "input"),
    outputs: pinList("Outputs", (direction) => direction === "output"),
    others: pinList("Other pins", (direction) => direction !== "input" && direction !== "output"),
  },
  run(session, { name: naming, ...lists }) {
    const { id, item } = pointedBlock.entry(session);
    const kept = (port: Port): Port =>
      item.pins.find(
        ({ name, direction }) =>
          name === port.name && port.direction === "passive" && !/put$/.test(direction),
      ) ?? port;
    editSheet(session, `edit block ${item.name}`, (draft) => {
      draft.also(...putItems(draft.base, withNewRange(draft.base, id, item, naming)));
      const ports = portsFrom(lists).map((port) => ({
        name: port.name,
        direction: kept(port).direction,
      }));
      const current = draft.base.items.get(id);
      draft.set(id, { ...withPins(current?.kind === "block" ? current : item, ports), ...naming });
    });
  },
});

/** When a block becomes iterated or stops being so, its first copy goes on with the same parts. */
function withNewRange(design: Design, id: Id, before: Naming, after: Naming): [Id, Item][] {
  if (Boolean(before.range) === Boolean(after.range)) return [];
  const [from, to] = [before, after].map(({ range }) => (range ? `${id}[${range.first}]` : id));
  const newPath = (path: string): string =>
    path.replace(/\/([^/#]+)/g, (whole, step) => (step === from ? `/${to}` : whole));
  return [...design.items].flatMap(([each, item]): [Id, Item][] => {
    const changed = refiled(item, newPath);
    return changed === item ? [] : [[each, changed]];
  });
}

const noSheetInside: Condition = anyOf(pointedBlock.missing, (session) =>
  session.design.sheets.has(pointedBlock.item(session)?.inner ?? "")
    ? undefined
    : "That block has no sheet.",
);

const pins = command({
  name: "block-pins",
  help: "Give the block under the pointer a pin for each port on its sheet, and no others",
  unless: noSheetInside,
  popUp: { label: "Pins from ports" },
  run(session) {
    const { item } = pointedBlock.entry(session);
    const ports = portsOf(session.design, item.inner ?? "");
    pointedBlock.update(session, withPins(item, ports));
    session.say(`Block ${item.name} has ${count(ports.length, "pin")}.`);
  },
});

const own = command({
  name: "own-sheet",
  help: "Give the block under the pointer a copy of its sheet, to be changed by itself",
  unless: noSheetInside,
  run(session) {
    const { id, item } = pointedBlock.entry(session);
    editSheet(session, `copy the sheet of ${item.name}`, (draft) => {
      draft.set(id, { ...item, inner: duplicateSheet(draft, item.inner ?? "", id) });
    });
    session.say(
      `Block ${item.name} now has sheet ${session.design.sheets.get(pointedBlock.item(session)?.inner ?? "")?.name}.`,
    );
  },
});

export const hierarchy: Group = {
  title: "Hierarchy",
  side: "sheet",
  commands: [place, editBlock, pins, own],
};
