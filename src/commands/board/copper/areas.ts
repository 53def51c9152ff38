import { areaShapes } from "../../../board/keep-outs.ts";
import { outlineFault } from "../../../board/pours/contours.ts";
import { planeOverlaps } from "../../../board/pours/planes.ts";
import { restack } from "../../../board/pours/upkeep.ts";
import type { KeepOut, Pour } from "../../../design/artwork.ts";
import { applyChanges, type Change, nextId, put } from "../../../design/change.ts";
import { type Design, type Id, sameRef } from "../../../design/design.ts";
import { expandLayers, type Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import { polygonHolds } from "../../../geometry/polygon-edges.ts";
import { polygon, ringArea } from "../../../geometry/shape.ts";
import type { Contour } from "../../../geometry/sketch.ts";
import { anyOf, busy, type Condition } from "../../command.ts";
import { nameOf } from "../../describe.ts";
import { unlocked } from "../../groups/editing.ts";
import type { Session } from "../../session.ts";
import { placeText } from "./place-text.ts";

/** A pour or a keep-out, with where it is kept. */
export type FoundArea =
  | { readonly table: "pours"; readonly id: Id; readonly record: Pour }
  | { readonly table: "keepOuts"; readonly id: Id; readonly record: KeepOut };

export type AreaTable = FoundArea["table"];
export type Found<Table extends AreaTable> = Extract<FoundArea, { table: Table }>;

const NOUNS = { pours: "pour", keepOuts: "keep-out" };

export function allAreas(design: Design): FoundArea[] {
  return [
    ...[...design.pours].map(([id, record]) => ({ table: "pours", id, record }) as const),
    ...[...design.keepOuts].map(([id, record]) => ({ table: "keepOuts", id, record }) as const),
  ];
}

export function layersOfArea(design: Design, { record }: FoundArea): Layer[] {
  return expandLayers(record.layers, design.setup.copperLayers);
}

/** The visible areas that the pointer is in: those of the active layer first, innermost first. */
export function areasRound({ design, view }: Session): FoundArea[] {
  const hits = allAreas(design).flatMap((area) => {
    const layers = layersOfArea(design, area);
    const round = areaShapes(area.record.contours).find(({ outline }) =>
      polygonHolds(polygon(outline), view.pointer),
    );
    if (!round || !layers.some((layer) => view.shown.has(layer))) return [];
    const isElsewhere = Number(!layers.includes(view.layer));
    return [{ area, isElsewhere, size: Math.abs(ringArea(round.outline)) }];
  });
  return hits
    .sort((a, b) => a.isElsewhere - b.isElsewhere || a.size - b.size)
    .map(({ area }) => area);
}

/** The area that was picked, else one whose border the pointer is on, else one that it is in. */
export function pointedArea<Table extends AreaTable>(
  session: Session,
  table?: Table,
): Found<Table> | undefined {
  const { design, view, aimed } = session;
  const areas = allAreas(design);
  const onBorder = session.things.flatMap((thing) => areas.filter((area) => sameRef(area, thing)));
  const near = [...onBorder, ...areasRound(session)];
  return [
    ...onBorder.filter((area) => aimed && sameRef(area, aimed)),
    ...near.filter((area) => layersOfArea(design, area).includes(view.layer)),
    ...near,
  ].find((area): area is Found<Table> => table === undefined || area.table === table);
}

export function noAreaHere(table?: AreaTable): Condition {
  return anyOf(busy, (session) => (pointedArea(session, table) ? undefined : absence(table)));
}

/** The pointed area, unless it is locked. */
export function editableArea<Table extends AreaTable>(
  session: Session,
  table?: Table,
): Found<Table> {
  const area = pointedArea(session, table);
  if (!area) throw new Problem(absence(table));
  unlocked(session, area);
  return area;
}

/** Makes an area the thing that the pointer means, until the pointer moves. */
export function aimAt(session: Session, { table, id }: Pick<FoundArea, "table" | "id">): void {
  session.goTo({ at: session.view.pointer, thing: { table, id } });
}

/** The changes that add pours, each with a priority that lets the innermost have the copper. */
export function addingPours(design: Design, pours: readonly Pour[]): Change[] {
  const changes: Change[] = [];
  for (const pour of pours) {
    const before = applyChanges(design, changes);
    const id = String(nextId(before, "pours"));
    const added = put(before, "pours", id, pour);
    changes.push(added, ...restack(applyChanges(before, [added]), id));
  }
  return changes;
}

/** Commits changes to areas, unless they make regions of a plane overlap in part. */
export function commitAreas(session: Session, label: string, changes: readonly Change[]): void {
  const { design } = session;
  const overlaps = planeOverlaps(applyChanges(design, changes));
  const known = planeOverlaps(design).map(({ regions }) => regions.map(({ id }) => id).sort());
  const fresh = overlaps.find(({ regions }) =>
    known.every((ids) => regions.some(({ id }) => !ids.includes(id))),
  );
  if (fresh) {
    const nets = fresh.regions.map(({ pour }) => pour.net).join(" and ");
    const place = placeText(session, fresh.at);
    throw new Problem(`Regions ${nets} would overlap at ${place}. One must lie in the other.`);
  }
  session.commit(label, changes);
}

export function withContours(
  design: Design,
  area: FoundArea,
  contours: readonly Contour[],
): Change {
  return put(design, area.table, area.id, { ...area.record, contours });
}

/** Why an area cannot have these contours. One that came in faulty may be mended step by step. */
export function reshapingFault(
  session: Session,
  { record }: FoundArea,
  contours: readonly Contour[],
): string | undefined {
  const faultOf = (some: readonly Contour[]): string | undefined =>
    outlineFault(some, (at) => placeText(session, at));
  if (faultOf(record.contours)) return undefined;
  // Its frame will grow round the cut-outs.
  if ("wholeBoard" in record && record.wholeBoard) {
    const cutOuts = contours.slice(1);
    const isNested = areaShapes(cutOuts).some(({ holes }) => holes?.length);
    return faultOf(cutOuts) ?? (isNested ? STRAY_CUT_OUT : undefined);
  }
  const isStray = areaShapes(contours).length > areaShapes(record.contours).length;
  return faultOf(contours) ?? (isStray ? STRAY_CUT_OUT : undefined);
}

const STRAY_CUT_OUT = "A cut-out must lie inside its area, and outside the other cut-outs.";

export function reshape(
  session: Session,
  verb: string,
  area: FoundArea,
  contours: readonly Contour[],
): void {
  const { design } = session;
  const fault = reshapingFault(session, area, contours);
  if (fault) throw new Problem(fault);
  commitAreas(session, `${verb} ${nameOf(design, area)}`, [withContours(design, area, contours)]);
  aimAt(session, area);
}

function absence(table: AreaTable | undefined): string {
  return `The pointer is in no ${table ? NOUNS[table] : "pour or keep-out"}.`;
}
