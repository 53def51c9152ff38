import type { Design } from "../../../../design/design.ts";
import { contentsOf, entriesOf } from "../../../../schematic/contents.ts";
import {
  type Break,
  hierarchyOf,
  MAX_DEPTH,
  MAX_INSTANCES,
} from "../../../../schematic/hierarchy.ts";
import { placeName } from "../../../../schematic/zones.ts";
import type { Gathering } from "./gather.ts";

/** Says where the hierarchy breaks off, and which symbols have no definition. */
export function noteFaults(design: Design, gathering: Gathering): void {
  const { breaks, instances } = hierarchyOf(design);
  const firstTooMany = breaks.find(({ cause }) => cause === "too-many");
  for (const each of breaks) {
    if (each.cause === "too-many" && each !== firstTooMany) continue;
    gathering.notes.add(describeBreak(each, gathering));
  }
  const seen = new Set<string>();
  for (const instance of instances) {
    if (seen.has(instance.sheetId)) continue;
    seen.add(instance.sheetId);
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
