import { compareNames, type Id } from "../../../design/design.ts";
import { flipLayer } from "../../../design/layers.ts";
import type { Pad } from "../../../design/parts.ts";
import { padStackName } from "../../../design/stacks/pad-name.ts";
import { type PadStack, padStackOf, withPadStack } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import { ORIGIN } from "../../../geometry/point.ts";
import { formatLength, normalAngle } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { type Argument, anyOf, busy, type Condition, command } from "../../command.ts";
import { rotate } from "../../groups/editing.ts";
import type { Session } from "../../session.ts";
import { padStackArgument } from "../../stacks/arguments.ts";
import type { View } from "../../view.ts";
import { padAt, padsOf, putPad } from "./layout.ts";
import { PadTool } from "./pad-tool.ts";

export function nextNumber({ design }: Session): string {
  const numbers = padsOf(design).map(({ pad }) => Number(pad.number) || 0);
  return String(numbers.reduce((most, number) => Math.max(most, number), 0) + 1);
}

export function stackOfLastPad({ design }: Session): PadStack | undefined {
  const last = padsOf(design).at(-1);
  return last && padStackOf(last.pad);
}

export function padFacts(pad: Pad, view: View): string {
  const place = `at ${formatLength(pad.at.x, view.unit)}, ${view.length(pad.at.y)}`;
  const turn = pad.angle === 0 ? "" : `${pad.angle} deg`;
  return [`pad ${pad.number}`.trim(), padStackName(pad), place, turn].filter(Boolean).join("  ");
}

function pointedId({ things }: Session): Id | undefined {
  return things.find(({ table }) => table === "parts")?.id;
}

function pointedPad(session: Session): Pad {
  const pad = padAt(session.design, pointedId(session) ?? "");
  if (!pad) throw new Problem("There is no pad under the pointer.");
  return pad;
}

const noPad: Condition = anyOf(busy, (session) =>
  pointedId(session) === undefined ? "There is no pad under the pointer." : undefined,
);

/** In the order of the table's columns. */
function fieldsOf(padIn: (session: Session) => Pad) {
  return {
    name: arg.text("Name", (session) => padIn(session).number),
    x: arg.coordinate("X", (session) => padIn(session).at.x),
    y: arg.coordinate("Y", (session) => padIn(session).at.y),
    angle: arg.number("Angle", (session) => padIn(session).angle),
    stack: keeping(padStackArgument(padIn), padIn),
  };
}

/** Two custom pads may go by one name, so the name that was offered means the pad's own stack. */
function keeping(base: Argument<PadStack>, padIn: (session: Session) => Pad): Argument<PadStack> {
  return {
    ...base,
    parse: (typed, session) =>
      typed === base.initial?.(session) ? padIn(session) : base.parse(typed, session),
  };
}

interface PadFields {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly angle: number;
  readonly stack: PadStack;
}

function revised(pad: Pad, { name, x, y, angle, stack }: PadFields): Pad {
  return {
    ...withPadStack(pad, stack),
    number: name.trim(),
    at: { x, y },
    angle: normalAngle(angle),
  };
}

export const editPad = command({
  name: "edit-pad",
  help: "Set the name, place and stack of the pad under the pointer",
  unless: noPad,
  args: fieldsOf(pointedPad),
  run(session, fields) {
    const pad = revised(pointedPad(session), fields);
    session.commit(`edit pad ${pad.number}`, putPad(session.design, pointedId(session) ?? "", pad));
  },
});

const table = command({
  name: "pad-table",
  help: "Edit the names, places and stacks of all pads as a table",
  unless: anyOf(busy, ({ design }) =>
    design.parts.size > 0 ? undefined : "There are no pads yet.",
  ),
  async run(session) {
    const { design } = session;
    const pads = padsOf(design).sort((a, b) => compareNames(a.pad.number, b.pad.number));
    const fields = pads.map(({ pad }) => fieldsOf(() => pad));
    const columns = fields.map((each): Argument<unknown>[] => Object.values(each));
    const before = columns.map((row) => row.map((field) => field.initial?.(session) ?? ""));
    const rows = await session.host.editGrid({
      title: "Pads",
      rows: [columns[0]?.map(({ label }) => label) ?? [], ...before],
      check: (row, column, text) => columns[row - 1]?.[column]?.parse(text, session),
      suggest: (row, column, typed) => columns[row - 1]?.[column]?.suggest?.(session, typed) ?? [],
    });
    const changes = pads.flatMap(({ id, pad }, index) => {
      const [cells, own] = [rows?.[index + 1], fields[index]];
      if (!cells || !own || cells.every((text, column) => text === before[index]?.[column]))
        return [];
      const [name = "", x = "", y = "", angle = "", stack = ""] = cells;
      const place = { x: own.x.parse(x, session), y: own.y.parse(y, session) };
      const rest = {
        angle: own.angle.parse(angle, session),
        stack: own.stack.parse(stack, session),
      };
      return putPad(design, id, revised(pad, { name, ...place, ...rest }));
    });
    session.commit("edit pads", changes);
  },
});

const copy = command({
  name: "copy",
  help: "Take a pad like the one under the pointer in hand, with the next free number",
  unless: noPad,
  popUp: { label: "Copy", on: ["part", "via", "drawing"] },
  run(session) {
    const { foreign, ...pad } = pointedPad(session);
    const number = pad.number === "" ? "" : nextNumber(session);
    session.tool = PadTool.counting(session, { ...pad, number, at: ORIGIN });
  },
});

const flip = command({
  name: "flip",
  help: "Take the pad under the pointer to the other side of the board, in the same place",
  unless: noPad,
  popUp: { label: "Other side" },
  run(session) {
    const { design } = session;
    const pad = pointedPad(session);
    const other = (layer: string): string => flipLayer(layer, design.setup.copperLayers);
    const forms = Object.entries(pad.layerForms ?? {}).map(([layer, form]) => [other(layer), form]);
    const stack = { ...pad, layers: pad.layers.map(other), layerForms: Object.fromEntries(forms) };
    const flipped = withPadStack(pad, padStackOf(stack));
    session.commit(`flip pad ${pad.number}`, putPad(design, pointedId(session) ?? "", flipped));
  },
});

const turn = command({
  ...rotate,
  args: { degrees: arg.number("Rotate by degrees", () => 45) },
  unless: (session) => (session.tool instanceof PadTool ? undefined : rotate.unless?.(session)),
  run: (session, values) =>
    session.tool instanceof PadTool
      ? session.tool.turn(values.degrees)
      : rotate.run(session, values),
});

const grip = command({
  name: "pad-grip",
  help: "Hold the new pads by the first of them, or again by their middle",
  unless: ({ tool }) => (tool instanceof PadTool ? undefined : "There are no new pads in hand."),
  run({ tool }) {
    if (tool instanceof PadTool) tool.changeGrip();
  },
});

export const PAD_COMMANDS = [editPad, table, copy, flip, turn, grip];
