import type { Design, Id } from "../../../design/design.ts";
import type { Imported } from "../../../design/foreign.ts";
import type { Part } from "../../../design/parts.ts";
import { memo } from "../../../geometry/memo.ts";
import { type Contents, contentsOf } from "../../../schematic/contents.ts";
import type { Instance } from "../../../schematic/hierarchy.ts";
import { gatesByPart } from "../../../schematic/placed-gate.ts";
import { asString, residueOf } from "../residue.ts";
import { uuidFrom } from "../write/ids.ts";

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** The time stamps of KiCad 5 became uuids that end in them. */
export function normalId(id: string): string {
  const lower = id.toLowerCase();
  return /^[\da-f]{8}$/.test(lower) ? `00000000-0000-0000-0000-0000${lower}` : lower;
}

/** Such as `/uuid/uuid`, and "" for the root. */
export function normalPath(path: string): string {
  const steps = path.split("/").filter((step) => step !== "");
  return steps.map((step) => `/${normalId(step)}`).join("");
}

export function keptUuid(record: Imported | undefined): string | undefined {
  const id = asString(residueOf(record).id);
  return id !== undefined && UUID.test(id) ? id : undefined;
}

/** By item. Of those that were copied from one another, the first keeps the uuid. */
const keptUuids = memo((contents: Contents): ReadonlyMap<Id, string> => {
  const holders = new Map<string, Id>();
  for (const { id, item } of contents) {
    const uuid = keptUuid(item);
    if (uuid !== undefined && !holders.has(uuid)) holders.set(uuid, id);
  }
  return new Map([...holders].map(([uuid, id]) => [id, uuid]));
});

/** Of a gate or block on a sheet, or of one of its copies. It is the same on every run. */
export function itemUuid(design: Design, sheet: Id, item: Id, copy = 0): string {
  const own = keptUuids(contentsOf(design, sheet)).get(item) ?? uuidFrom(`item ${item}`);
  return copy === 0 ? own : uuidFrom(`${own} ${copy}`);
}

export function pageUuid({ sheet, sheetId }: Instance): string {
  return keptUuid(sheet) ?? uuidFrom(`page ${sheetId}`);
}

/** KiCad 6 has one root, so that several pages are written as the blocks of a new one. */
export const hasSeveralPages = memo(
  (sheets: Design["sheets"]) =>
    [...sheets.values()].filter(({ page }) => page !== undefined).length > 1,
);

function pathOf(design: Design, instance: Instance): string {
  const { parent, block, copy } = instance;
  if (!parent || !block) return hasSeveralPages(design.sheets) ? `/${pageUuid(instance)}` : "";
  return `${pathOf(design, parent)}/${itemUuid(design, parent.sheetId, block.id, copy)}`;
}

/** The paths that a part's symbols have in the sheets that are written, lowest unit first. */
export function linksOf(design: Design, part: Id): string[] {
  const gates = gatesByPart(design).get(part) ?? [];
  return gates
    .toSorted((a, b) => a.slot - b.slot)
    .map(({ instance, id, copy }) => {
      const uuid = itemUuid(design, instance.sheetId, id, copy);
      return `${pathOf(design, instance)}/${uuid}`;
    });
}

/** The path of the symbol that a KiCad footprint said it belongs to. */
export function statedLink(part: Part): string | undefined {
  const path = /\(path "?([^\s")]*)/.exec(asString(residueOf(part).rest) ?? "")?.[1];
  return path === undefined ? undefined : normalPath(path);
}

/**
 * The path that a part's footprint needs instead of the one it came with. That one stays, even if
 * it was wrong, for as long as the part has the symbol that it was found to have: `symbol` in its
 * residue, where that is not the stated one.
 */
export function newLink(design: Design, id: Id, part: Part): string | undefined {
  const links = linksOf(design, id);
  const found = asString(residueOf(part).symbol) ?? statedLink(part);
  return found !== undefined && links.includes(found) ? undefined : links[0];
}
