import type { Design } from "../../../../design/design.ts";
import { type Attributes, FOOTPRINT, VALUE } from "../../../../design/part-types.ts";
import { type Block, PITCH, type ShownAttribute } from "../../../../design/sheets.ts";
import { add } from "../../../../geometry/point.ts";
import { normalAngle } from "../../../../geometry/units.ts";
import type { PlacedGate } from "../../../../schematic/placed-gate.ts";
import { type List, list, listOf } from "../../../sexpr/tree.ts";
import { quote } from "../../atoms.ts";
import { without } from "../../residue.ts";
import { fieldAsStated } from "../field-frame.ts";
import { keptUuid } from "../links.ts";
import { NO_COLOUR, sideOf, strokeNode } from "./items.ts";
import { effectsNode, netAtom, placeNode, propertyNode, readable } from "./lettering.ts";
import { legalName, libraryIds } from "./library.ts";

/** The reference and unit that stand in the file. The root lists those of every use. */
export interface Standing {
  readonly reference: string;
  readonly slot: number;
}

export function symbolNode(plain: Design, placed: PlacedGate, standing: Standing): List {
  const { gate, part, type } = placed;
  const libraryId = libraryIds(plain.partTypes).get(gate.type);
  const usual = { Reference: "", [VALUE]: "", [FOOTPRINT]: "", Datasheet: "" };
  const fields = orderedFields(usual, { ...gate.attributes, Reference: standing.reference });
  const properties = fields.map(([name, value], id) => {
    const shown = gate.shown?.find((each) => each.name === name);
    if (!shown) return propertyNode(name, value, id, { at: gate.at, angle: 0, hidden: true });
    const hidden = shown.hidden || (id === 0 && type?.role !== undefined);
    return propertyNode(name, value, id, { ...fieldAsStated(readable(shown), gate), hidden });
  });
  return listOf("symbol", [
    list("lib_id", quote(libraryId ?? gate.type.split(":", 2).map(legalName).join(":"))),
    placeNode("at", gate.at, normalAngle(gate.mirrored ? -gate.angle : gate.angle)),
    gate.mirrored && list("mirror", "x"),
    list("unit", String(standing.slot + 1)),
    gate.twin && list("convert", "2"),
    list("in_bom", part?.omitFromPartsList ? "no" : "yes"),
    list("on_board", part?.omitFromBoard ? "no" : "yes"),
    list("uuid", keptUuid(gate) ?? ""),
    ...properties,
  ]);
}

/** KiCad knows its own fields by their numbers, so they come first. */
function orderedFields(first: Attributes, all: Attributes): [string, string][] {
  const names = Object.keys(first);
  const others = Object.entries(without(all, ["", ...names]) as Attributes);
  return [
    ...names.map((name): [string, string] => [name, all[name] ?? first[name] ?? ""]),
    ...others,
  ];
}

export function blockNode(block: Block, fileName: string): List {
  const { at, size } = block;
  const usual: Record<string, Omit<ShownAttribute, "name" | "size" | "thickness">> = {
    Name: { at: add(at, { x: 0, y: -PITCH / 2 }), angle: 0, horizontal: "left" },
    Sheet: { at: add(at, { x: 0, y: size.y + PITCH / 2 }), angle: 0, horizontal: "left" },
  };
  const first = { "Sheet name": block.name, "Sheet file": fileName };
  const fields = orderedFields(first, { ...block.attributes, ...first });
  const properties = fields.map(([name, value], id) => {
    const shownAs = Object.keys(usual)[id] ?? name;
    const shown = block.shown?.find((each) => each.name === shownAs);
    const unshown = (id < 2 && usual[shownAs]) || { at, angle: 0, hidden: true };
    return propertyNode(name, value, id, shown ? readable(shown) : unshown);
  });
  const pins = block.pins.map((pin) => {
    const side = sideOf(block, pin.at);
    const effects = effectsNode({ horizontal: side < 180 ? "right" : "left" });
    return list(
      "pin",
      netAtom(pin.name || "~"),
      pin.direction,
      placeNode("at", pin.at, side),
      effects,
    );
  });
  return listOf("sheet", [
    placeNode("at", at),
    placeNode("size", size),
    strokeNode({ width: 0 }),
    list("fill", NO_COLOUR),
    list("uuid", keptUuid(block) ?? ""),
    ...properties,
    ...pins,
  ]);
}
