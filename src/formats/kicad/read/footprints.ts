import type { Graphic, KeepOut, Text } from "../../../design/artwork.ts";
import { compareNames } from "../../../design/design.ts";
import type { Imported } from "../../../design/foreign.ts";
import { type Footprint, type Pad, type Part, padKeys } from "../../../design/parts.ts";
import { ORIGIN } from "../../../geometry/point.ts";
import { normalAngle } from "../../../geometry/units.ts";
import type { List } from "../../sexpr/tree.ts";
import { isAnnotation, readAnnotations } from "../annotations/members.ts";
import { angleOf, pointOf, withinReach, wordsOf } from "../atoms.ts";
import { Fields } from "../fields.ts";
import {
  foreignOf,
  lean,
  leftOver,
  residueOf,
  restText,
  unlessEmpty,
  without,
} from "../residue.ts";
import { Frame } from "../sides.ts";
import { formKind, readGraphic } from "./graphics.ts";
import { readLabels } from "./labels.ts";
import { type PadReading, readOverrides, readPad } from "./pads.ts";
import type { Source } from "./source.ts";
import { isRuleArea, readKeepOut } from "./zones.ts";

/** Unmodelled lists that come from the library, and so belong to the footprint, not the part. */
const FROM_LIBRARY = new Set([
  "descr",
  "tags",
  "model",
  "private_layers",
  "embedded_fonts",
  "embedded_files",
  "jumper_pad_groups",
  "duplicate_pad_numbers_are_jumpers",
]);

/** Gives equal footprints one id: their name, with a number from the second variant on. */
export class FootprintShelf {
  readonly footprints = new Map<string, Footprint>();
  private readonly ids = new Map<string, string>();

  add(footprint: Footprint): string {
    const content = JSON.stringify(footprint);
    const known = this.ids.get(content);
    if (known !== undefined) return known;
    const name = footprint.name || "unnamed";
    let id = name;
    for (let variant = 2; this.footprints.has(id); variant++) id = `${name}#${variant}`;
    this.ids.set(content, id);
    this.footprints.set(id, footprint);
    return id;
  }
}

export function readPart(node: List, source: Source, shelf: FootprintShelf): Part {
  const fields = new Fields(node);
  const name = fields.word("name");
  const frame = readFrame(fields, source);
  const { texts, spellings, ...labels } = readLabels(fields, source, frame);
  const pads = readPads(fields, source, frame);
  const { graphics, keepOuts, captions, annotations } = readArtwork(fields, source, frame);
  const { mount, ...omissions } = readAttributes(fields, source);
  const footprint: Footprint = lean({
    name,
    mount,
    pads: pads.map(({ pad }) => pad),
    graphics: graphics.map(({ shared }) => shared),
    keepOuts: unlessEmpty(keepOuts.map(({ shared }) => shared)),
    netTies: readNetTies(fields, source, pads),
    ...readOverrides(fields, source),
    foreign: foreignOf({ rest: restText(fields.takeWhere((it) => FROM_LIBRARY.has(it.name))) }),
  });
  const keys = padKeys(footprint.pads);
  const keyed = pads.map((reading, index) => ({ ...reading, key: keys[index] ?? "" }));
  const { at, angle, mirrored } = frame.transform;
  return lean({
    ...labels,
    footprint: shelf.add(footprint),
    placement: { at, angle, side: mirrored ? "back" : "front" },
    padNets: Object.fromEntries(keyed.filter(({ net }) => net).map(({ key, net }) => [key, net])),
    texts: [...texts, ...captions],
    ...omissions,
    locked: fields.flag("locked"),
    foreign: leftOver(fields, {
      spellings,
      pads: unlessEmpty(Object.fromEntries(keyed.map(({ key, own }) => [key, own]))),
      graphics: idsOf(graphics),
      keepOuts: idsOf(keepOuts),
      annotations: unlessEmpty(annotations),
      readAt: annotations.length > 0 && [at.x, at.y, angle, mirrored === true],
    }),
  });
}

function readFrame(fields: Fields, source: Source): Frame {
  const at = fields.take("at");
  const transform = {
    at: at ? pointOf(at) : ORIGIN,
    angle: normalAngle(at ? angleOf(at) : 0),
    mirrored: fields.peek("layer") !== undefined && source.layer(fields) === "B.Cu",
  };
  return new Frame(transform, source.copperCount);
}

/** KiCad orders pads of one number by their ids, which would make every footprint unique. */
function readPads(fields: Fields, source: Source, frame: Frame): PadReading[] {
  const order = (a: Pad, b: Pad): number =>
    a.number === b.number ? a.at.x - b.at.x || a.at.y - b.at.y : compareNames(a.number, b.number);
  const pads = fields.takeAll("pad").map((node) => readPad(node, source, frame));
  return pads.sort((a, b) => order(a.pad, b.pad));
}

interface Split<Item> {
  readonly shared: Item;
  readonly id: string;
}

interface Artwork {
  readonly graphics: Split<Graphic>[];
  readonly keepOuts: Split<KeepOut>[];
  readonly captions: Text[];
  readonly annotations: string[];
}

function readArtwork(fields: Fields, source: Source, frame: Frame): Artwork {
  const graphics = fields
    .takeWhere((node) => formKind(node) !== undefined)
    .map((node) => frame.mirrorGraphic(readGraphic(node, source)));
  const keepOuts = fields
    .takeWhere((node) => node.name === "zone" && isRuleArea(node))
    .map((node) => withinReach(frame.moveKeepOut(readKeepOut(node, source), "fromBoard"), node));
  const annotated = readAnnotations(fields.takeWhere(isAnnotation), source, frame);
  return {
    graphics: splitOffIds([...graphics, ...annotated.graphics]),
    keepOuts: splitOffIds(keepOuts),
    captions: annotated.texts,
    annotations: annotated.kept,
  };
}

/** Sorted by content, so that parts share them whatever order their ids had put them in. */
function splitOffIds<Item extends Imported>(items: readonly Item[]): Split<Item>[] {
  const split = items.map((item) => {
    const residue = residueOf(item);
    const shared = lean({ ...item, foreign: foreignOf(without(residue, ["id"])) });
    return { shared, id: String(residue.id ?? ""), content: JSON.stringify(shared) };
  });
  return split.sort((a, b) => Number(a.content > b.content) - Number(a.content < b.content));
}

function idsOf(items: readonly Split<unknown>[]): string[] | undefined {
  return items.some(({ id }) => id) ? items.map(({ id }) => id) : undefined;
}

type Attributes = Pick<Footprint, "mount"> &
  Pick<Part, "omitFromPartsList" | "omitFromPlacement" | "notFitted">;

function readAttributes(fields: Fields, source: Source): Attributes {
  const attributes = fields.open("attr");
  const throughUnsaid = !source.has("explicitMounting") && attributes.atoms().length === 0;
  const through = attributes.flag("through_hole") || throughUnsaid;
  const virtual = attributes.flag("virtual");
  return {
    mount: through ? "through" : attributes.flag("smd") ? "surface" : undefined,
    omitFromPartsList: attributes.flag("exclude_from_bom") || virtual,
    omitFromPlacement: attributes.flag("exclude_from_pos_files") || virtual,
    notFitted: attributes.flag("dnp"),
  };
}

/** Before KiCad 7, keywords that begin with "net tie" tie all of a footprint's pads. */
function readNetTies(fields: Fields, source: Source, pads: PadReading[]): Footprint["netTies"] {
  if (!source.has("netTieGroups") && wordsOf(fields.peek("tags"))[0]?.startsWith("net tie")) {
    return [[...new Set(pads.map(({ pad }) => pad.number))]];
  }
  const groups = wordsOf(fields.take("net_tie_pad_groups")).map((group) =>
    (group.match(/(?:\\.|[^,\\])+/g) ?? []).map((number) => number.trim().replace(/\\(.)/g, "$1")),
  );
  return unlessEmpty(groups);
}
