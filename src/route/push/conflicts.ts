import { anchorPoints } from "../../board/airlines.ts";
import { type Copper, droppedRingOn } from "../../board/copper.ts";
import { describeCopper } from "../../board/culprits.ts";
import { isRouting } from "../../board/exemptions.ts";
import { rulePlaces, widestClearance } from "../../board/rules.ts";
import { limitBreaches } from "../../board/track-edits/limits.ts";
import { edgeViolations, keepOutViolations, violationsBetween } from "../../board/violations.ts";
import { type Design, sameRef } from "../../design/design.ts";
import { type Finding, findingText } from "../../design/finding.ts";
import { boxesOverlap, growBox } from "../../geometry/box.ts";
import { touching } from "../../geometry/distance.ts";
import { distance } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import type { Overlay } from "./overlay.ts";
import { liesOn } from "./paths.ts";
import { onlyLayerOf } from "./tiles.ts";

/** A rule that added copper breaks, and that the board did not break before. */
export interface Conflict {
  readonly finding: Finding;
  readonly other?: Copper;
}

/** Turning a part rounds its pads' places, and so the spaces between them. */
const ROUNDING: Length = 10;

/** The checker's own verdict on a piece of added copper. Pours give way, so they play no part. */
export function conflictsOf(board: Overlay, item: Copper): Conflict[] {
  const sizes = newLimitBreaches(board, item).map((finding) => ({ finding }));
  // Only under the rules of an area can part of a track break a rule that the whole did not.
  if (courseOf(board, item) && rulePlaces(board.design).length === 0) return sizes;
  const neighbours = neighboursOf(board, item);
  const rings = neighbours.flatMap((other) => ringsBroughtBack(item, other));
  return [
    ...breaches(board, item, neighbours).filter((breach) => !isOld(board, item, breach)),
    ...rings.flatMap((ring) => breaches(board, ring, neighboursOf(board, ring))),
    ...sizes,
  ];
}

/** The copper is not laid, so nothing is shorted. */
export function reasonFor(board: Overlay, { finding, other }: Conflict): string {
  return other && finding.rule === "short" ? inTheWay(board, other) : findingText(finding);
}

export function inTheWay({ design }: Overlay, item: Copper): string {
  return `${describeCopper(design, item)} is in the way`;
}

/** From the start of a track, or the middle of anything else. */
export function inOrderAlong(item: Copper, conflicts: Conflict[]): Conflict[] {
  const [start] = anchorPoints(item);
  const along = ({ finding }: Conflict): Length => (start ? distance(start, finding.at) : 0);
  return conflicts.sort((a, b) => along(a) - along(b));
}

/** The track that was taken away and covered all of this one, which therefore adds no copper. */
export function courseOf(board: Overlay, item: Copper): Copper | undefined {
  const track = board.trackOf(item);
  if (!track || track.mid) return undefined;
  for (const hidden of board.hidden) {
    const old = hidden.net === item.net ? board.trackOf(hidden) : undefined;
    if (!old || old.mid || old.layer !== track.layer || old.width < track.width) continue;
    if (liesOn(track.start, old) && liesOn(track.end, old)) return hidden;
  }
  return undefined;
}

function neighboursOf(board: Overlay, item: Copper): Copper[] {
  return board
    .near(growBox(item.box, widestClearance(board.design)), onlyLayerOf(item))
    .filter((other) => other !== item);
}

function breaches({ design }: Overlay, item: Copper, neighbours: readonly Copper[]): Conflict[] {
  return [
    ...misplacements(design, item).map((finding) => ({ finding })),
    ...neighbours.flatMap((other) =>
      violationsBetween(design, item, other).map((finding) => ({ finding, other })),
    ),
  ];
}

function misplacements(design: Design, item: Copper): Finding[] {
  return [...edgeViolations(design, item), ...keepOutViolations(design, item)];
}

/** A track that was too thin before it was pushed is no worse for it. */
function newLimitBreaches(board: Overlay, item: Copper): Finding[] {
  const findings = isRouting(item) ? limitBreaches(board.design, item) : [];
  if (findings.length === 0) return findings;
  const earlier = [...board.hidden]
    .filter((old) => old.kind === item.kind && old.net === item.net)
    .flatMap((old) => limitBreaches(board.base, old));
  return findings.filter(({ message }) => !earlier.some((old) => old.message === message));
}

function ringsBroughtBack(item: Copper, other: Copper): Copper[] {
  if (!other.droppedRings || other.net !== item.net) return [];
  return [...item.shapes]
    .filter(([layer, shapes]) => touching(other.droppedRings?.get(layer) ?? [], shapes))
    .flatMap(([layer]) => droppedRingOn(other, layer) ?? []);
}

/** Whether what an edit replaced broke the same rule against the same thing, at least as badly. */
function isOld(board: Overlay, item: Copper, { finding, other }: Conflict): boolean {
  const earlier = (forebear: Copper): Finding[] => {
    if (!other) return misplacements(board.base, forebear);
    const others = board.added.has(other) ? forebearsOf(board, other) : [other];
    return others.flatMap((each) => violationsBetween(board.base, forebear, each));
  };
  const isAsBad = ({ rule, actual = 0, objects }: Finding): boolean =>
    rule === finding.rule &&
    actual <= (finding.actual ?? 0) + ROUNDING &&
    objects.at(-1) === finding.objects.at(-1);
  return forebearsOf(board, item).some((forebear) => earlier(forebear).some(isAsBad));
}

function forebearsOf(board: Overlay, item: Copper): Copper[] {
  if (board.isNew(item)) return [courseOf(board, item) ?? []].flat();
  const isForebear = (old: Copper): boolean => {
    if (old.kind !== item.kind || old.net !== item.net) return false;
    if (sameRef(old.owner, item.owner)) return old.pad?.pad === item.pad?.pad;
    const hasRecord = board.base[item.owner.table].has(item.owner.id);
    return item.kind === "track" && !hasRecord && boxesOverlap(old.box, item.box);
  };
  return [...board.hidden].filter(isForebear);
}
