import type { Design, Id } from "../../../../design/design.ts";
import { type Attributes, FOOTPRINT, type PartType, VALUE } from "../../../../design/part-types.ts";
import type { Part } from "../../../../design/parts.ts";
import type { Gate, Path, Use } from "../../../../design/sheets.ts";
import { groupBy } from "../../../../geometry/group.ts";
import { lean, unlessEmpty, without } from "../../residue.ts";
import type { TypeShelf } from "../type-shelf.ts";
import type { Gathering } from "./gather.ts";
import type { Occurrence } from "./occurrences.ts";
import { matchToBoard, type Package, packagesOf, placeOf } from "./packages.ts";

/** Gives every symbol its part: the one on the board if there is one, and else a new one. */
export function pack(
  design: Design,
  occurrences: readonly Occurrence[],
  { shelf, notes }: Gathering,
): Design {
  const packages = packagesOf(occurrences, notes);
  const matches = matchToBoard(packages, design);
  const parts = new Map(design.parts);
  const partOf = new Map<Occurrence, Id>();
  for (const members of packages) {
    const [first] = members;
    const id = matches.get(members) ?? String(parts.size + 1);
    const part = parts.get(id) ?? newPart(members, shelf);
    parts.set(id, part);
    for (const member of members) partOf.set(member, id);
    if (part.reference !== first.reference) {
      notes.add(
        `${first.reference} on ${placeOf(first)} takes the board's name, ${part.reference}`,
      );
    }
  }
  const byGate = groupBy(occurrences, ({ id }) => id);
  const sharedTypes = shareTypes(packages, byGate, shelf);
  const items = new Map(design.items);
  for (const [id, uses] of byGate) {
    const gate = packedGate(uses as Package, partOf, shelf);
    items.set(id, { ...gate, type: sharedTypes.get(id) ?? gate.type });
  }
  const used = new Set([...items.values()].map((item) => item.kind === "gate" && item.type));
  const partTypes = new Map([...shelf.types].filter(([id]) => used.has(id)));
  return { ...design, parts, items, partTypes };
}

function attributesOf({ symbol, value, footprint }: Occurrence, shelf: TypeShelf): Attributes {
  return {
    ...shelf.types.get(symbol.gate.type)?.attributes,
    ...symbol.gate.attributes,
    ...lean({ [VALUE]: value || undefined, [FOOTPRINT]: footprint || undefined }),
  } as Attributes;
}

/** Each field comes from the lowest unit that fills it in. */
function newPart(members: Package, shelf: TypeShelf): Part {
  const stated = members.toReversed().flatMap((each) => Object.entries(attributesOf(each, shelf)));
  const { [VALUE]: value = "", ...fields } = Object.fromEntries(
    stated.filter(([, text]) => text !== ""),
  );
  const [{ reference, omissions }] = members;
  return lean({
    reference,
    value,
    fields: unlessEmpty(fields),
    padNets: {},
    texts: [],
    ...omissions,
  });
}

/** The first use speaks for the gate, and the others say only where they differ from it. */
function packedGate(
  occurrences: Package,
  partOf: ReadonlyMap<Occurrence, Id>,
  shelf: TypeShelf,
): Gate {
  const [first] = occurrences;
  const { gate } = first.symbol;
  const common = attributesOf(first, shelf);
  const uses: Record<Path, Use> = {};
  for (const each of occurrences) {
    const attributes = each === first ? undefined : differing(attributesOf(each, shelf), common);
    uses[each.instance.path] = lean({ part: partOf.get(each) ?? "", slot: each.slot, attributes });
  }
  const attributes = differing(common, shelf.types.get(gate.type)?.attributes ?? {});
  return lean({ ...gate, slot: first.slot, attributes, uses });
}

function differing(own: Attributes, usual: Attributes): Attributes | undefined {
  const same = Object.keys(own).filter((name) => own[name] === usual[name]);
  return unlessEmpty(without(own, same) as Attributes);
}

/**
 * KiCad lets each unit of a part have its own edition of the symbol. Where it can, this makes them
 * one type that has each slot from the edition in use. It gives the new types by gate.
 */
function shareTypes(
  packages: readonly Package[],
  byGate: ReadonlyMap<Id, readonly Occurrence[]>,
  shelf: TypeShelf,
): Map<Id, Id> {
  const shared = new Map<Id, Id>();
  const typeOf = ({ symbol }: Occurrence): PartType | undefined =>
    shelf.types.get(symbol.gate.type);
  for (const members of packages) {
    const base = typeOf(members[0]);
    if (!base || members.every((each) => typeOf(each) === base)) continue;
    const slots = base.slots.map((usual, index) => {
      const user = members.find(({ slot }) => slot === index);
      const own = (user && typeOf(user)?.slots[index]) ?? usual;
      const alike = JSON.stringify(own.symbol.pins) === JSON.stringify(usual.symbol.pins);
      return { ...own, kind: alike ? usual.kind : `${usual.kind}${index + 1}` };
    });
    const suits = (each: Occurrence): boolean =>
      typeOf(each)?.name === base.name &&
      JSON.stringify(typeOf(each)?.attributes) === JSON.stringify(base.attributes) &&
      typeOf(each)?.slots[each.slot]?.symbol === slots[each.slot]?.symbol;
    if (!members.every(({ id }) => byGate.get(id)?.every(suits))) continue;
    const id = shelf.add({ ...base, slots });
    for (const member of members) shared.set(member.id, id);
  }
  return shared;
}
