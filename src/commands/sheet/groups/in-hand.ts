import { slotName, VALUE } from "../../../design/part-types.ts";
import { DIRECTIONS, PITCH } from "../../../design/sheets.ts";
import { add } from "../../../geometry/point.ts";
import { POWER_STYLES, powerType } from "../../../library/index.ts";
import { countUp } from "../../../schematic/edit/count-up.ts";
import * as arg from "../../arguments.ts";
import { busy, type Condition, command, type Group } from "../../command.ts";
import type { Session } from "../../session.ts";
import { nameArgument } from "../arguments.ts";
import { powerFragment } from "../parts.ts";
import { countedUp, type PlaceTool, placeTool, putDown } from "../tools/place.ts";
import { TapTool } from "../tools/tap.ts";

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
    const step = repeatStep ?? { x: 0, y: Math.max(PITCH, lastPlaced.height) };
    const motion = { ...lastPlaced.motion, at: add(lastPlaced.motion.at, step) };
    putDown(session, lastPlaced.title, countedUp(session, lastPlaced.fragment), motion);
    session.view.point(motion.at);
  },
});

const repeatStep = command({
  name: "repeat-step",
  help: "Set how far Repeat moves on, and by how much names count; unless that is 1, letters count too",
  args: {
    x: arg.coordinate("X step", ({ desk }) => desk.repeatStep?.x ?? 0),
    y: arg.coordinate("Y step", ({ desk }) => desk.repeatStep?.y ?? PITCH),
    count: arg.number("Names count by", ({ desk }) => desk.nameStep ?? 1),
  },
  run({ desk }, { x, y, count: step }) {
    desk.repeatStep = { x, y };
    desk.nameStep = step === 1 ? undefined : Math.round(step);
  },
});

export const inHand: Group = {
  title: "What is in hand, and repeating it",
  side: "sheet",
  commands: [rename, count, kind, repeat, repeatStep],
};
