import type { NetName } from "../design/artwork.ts";
import type { Design } from "../design/design.ts";
import { type Footprint, type Part, padKeys } from "../design/parts.ts";
import { groupBy } from "../geometry/group.ts";
import { memo } from "../geometry/memo.ts";
import { own } from "./edit.ts";

const keysByNumber = memo((footprint: Footprint): ReadonlyMap<string, readonly string[]> => {
  const keys = padKeys(footprint.pads);
  const numbers = new Map(keys.map((key, index) => [key, footprint.pads[index]?.number ?? ""]));
  return groupBy(keys, (key) => numbers.get(key) ?? "");
});

export function footprintOf(design: Design, { footprint }: Part): Footprint | undefined {
  return footprint === undefined ? undefined : design.footprints.get(footprint);
}

/** The keys of a part's pads of one number. Without such a pad it is the number itself. */
export function keysOf(design: Design, part: Part, number: string): readonly string[] {
  const footprint = footprintOf(design, part);
  return (footprint && keysByNumber(footprint).get(number)) ?? [number];
}

export function hasPad(design: Design, part: Part, number: string): boolean {
  const footprint = footprintOf(design, part);
  return footprint !== undefined && keysByNumber(footprint).has(number);
}

export function heldNet(part: Part | undefined, key: string): NetName {
  return own(part?.padNets, key) ?? "";
}

/** The part with those keys on those nets. It is the same object if they were. */
export function withNets(part: Part, nets: Iterable<readonly [string, NetName]>): Part {
  const news = [...nets].filter(([key, net]) => heldNet(part, key) !== net);
  if (news.length === 0) return part;
  const all = new Map([...Object.entries(part.padNets), ...news]);
  return { ...part, padNets: Object.fromEntries([...all].filter(([, net]) => net !== "")) };
}

/** The names that any pad has. */
export function heldNames({ parts }: Design): ReadonlySet<NetName> {
  return namesIn(parts);
}

const namesIn = memo((parts: Design["parts"]) => {
  const names = new Set<NetName>();
  for (const { padNets } of parts.values()) {
    for (const name of Object.values(padNets)) names.add(name);
  }
  return names;
});

/** The name that comes most often, and of those the first. The empty name does not count. */
export function commonest(names: readonly NetName[]): NetName | undefined {
  const groups = [...groupBy(names.filter(Boolean), (name) => name)];
  return groups.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}
