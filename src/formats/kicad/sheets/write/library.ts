import type { Design, Id } from "../../../../design/design.ts";
import {
  FOOTPRINT,
  type GateSymbol,
  type PartType,
  type Pin,
  type Stroke,
  VALUE,
} from "../../../../design/part-types.ts";
import { flattenArc, sweepOf } from "../../../../geometry/arc.ts";
import type { Lettering } from "../../../../geometry/font/lettering.ts";
import { memo } from "../../../../geometry/memo.ts";
import { distance, ORIGIN, type Point, samePoint } from "../../../../geometry/point.ts";
import { type Form, flattenContour, mapForm } from "../../../../geometry/sketch.ts";
import { type List, list, listOf, type MaybeNode } from "../../../sexpr/tree.ts";
import { quote } from "../../atoms.ts";
import { asString, residueOf } from "../../residue.ts";
import { pinShape } from "../vocabulary.ts";
import { CURVE_TOLERANCE, pointsNode, strokeNode } from "./items.ts";
import {
  effectsNode,
  placeNode,
  propertyNode,
  readable,
  stepAtom,
  textAtom,
  wrapped,
} from "./lettering.ts";

/** For the types that no library of KiCad's has. */
const OWN_LIBRARY = "etchkey";

/** KiCad 6 turns an arc round if it is much over a half circle. */
const WIDEST_ARC = Math.PI * 1.001;

/** Such as `Device:R`, by the type's id. The variants of a type get names of their own. */
export const libraryIds = memo((types: Design["partTypes"]): ReadonlyMap<Id, string> => {
  const holders = new Map<string, Id>();
  for (const [id, type] of types) {
    const name = legalName(type.name);
    let libraryId = `${legalName(asString(residueOf(type).library) ?? OWN_LIBRARY)}:${name}`;
    for (let count = 2; holders.has(libraryId); count++)
      libraryId = `${OWN_LIBRARY}:${name}_${count}`;
    holders.set(libraryId, id);
  }
  return new Map([...holders].map(([libraryId, id]) => [id, libraryId]));
});

export function legalName(name: string): string {
  return name.replace(/[\0-\x1f:/\\"<>{}]/g, "_") || "unnamed";
}

export function definitionNode(libraryId: string, type: PartType): List {
  const name = libraryId.slice(libraryId.indexOf(":") + 1);
  const hasTwins = type.slots.some(({ twin }) => twin);
  const units = type.slots.flatMap(({ symbol, twin }, slot) => [
    unitNode(`${name}_${slot + 1}_1`, symbol),
    hasTwins && unitNode(`${name}_${slot + 1}_2`, twin ?? symbol),
  ]);
  const nameOffset = list("offset", type.pinNames === "outside" ? "0" : "0.508");
  return listOf("symbol", [
    quote(libraryId),
    countsAsPower(type) && list("power"),
    type.hidePinNumbers && list("pin_numbers", "hide"),
    list("pin_names", nameOffset, type.pinNames === "hidden" && "hide"),
    list("in_bom", "yes"),
    list("on_board", "yes"),
    ...propertyNodes(type),
    ...units,
  ]);
}

/** In a power symbol, even a power input that is shown would name its net. */
function countsAsPower({ role, slots }: PartType): boolean {
  const pins = slots.flatMap(({ symbol }) => symbol.pins);
  return role === "power" || (role === "mark" && pins.every(({ type }) => type === "power_out"));
}

export function referencePrefix({ role, prefix }: PartType): string {
  if (!role || prefix.startsWith("#")) return prefix;
  return role === "power" ? "#PWR" : "#FLG";
}

function propertyNodes(type: PartType): List[] {
  const kept = residueOf(type);
  const unlike = new Set(type.slots.map(({ kind }) => kind)).size > 1;
  const properties = {
    Reference: referencePrefix(type),
    [VALUE]: type.attributes[VALUE] || type.name,
    [FOOTPRINT]: type.attributes[FOOTPRINT] ?? "",
    Datasheet: type.attributes.Datasheet ?? "",
    ki_locked: unlike ? "" : undefined,
    ki_keywords: asString(kept.keywords),
    ki_description: type.description,
    ki_fp_filters: asString(kept.filters) ?? type.footprints?.join(" "),
  };
  return Object.entries(properties).flatMap(([name, value], id) => {
    const place = { at: ORIGIN, angle: 0, hidden: id > 1 };
    return value === undefined ? [] : propertyNode(name, value, id, place);
  });
}

function unitNode(name: string, { strokes, texts = [], pins }: GateSymbol): List {
  const shapes = chains(strokes).map(shapeNode);
  return listOf("symbol", [quote(name), ...shapes, ...texts.map(textNode), ...pins.map(pinNode)]);
}

function upwards({ x, y }: Point): Point {
  return { x, y: -y };
}

function pinNode(pin: Pin): List {
  return list(
    "pin",
    pin.type,
    pinShape(pin),
    placeNode("at", upwards(pin.at), pin.angle),
    list("length", stepAtom(pin.length)),
    pin.hidden && "hide",
    list("name", quote(pin.name || "~"), effectsNode()),
    list("number", quote(pin.number), effectsNode()),
  );
}

function textNode(lettering: Lettering): List {
  const text = readable(lettering);
  const at = placeNode("at", upwards(text.at), 10 * text.angle);
  return list("text", textAtom(wrapped(text)), at, effectsNode(text));
}

/** Lines that run on from one another in the same style go together, as one polyline. */
function chains(strokes: readonly Stroke[]): [Stroke, ...Stroke[]][] {
  const found: [Stroke, ...Stroke[]][] = [];
  for (const stroke of strokes) {
    const chain = found.at(-1);
    if (chain && runsOn(chain.at(-1) as Stroke, stroke)) chain.push(stroke);
    else found.push([stroke]);
  }
  return found;
}

function runsOn(before: Stroke, after: Stroke): boolean {
  if (before.form.kind !== "line" || after.form.kind !== "line") return false;
  const sameStyle = before.width === after.width && before.dash === after.dash;
  return (
    sameStyle && fillOf(before) === fillOf(after) && samePoint(before.form.end, after.form.start)
  );
}

/** An open shape keeps KiCad's fill in its residue. */
function fillOf(stroke: Stroke): string {
  const { filled, shaded } = residueOf(stroke);
  if (stroke.filled || filled) return "outline";
  return stroke.shaded || shaded ? "background" : "none";
}

function shapeNode([first, ...rest]: [Stroke, ...Stroke[]]): List {
  const onwards = rest.flatMap(({ form }) => (form.kind === "line" ? upwards(form.end) : []));
  const [name, ...geometry] = geometryOf(mapForm(first.form, upwards), onwards);
  const fill = list("fill", list("type", fillOf(first)));
  return listOf(name, [...geometry, strokeNode(first), fill]);
}

function geometryOf(form: Form, onwards: readonly Point[]): [string, ...MaybeNode[]] {
  switch (form.kind) {
    case "line":
      return ["polyline", pointsNode([form.start, form.end, ...onwards])];
    case "rect":
      return ["rectangle", placeNode("start", form.start), placeNode("end", form.end)];
    case "circle": {
      const radius = list("radius", stepAtom(distance(form.center, form.end)));
      return ["circle", placeNode("center", form.center), radius];
    }
    case "polygon": {
      const ring = flattenContour(form.corners, CURVE_TOLERANCE);
      return ["polyline", pointsNode([...ring, ...ring.slice(0, 1)])];
    }
    case "curve":
      return ["bezier", pointsNode([form.start, form.control1, form.control2, form.end])];
    case "arc": {
      const sweep = sweepOf(form)?.sweep ?? Infinity;
      if (Math.abs(sweep) > WIDEST_ARC)
        return ["polyline", pointsNode(flattenArc(form, CURVE_TOLERANCE))];
      // It also takes every arc to run clockwise on the sheet.
      const [start, end] = sweep < 0 ? [form.start, form.end] : [form.end, form.start];
      return ["arc", placeNode("start", start), placeNode("mid", form.mid), placeNode("end", end)];
    }
  }
}
