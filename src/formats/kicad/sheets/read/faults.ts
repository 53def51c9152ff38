import type { Design } from "../../../../design/design.ts";
import { groupBy } from "../../../../geometry/group.ts";
import { contentsOf, entriesOf } from "../../../../schematic/contents.ts";
import {
  type Break,
  hierarchyOf,
  type Instance,
  MAX_DEPTH,
  MAX_INSTANCES,
} from "../../../../schematic/hierarchy.ts";
import { MAX_BUS_WIDTH } from "../../../../schematic/nets/bus-names.ts";
import { Naming } from "../../../../schematic/nets/naming.ts";
import { placeName } from "../../../../schematic/zones.ts";
import type { Gathering } from "./gather.ts";

/** Says where the hierarchy breaks off, which symbols have no definition, and which buses are cut. */
export function noteFaults(design: Design, gathering: Gathering): void {
  const { breaks, instances } = hierarchyOf(design);
  const firstTooMany = breaks.find(({ cause }) => cause === "too-many");
  for (const each of breaks) {
    if (each.cause === "too-many" && each !== firstTooMany) continue;
    gathering.notes.add(describeBreak(each, gathering));
  }
  const naming = new Naming(design);
  for (const [instance] of groupBy(instances, ({ sheetId }) => sheetId).values()) {
    if (!instance) continue;
    noteUnknownParts(design, instance, gathering);
    noteWideBuses(naming, instance, gathering);
  }
}

function noteUnknownParts(design: Design, instance: Instance, gathering: Gathering): void {
  for (const { id, item } of entriesOf(contentsOf(design, instance.sheetId), "gate")) {
    const slots = design.partTypes.get(item.type)?.slots;
    const part = design.parts.get(item.uses[instance.path]?.part ?? "");
    if (slots?.[item.slot]) continue;
    const reference = part?.reference ?? gathering.symbols.get(id)?.usual.reference;
    const what = slots ? `unit ${item.slot + 1} of ${item.type}` : `part ${item.type}`;
    const place = placeName(instance, item.at);
    gathering.notes.add(`Unknown ${what} on ${place}: ${reference} has no pins`);
  }
}

function noteWideBuses(naming: Naming, instance: Instance, { notes }: Gathering): void {
  for (const { item } of entriesOf(contentsOf(naming.design, instance.sheetId), "label")) {
    if (naming.bus(item.text, false)?.members.length !== MAX_BUS_WIDTH) continue;
    const place = placeName(instance, item.at);
    notes.add(`The bus on ${place} has no members past the limit of ${MAX_BUS_WIDTH}`);
  }
}

function describeBreak({ cause, instance, block }: Break, { blocks, faults }: Gathering): string {
  const file = blocks.get(block.id)?.fileName;
  const where = `block ${block.item.name} on ${placeName(instance, block.item.at)}`;
  const fault = faults.get(block.id);
  if (fault) return `The sheet of ${where} was left out: ${fault.message}`;
  return {
    missing: `Missing sheet ${file}: ${where} is empty`,
    recursive: `Sheet ${file} contains itself: ${where} is not followed`,
    "too-deep": `Sheets nest deeper than the limit of ${MAX_DEPTH}: ${where} is not followed`,
    "too-many": `Sheets are used more than the limit of ${MAX_INSTANCES} times, from ${where} on`,
  }[cause];
}
