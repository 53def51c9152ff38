import { applyChanges, put } from "../../design/change.ts";
import { blankDesign, compareNames, type Design, type Id } from "../../design/design.ts";
import { type PartType, slotName, VALUE } from "../../design/part-types.ts";
import type { Gate } from "../../design/sheets.ts";
import { Problem } from "../../files/problem.ts";
import { ORIGIN } from "../../geometry/point.ts";
import { type Angle, normalAngle } from "../../geometry/units.ts";
import { findPartType, type PowerStyle, powerType, searchParts } from "../../library/index.ts";
import { type Fragment, looseFragment } from "../../schematic/edit/fragment.ts";
import type { Outlet } from "../../schematic/edit/pin-names.ts";
import type { Argument } from "../command.ts";
import type { Choice } from "../host.ts";
import { matching } from "../matching.ts";
import type { Session } from "../session.ts";

/** A part type, and the id that a design has it under or would. */
export interface FoundType {
  readonly id: Id;
  readonly type: PartType;
}

const shortName = (id: Id): string => id.slice(id.lastIndexOf(":") + 1).toLowerCase();

/** The design's own copy comes before the library's. */
export function findType(design: Design, name: string): FoundType | undefined {
  const ids = [...design.partTypes.keys()];
  const wanted = name.trim().toLowerCase();
  const id =
    ids.find((each) => each.toLowerCase() === wanted) ??
    ids.find((each) => shortName(each) === wanted);
  const own = design.partTypes.get(id ?? "");
  if (id !== undefined && own) return { id, type: own };
  const type = findPartType(name);
  return type && { id: type.name, type: design.partTypes.get(type.name) ?? type };
}

export function typeChoices(design: Design, typed: string): Choice[] {
  const own = [...design.partTypes]
    .filter(([, type]) => !type.role)
    .map(([text, type]) => ({ text, detail: type.description ?? "in this design" }))
    .sort((a, b) => compareNames(a.text, b.text));
  const library = searchParts(typed.trim()).map(({ name, description }) => ({
    text: name,
    detail: description,
  }));
  const wanted = typed.trim().toLowerCase();
  const matches = matching(own, typed);
  const byName = matches.filter(({ text }) => shortName(text).startsWith(wanted));
  const all = [...byName, ...library, ...matches];
  return [...new Map(all.map((choice) => [choice.text, choice])).values()];
}

export const partArgument: Argument<FoundType> = {
  label: "Part",
  suggest: ({ design }, typed) => typeChoices(design, typed),
  parse(typed, { design }) {
    const found = findType(design, typed);
    if (!found) throw new Problem(`No part is called "${typed}". Down picks one from the list.`);
    return found;
  },
  glimpse({ design }: Session, typed) {
    const [first] = typeChoices(design, typed);
    const found = findType(design, typed) ?? (first && findType(design, first.text));
    if (!found) return undefined;
    const { source, items } = gateFragment(found);
    const gates = items.map((item, index) =>
      put(source, "items", String(index + 1), { ...item, sheet: "1" }),
    );
    return { design: applyChanges(source, gates), status: summaryOf(found.type) };
  },
};

function summaryOf({ name, description, slots, attributes }: PartType): string {
  const gates = slots.length > 1 ? `gates A to ${slotName(slots.length - 1)}` : "";
  return [name, description, gates, attributes.Footprint].filter(Boolean).join("   ");
}

export function gateFragment({ id, type }: FoundType, fields: Partial<Gate> = {}): Fragment {
  const blank = blankDesign();
  const sheets = new Map(
    [...blank.sheets].map(([each, sheet]) => [each, { ...sheet, noFrame: true }]),
  );
  const source = { ...blank, sheets, partTypes: new Map([[id, type]]) };
  return looseFragment(source, {
    kind: "gate",
    type: id,
    slot: 0,
    at: ORIGIN,
    angle: 0,
    uses: {},
    ...fields,
  });
}

const GROUNDS = /^([ADP]?GND\w*|VSS\w*|0V)$/i;
const SUPPLIES = /^(V(CC|DD|EE|BAT|BUS)\w*|V[+-]|[+-]\d[\d.]*V\d*\w*)$/i;

/** Whether a name is best shown by a power symbol, as `VCC`, `GND` and `+5V` are. */
export function isPowerName(name: string): boolean {
  return GROUNDS.test(name) || SUPPLIES.test(name);
}

/** The turn that makes a label or power symbol on a pin point away from the part. */
export function angleAwayFrom(outlet: Outlet, { items: [item], source }: Fragment): Angle {
  const type = item?.kind === "gate" ? source.partTypes.get(item.type) : undefined;
  return normalAngle(outlet.angle - (type?.slots[0]?.symbol.pins[0]?.angle ?? 0));
}

export function usualStyle(name: string): PowerStyle {
  return GROUNDS.test(name) ? "ground" : "bar";
}

export function powerFragment(name: string, style = usualStyle(name)): Fragment {
  const type = powerType(style);
  return gateFragment({ id: type.name, type }, { attributes: { [VALUE]: name } });
}
