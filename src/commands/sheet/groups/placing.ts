import { put } from "../../../design/change.ts";
import { type Attributes, FOOTPRINT, slotName, VALUE } from "../../../design/part-types.ts";
import { DIRECTIONS, type Label, PITCH, TEXT_SIZE } from "../../../design/sheets.ts";
import { Problem } from "../../../files/problem.ts";
import { add, ORIGIN } from "../../../geometry/point.ts";
import { type BoxPin, boxType, POWER_STYLES, powerType } from "../../../library/index.ts";
import { countUp } from "../../../schematic/edit/count-up.ts";
import type { Loose } from "../../../schematic/edit/draft.ts";
import { looseFragment } from "../../../schematic/edit/fragment.ts";
import * as arg from "../../arguments.ts";
import { type Argument, busy, type Condition, command, type Group } from "../../command.ts";
import type { Session } from "../../session.ts";
import { footprintArgument, nameArgument, wordsOf } from "../arguments.ts";
import {
  type FoundType,
  findType,
  gateFragment,
  partArgument,
  powerFragment,
  typeChoices,
} from "../parts.ts";
import { countedUp, PlaceTool, putDown } from "../tools/place.ts";
import { FIGURES, ShapeTool } from "../tools/shape.ts";
import { TapTool } from "../tools/tap.ts";

export function placeTool({ tool }: Session): PlaceTool | undefined {
  return tool instanceof PlaceTool ? tool : undefined;
}

function takeUp(session: Session, name: PlaceTool["name"], title: string, item: Loose): void {
  session.tool = new PlaceTool(session, name, title, looseFragment(session.design, item));
}

function takePart(session: Session, found: FoundType, attributes?: Attributes): void {
  const name = found.type.role === "power" ? "power" : "get";
  session.tool = new PlaceTool(session, name, found.type.name, gateFragment(found, { attributes }));
}

/** A part's name may be followed by its value and its footprint: `R 10k Chip-0805`. */
const orderedPart: Argument<{ found: FoundType; attributes?: Attributes }> = {
  ...partArgument,
  suggest: ({ design }, typed) => {
    const [name = "", ...rest] = typed.trimStart().split(/\s+/);
    return rest.length > 0 && findType(design, name) ? [] : typeChoices(design, typed);
  },
  glimpse: (session, typed) =>
    partArgument.glimpse?.(session, typed) ??
    partArgument.glimpse?.(session, typed.trim().split(/\s/)[0] ?? ""),
  parse(typed, session) {
    const [name = "", value, footprint] = typed.trim().split(/\s+/);
    if (value === undefined || findType(session.design, typed))
      return { found: partArgument.parse(typed, session) };
    const found = partArgument.parse(name, session);
    const attributes: Record<string, string> = { [VALUE]: value };
    if (footprint) attributes[FOOTPRINT] = footprintArgument().parse(footprint, session);
    return { found, attributes };
  },
};

const get = command({
  name: "get",
  help: "Take a part in hand by name or from the list; a value and footprint may follow the name",
  args: { part: orderedPart },
  unless: (session) => (placeTool(session) ? undefined : busy(session)),
  run: (session, { part }) => takePart(session, part.found, part.attributes),
});

const directory = command({
  name: "library",
  help: "List the parts of the design and the library, and take the chosen one in hand",
  unless: busy,
  async run(session) {
    const choices = typeChoices(session.design, "");
    const chosen = choices[(await session.host.choose({ title: "Parts", choices })) ?? -1];
    if (chosen) takePart(session, partArgument.parse(chosen.text, session));
  },
});

/** Reads `1=A 2=B` or just `A B`, which are numbered on from `first`. */
function pinsOf(words: readonly string[], first: number, type: BoxPin["type"]): BoxPin[] {
  return words.map((word, index) => {
    const [, number, name] = /^(\w+)=(.+)$/.exec(word) ?? [];
    return { number: number ?? String(first + index), name: name ?? word, type };
  });
}

const makePart = command({
  name: "make-part",
  help: "Make a box-shaped part for this design from lists of pins, such as 1=IN 2=EN",
  args: {
    name: nameArgument("Name"),
    left: arg.text("Pins at the left"),
    right: arg.text("Pins at the right"),
    footprint: footprintArgument(),
  },
  unless: busy,
  run(session, values) {
    const { design } = session;
    const { name, footprint } = values;
    if (findType(design, name)) throw new Problem(`There is a part called ${name} already.`);
    const left = pinsOf(wordsOf(values.left), 1, "passive");
    const right = pinsOf(wordsOf(values.right), left.length + 1, "passive");
    if (left.length + right.length === 0) throw new Problem("A part needs at least one pin.");
    const box = boxType({ name, prefix: "U", left, right });
    const type = {
      ...box,
      attributes: { ...box.attributes, ...(footprint ? { [FOOTPRINT]: footprint } : {}) },
    };
    session.history.commit(`make ${name}`, [put(design, "partTypes", name, type)]);
    takePart(session, { id: name, type });
  },
});

const power = command({
  name: "place-power",
  help: "Take a power symbol in hand: VCC, or the one named",
  args: { name: arg.optional(nameArgument("Net")) },
  unless: busy,
  run(session, { name = "VCC" }) {
    session.tool = new PlaceTool(session, "power", "power symbol", powerFragment(name));
  },
});

function labelCommand(name: string, scope: Label["scope"], title: string, help: string) {
  return command({
    name,
    help,
    args: { name: nameArgument("Name") },
    unless: busy,
    run(session, { name: text }) {
      const direction = scope === "local" ? undefined : "passive";
      takeUp(session, "label", title, {
        kind: "label",
        scope,
        text,
        at: ORIGIN,
        angle: 0,
        direction,
      });
    },
  });
}

const label = labelCommand(
  "place-label",
  "local",
  "label",
  "Take a label in hand, for a net or bus of this sheet; a number at its end counts up",
);
const global = labelCommand(
  "place-global",
  "global",
  "global label",
  "Take a label in hand that joins its name on every sheet",
);
const port = labelCommand(
  "place-port",
  "port",
  "port",
  "Take a port in hand, which meets a pin of this sheet's block, or a port on another page",
);

const junction = command({
  name: "place-junction",
  help: "Take a junction in hand, to join wires that cross",
  unless: busy,
  run: (session) => takeUp(session, "carry", "junction", { kind: "junction", at: ORIGIN }),
});

const noConnect = command({
  name: "place-no-connect",
  help: "Take a mark in hand that says a pin is open on purpose",
  unless: busy,
  run: (session) => takeUp(session, "carry", "no-connect mark", { kind: "no-connect", at: ORIGIN }),
});

const entry = command({
  name: "place-entry",
  help: "Take the slanted stroke between a wire and a bus in hand",
  unless: busy,
  run: (session) =>
    takeUp(session, "carry", "bus entry", {
      kind: "tap",
      start: ORIGIN,
      end: { x: PITCH, y: PITCH },
    }),
});

const text = command({
  name: "place-text",
  help: "Take a text in hand; \\n starts a new line",
  args: { text: nameArgument("Text") },
  unless: busy,
  run(session, values) {
    const size = { x: TEXT_SIZE, y: TEXT_SIZE };
    const note = {
      text: values.text.replaceAll("\\n", "\n"),
      at: ORIGIN,
      angle: 0,
      size,
      thickness: 0,
    };
    takeUp(session, "label", "text", { kind: "note", ...note, horizontal: "left" });
  },
});

const table = command({
  name: "place-table",
  help: "Fill in a table, and take it in hand",
  args: { name: nameArgument("Table name") },
  unless: busy,
  async run(session, { name }) {
    const empty = [
      ["Item", "Value"],
      ["", ""],
      ["", ""],
    ];
    const rows = await session.host.editGrid({ title: name, rows: empty, growable: true });
    if (!rows) return;
    const fragment = looseFragment(session.design, { kind: "table", name, at: ORIGIN, rows });
    session.tool = new PlaceTool(session, "carry", `table ${name}`, fragment, true);
  },
});

const shape = command({
  name: "place-shape",
  help: "Draw a line, dashed line, rectangle, circle or arc",
  args: { shape: arg.oneOf("Shape", FIGURES) },
  unless: busy,
  run(session, values) {
    session.tool = new ShapeTool(session, values.shape);
  },
});

const shapeEnd = command({
  name: "shape-end",
  help: "Take the pointer as the shape's last point, and stop drawing",
  unless: ({ tool }) => (tool instanceof ShapeTool ? undefined : "You are not drawing a shape."),
  run(session) {
    if (session.tool instanceof ShapeTool) session.tool.finish();
    session.tool = undefined;
  },
});

/** The label, text or value in hand. */
function wordsInHand(session: Session): string | undefined {
  if (session.tool instanceof TapTool) return session.tool.text;
  const tool = placeTool(session);
  const item = tool?.name === "carry" ? undefined : tool?.item;
  if (item?.kind !== "gate") return item && "text" in item ? item.text : undefined;
  return (
    item.attributes?.[VALUE] ??
    tool?.fragment.source.partTypes.get(item.type)?.attributes[VALUE] ??
    ""
  );
}

function setWordsInHand(session: Session, words: string): void {
  const tool = placeTool(session);
  const item = tool?.item;
  if (session.tool instanceof TapTool) session.tool.text = words;
  else if (tool?.name === "power") tool.exchange(powerFragment(words));
  else if (item?.kind === "gate")
    tool?.change({ attributes: { ...item.attributes, [VALUE]: words } });
  else tool?.change({ text: words });
}

const noWords: Condition = (session) =>
  wordsInHand(session) === undefined ? "There is no part, label or text in hand." : undefined;

const rename = command({
  name: "hand-name",
  help: "Set the value of the part or power symbol in hand, or the words of a label or text",
  args: { name: nameArgument("Name or value", wordsInHand) },
  unless: noWords,
  run: (session, { name }) => setWordsInHand(session, name),
});

const count = command({
  name: "hand-count",
  help: "Step the last number or letters of the name in hand; -1 steps back",
  args: { step: arg.optional(arg.number("Step")) },
  unless: noWords,
  run: (session, { step = 1 }) =>
    setWordsInHand(session, countUp(wordsInHand(session) ?? "", Math.round(step))),
});

function after<Value>(values: readonly Value[], current: Value): Value {
  return values[(values.indexOf(current) + 1) % values.length] ?? current;
}

function nextKind(session: Session, tool: PlaceTool): string {
  const { item, fragment } = tool;
  if (item?.kind === "label") {
    const direction = after(DIRECTIONS, item.direction ?? "passive");
    tool.change({ direction });
    return `The direction is ${direction}.`;
  }
  if (item?.kind !== "gate") return "";
  if (tool.name === "power") {
    const current = POWER_STYLES.find((style) => powerType(style).name === item.type);
    const style = after(POWER_STYLES, current ?? "ground");
    tool.fragment = powerFragment(wordsInHand(session) ?? "", style);
    return `The shape is ${style}.`;
  }
  const kinds = fragment.source.partTypes.get(item.type)?.slots.map((slot) => slot.kind) ?? [];
  const slot = kinds.indexOf(after([...new Set(kinds)], kinds[item.slot] ?? ""));
  tool.change({ slot });
  return `This is gate ${slotName(slot)}.`;
}

const noKinds: Condition = (session) => {
  const tool = placeTool(session);
  const item = tool?.name === "carry" ? undefined : tool?.item;
  const slots =
    item?.kind === "gate" ? (tool?.fragment.source.partTypes.get(item.type)?.slots ?? []) : [];
  const hasKinds =
    tool?.name === "power" ||
    (item?.kind === "label" && item.scope !== "local") ||
    slots.some(({ kind }) => kind !== slots[0]?.kind);
  return hasKinds ? undefined : "What is in hand comes in one kind only.";
};

const kind = command({
  name: "hand-type",
  help: "Go to the next shape of a power symbol, direction of a port, or kind of gate in a part",
  unless: noKinds,
  run(session) {
    const tool = placeTool(session);
    if (tool) session.say(nextKind(session, tool));
  },
});

const repeat = command({
  name: "repeat",
  help: "Place again what was last placed, one step further on and with its name counted up",
  unless: (session) =>
    busy(session) ?? (session.desk.lastPlaced ? undefined : "Nothing has been placed yet."),
  run(session) {
    const { lastPlaced, repeatStep } = session.desk;
    if (!lastPlaced) return;
    const motion = { ...lastPlaced.motion, at: add(lastPlaced.motion.at, repeatStep) };
    putDown(session, lastPlaced.title, countedUp(session, lastPlaced.fragment), motion);
    session.view.point(motion.at);
  },
});

const repeatStep = command({
  name: "repeat-step",
  help: "Set how far Repeat moves on, and by how much names count; unless that is 1, letters count too",
  args: {
    x: arg.coordinate("X step", ({ desk }) => desk.repeatStep.x),
    y: arg.coordinate("Y step", ({ desk }) => desk.repeatStep.y),
    count: arg.number("Names count by", ({ desk }) => desk.nameStep ?? 1),
  },
  run({ desk }, { x, y, count: step }) {
    desk.repeatStep = { x, y };
    desk.nameStep = step === 1 ? undefined : Math.round(step);
  },
});

export const placing: Group = {
  title: "Placing on sheets",
  side: "sheet",
  commands: [
    get,
    directory,
    makePart,
    power,
    label,
    global,
    port,
    junction,
    noConnect,
    entry,
    text,
    table,
    shape,
    shapeEnd,
    rename,
    count,
    kind,
    repeat,
    repeatStep,
  ],
};
