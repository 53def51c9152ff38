import { checkReach } from "../../../board/drafting/figures.ts";
import { isBack } from "../../../board/drafting/sides.ts";
import { shownText } from "../../../board/shown-text.ts";
import type { Text } from "../../../design/artwork.ts";
import { insert } from "../../../design/change.ts";
import type { Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import { textBox } from "../../../geometry/font/text-shapes.ts";
import { ringEdges } from "../../../geometry/shape.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import { nameArgument } from "../../sheet/arguments.ts";
import { moveText } from "../../tools/reposition.ts";
import type { Settings } from "../copper/setting.ts";
import {
  annotationLayer,
  layerRow,
  offOutline,
  poseRows,
  row,
  sizeRow,
  switchRow,
  wordRow,
} from "./rows.ts";
import type { Stamp } from "./stamp-tool.ts";
import { Memory } from "./subject.ts";

const USUAL = { size: mm(1), thickness: mm(0.15) };
const SIZE_STEP = mm(0.1);

/** `\n` starts a new line. Glyphs that another program set were those of the old words. */
export function reworded(text: Text, typed: string): Text {
  const words = typed.replaceAll("\\n", "\n");
  return words === text.text ? text : { ...text, text: words, glyphs: undefined };
}

export function typedWords({ text }: Text): string {
  return text.replaceAll("\n", "\\n");
}

/** A text that changes sides changes to read from there. */
export function onLayer(text: Text, layer: Layer): Text {
  if (isBack(layer) === isBack(text.layer)) return { ...text, layer };
  return { ...text, layer, mirrored: isBack(layer) || undefined };
}

/** The letters keep their shape, and the pen grows with them. */
export function withHeight(text: Text, height: Length): Text {
  if (height === text.size.y) return text;
  const factor = height / (text.size.y || height);
  const size = { x: Math.round(text.size.x * factor) || height, y: height };
  return { ...text, size, thickness: Math.round(text.thickness * factor), glyphs: undefined };
}

export function stepped(size: Length, step: number): Length {
  return Math.max(SIZE_STEP, size + Math.round(step) * SIZE_STEP);
}

export const textSettings: Settings<Text> = {
  rows: [
    row<Text, string>(
      "Text",
      (label, text) => nameArgument(label, () => typedWords(text)),
      (typed, text) => reworded(text, typed),
    ),
    layerRow<Text>((text, layer) => onLayer(text, offOutline(layer))),
    sizeRow<Text>(
      "Size",
      ({ size }) => size.y,
      (height, text) => withHeight(text, height),
    ),
    sizeRow<Text>(
      "Pen",
      ({ thickness }) => thickness,
      (thickness) => ({ thickness, glyphs: undefined }),
    ),
    ...poseRows<Text>(),
    wordRow(
      "Justify",
      ["left", "centre", "right"],
      (text: Text) => text.horizontal ?? "centre",
      (word) => ({ horizontal: word === "centre" ? undefined : word }),
    ),
    wordRow(
      "Anchor",
      ["top", "middle", "bottom"],
      (text: Text) => text.vertical ?? "middle",
      (word) => ({ vertical: word === "middle" ? undefined : word }),
    ),
    switchRow<Text>(
      "Mirrored",
      ({ mirrored }) => mirrored,
      (mirrored) => ({ mirrored }),
    ),
  ],
  check(text) {
    checkLettering(text.size.y, text.thickness);
    checkReach([textBox(text)]);
  },
};

export const partTextSettings: Settings<Text> = {
  ...textSettings,
  rows: [
    ...textSettings.rows,
    switchRow<Text>(
      "Hidden",
      ({ hidden }) => hidden,
      (hidden) => ({ hidden }),
    ),
  ],
};

export function checkLettering(height: Length, pen: Length): void {
  if (2 * pen > height) throw new Problem("A pen of over half the size would blot the letters.");
}

const memory = new Memory<Text>();

export const textStamp: Stamp<Text> = {
  noun: "text",
  settings: textSettings,
  memory,
  facts: ({ layer, size }, { view }) => [layer, `${view.length(size.y)} high`],
  layer: ({ layer }) => layer,
  guides: (text, { design }) =>
    ringEdges(textBox(shownText(text, design.about, undefined)).outline),
  moved: moveText,
  resized: (text, step) => withHeight(text, stepped(text.size.y, step)),
  add: (design, text) => insert(design, "texts", [text]),
};

/** At the pointer, set as the last one was. */
export function newText(session: Session, typed: string): Text {
  const last = memory.recall(session);
  const { size, thickness } = USUAL;
  const at = session.view.pointer;
  const usual: Text = { text: "", at, angle: 0, size: { x: size, y: size }, thickness, layer: "" };
  const layer = annotationLayer(session, last?.layer);
  return onLayer(reworded({ ...(last ?? usual), at }, typed), layer);
}
