import { compareNames, type Design, type Id } from "../../design/design.ts";
import { inIdOrder } from "../../design/difference.ts";
import type { Finding } from "../../design/finding.ts";
import { type Footprint, type Part, padKeys } from "../../design/parts.ts";
import { groupBy } from "../../geometry/group.ts";
import { memoWith } from "../../geometry/memo.ts";
import { ORIGIN } from "../../geometry/point.ts";
import { type Culprit, placeOf } from "../culprits.ts";
import { findingAbout, findingOn } from "../finding.ts";
import { lacksFootprint } from "../waiting.ts";
import { eachOf, wholeBoard } from "./engine/index.ts";
import { netsOf } from "./pours.ts";

const rule = "netlist";

/**
 * Parts and pins of the netlist that the board lacks, and references that it has twice. Where there
 * are sheets, their own rules say this.
 */
export const netlistParts = wholeBoard(({ sheets, parts, footprints }) =>
  sheets.size > 0 ? [] : partFindings(parts, footprints),
);

const partFindings = memoWith((parts: Design["parts"], footprints: Design["footprints"]) => {
  const wired = inIdOrder(parts).filter(([, part]) => Object.keys(part.padNets).length > 0);
  const namesakes = [...groupBy(wired, ([, part]) => part.reference).values()];
  return [
    ...wired.flatMap(([id, part]) => lacks(part, id, footprints.get(part.footprint ?? ""))),
    ...namesakes.filter((group) => group.length > 1).map(sharedReference),
  ];
});

const lacks = memoWith((part: Part, id: Id, footprint: Footprint | undefined): Finding[] => {
  const report = (message: string): Finding[] => {
    const culprit = culpritOf(id, part, message);
    return [findingAbout([culprit], { rule, message, at: part.placement?.at ?? ORIGIN })];
  };
  if (lacksFootprint(part)) return report("a part of the netlist has no footprint");
  if (!footprint || part.omitFromBoard) return [];
  if (!part.placement) return report("a part of the netlist is not on the board");
  const keys = new Set(padKeys(footprint.pads));
  const pins = Object.keys(part.padNets).filter((key) => part.padNets[key] && !keys.has(key));
  if (pins.length === 0) return [];
  return report(`the footprint has no pad for pin ${pins.sort(compareNames).join(", ")}`);
});

function sharedReference(group: readonly (readonly [Id, Part])[]): Finding {
  const message = `${group.length} wired parts have one reference`;
  const at = group[0]?.[1].placement?.at ?? ORIGIN;
  const culprits = group.map(([id, part]) => culpritOf(id, part, message));
  return findingAbout(culprits, { rule, severity: "warning", message, at });
}

/** A part that has no place is told from others by its value and its pins alone. */
function culpritOf(id: Id, { reference, value, placement, padNets }: Part, fault: string): Culprit {
  const mark = `part ${value} ${Object.keys(padNets).sort()} ${fault}`;
  return { name: `part ${reference}`, ref: { table: "parts", id }, mark, at: placement?.at };
}

export const netsWithoutPads = eachOf({
  subjects: netsOf,
  judge(subnets, { design }) {
    const first = subnets[0]?.[0];
    if (!first || subnets.some((subnet) => subnet.some(({ pad }) => pad))) return [];
    const message = `${first.net} has copper, but no pad`;
    return [findingOn(design, [first], { rule, severity: "warning", message, at: placeOf(first) })];
  },
});
