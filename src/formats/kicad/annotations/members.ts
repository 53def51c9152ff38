import { memberId } from "../../../board/drafting/annotations.ts";
import type { Members } from "../../../board/drafting/strokes.ts";
import type { Annotation } from "../../../design/annotations.ts";
import type { Graphic, Text } from "../../../design/artwork.ts";
import type { Id } from "../../../design/design.ts";
import { groupBy } from "../../../geometry/group.ts";
import { mapForm } from "../../../geometry/sketch.ts";
import { printInline } from "../../sexpr/print.ts";
import type { List } from "../../sexpr/tree.ts";
import { withinReach } from "../atoms.ts";
import type { Source } from "../read/source.ts";
import { readPour } from "../read/zones.ts";
import { foreignOf, lean, residueOf } from "../residue.ts";
import type { Frame } from "../sides.ts";
import { dimensionMembers, targetMembers } from "./dimensions.ts";
import { editableAnnotation } from "./editable.ts";
import { tableMembers, textBoxMembers } from "./text-boxes.ts";

/**
 * An annotation is an item that KiCad draws from parameters, such as a dimension. It enters the
 * design as plain drawings and texts, its members, which name it by their `memberOf`.
 */
interface Kind {
  members(node: List, source: Source, frame: Frame | undefined): Members;
  /** Within a footprint its coordinates are the footprint's, where others have the board's. */
  readonly local?: boolean;
}

const KINDS = new Map<string, Kind>([
  ["dimension", { members: dimensionMembers }],
  ["target", { members: targetMembers }],
  ["gr_text_box", { members: textBoxMembers, local: true }],
  ["fp_text_box", { members: textBoxMembers, local: true }],
  ["table", { members: tableMembers, local: true }],
  ["zone", { members: zoneMembers }],
  ["image", { members: unshown }],
  ["barcode", { members: unshown }],
  ["point", { members: () => ({ graphics: [], texts: [] }) }],
]);

export function isAnnotation({ name }: List): boolean {
  return KINDS.has(name);
}

export function isLocal({ name }: List): boolean {
  return KINDS.get(name)?.local === true;
}

export function readAnnotations(nodes: readonly List[], source: Source, frame?: Frame) {
  const all = nodes.map((node) => withinReach(membersOf(node, source, frame), node));
  const tagged = <Item extends object>(items: readonly Item[], memberOf: number): Item[] =>
    items.map((item) => lean({ ...item, foreign: foreignOf({ memberOf }) }));
  return {
    graphics: all.flatMap(({ graphics }, index) => tagged(graphics, index)),
    texts: all.flatMap(({ texts }, index) => tagged(texts, index)),
    kept: nodes.map(printInline),
  };
}

/** A board's own annotations. Those that can be edited have a record, and its ids for members. */
export function readBoardAnnotations(nodes: readonly List[], source: Source) {
  const { graphics, texts, kept } = readAnnotations(nodes, source);
  const records = new Map<Id, Annotation>();
  const owners = nodes.map((node) => {
    const record = editableAnnotation(node, source);
    if (record) records.set(String(records.size + 1), record);
    return record && String(records.size);
  });
  const keyed = <Item extends Graphic | Text>(plain: readonly Item[], members: readonly Item[]) => {
    const byOwner = groupBy(
      [...plain, ...members],
      (item) => owners[Number(residueOf(item).memberOf)],
    );
    const entries = [...byOwner].flatMap(([owner, items]) =>
      items.map(
        (item, index) => [owner ? memberId(owner, index) : String(index + 1), item] as const,
      ),
    );
    return new Map(entries);
  };
  return {
    records,
    kept,
    graphicsAfter: (plain: readonly Graphic[]) => keyed(plain, graphics),
    textsAfter: (plain: readonly Text[]) => keyed(plain, texts),
  };
}

/** In the model's terms: within a part, those of its footprint. */
export function membersOf(node: List, source: Source, frame: Frame | undefined): Members {
  const members = KINDS.get(node.name)?.members(node, source, frame) ?? { graphics: [], texts: [] };
  if (!frame) return members;
  const local = isLocal(node);
  const graphic = (item: Graphic): Graphic => {
    if (local) return frame.mirrorGraphic(item);
    const form = mapForm(item.form, (point) => frame.fromBoard(point));
    return { ...item, form, layer: frame.mirrorLayer(item.layer) };
  };
  const text = (item: Text): Text =>
    frame.textFromFile(local ? item : { ...item, at: frame.mirrorPoint(frame.fromBoard(item.at)) });
  return { graphics: members.graphics.map(graphic), texts: members.texts.map(text) };
}

/** A footprint's own zone becomes fixed copper, so that it moves with its part. */
function zoneMembers(node: List, source: Source): Members {
  const { pour, fill } = readPour(node, source);
  source.notes.add(
    fill
      ? "A zone inside a footprint keeps the fill that it has, and is not refilled"
      : "A zone inside a footprint has no fill, and gets none: fill it in KiCad",
  );
  const graphics = (fill?.pieces ?? []).map(
    ({ layer, outline }): Graphic => ({
      form: { kind: "polygon", corners: outline },
      width: fill?.strokeWidth ?? 0,
      filled: true,
      layer,
      net: pour.net || undefined,
    }),
  );
  return { graphics, texts: [] };
}

function unshown({ name }: List, source: Source): Members {
  source.notes.add(`KiCad's "${name}" is kept for writing back, but is not shown or plotted`);
  return { graphics: [], texts: [] };
}
