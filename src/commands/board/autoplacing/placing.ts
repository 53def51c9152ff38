import { placedPads } from "../../../board/placed-part.ts";
import { isWaiting, lacksFootprint } from "../../../board/waiting.ts";
import type { Monitor } from "../../../board/work.ts";
import type { Change } from "../../../design/change.ts";
import { type Design, type Id, sortedByName } from "../../../design/design.ts";
import { valueKey } from "../../../design/stacks.ts";
import { fitParts } from "../../../live/accept.ts";
import { Edit } from "../../../live/edit.ts";
import { follow } from "../../../live/follow.ts";
import { type FootprintFinder, footprintNameOf } from "../../../live/footprints.ts";
import type { Misfit, PlaceOptions, PlaceResult } from "../../../place/options.ts";
import { gatesByPart } from "../../../schematic/placed-gate.ts";
import { inWorker } from "../../work/in-worker.ts";

/** What the editor and the command line ask of the placer. */
export interface Request extends PlaceOptions {
  readonly parts: readonly Id[];
  /** It is meant to leave no part unplaced, so those that it cannot take count as misfits. */
  readonly isWhole?: boolean;
}

export interface Routing {
  readonly tracks: number;
  readonly vias: number;
}

export interface Outcome extends PlaceResult {
  readonly design: Design;
  /** How many of `placed` have a new place. */
  readonly moved: number;
  readonly lifted: Routing;
  /** The airlines before and after are those of the same parts: none began or ceased to wait. */
  readonly isComparable: boolean;
}

/** Sheets that were imported beside a bare outline have no footprints on the board yet. */
export function withPartsBrought(design: Design, footprints: FootprintFinder): Edit {
  const edit = new Edit(design);
  if (!isBare(design)) return edit;
  fitParts(edit, partsOnlyOnSheets(design), footprints);
  return follow(design, edit.changes, { applied: edit.design, footprints });
}

function isBare(design: Design): boolean {
  return placedPads(design).every(({ net }) => net === "");
}

function partsOnlyOnSheets(design: Design): Id[] {
  return [...gatesByPart(design).keys()].filter((id) => {
    const part = design.parts.get(id);
    return part && !part.placement && !part.omitFromBoard;
  });
}

/** Runs the placer in a worker on what the edit has made, and adds its changes to that edit. */
export async function placeInWorker(
  edit: Edit,
  request: Request,
  monitor: Monitor,
): Promise<Outcome> {
  const start = edit.design;
  const result = await inWorker("place", start, request, monitor);
  edit.apply(result.changes);
  const { design, changes } = edit;
  const placeIn = ({ parts }: Design, id: Id): string => valueKey(parts.get(id)?.placement ?? {});
  const byReference = <Each>(all: readonly Each[], idOf: (each: Each) => Id): Each[] =>
    sortedByName(all, (each) => design.parts.get(idOf(each))?.reference ?? "");
  const misfits = [...result.misfits, ...(request.isWhole ? unplaceable(edit) : [])];
  return {
    ...result,
    changes,
    design,
    placed: byReference(result.placed, (id) => id),
    misfits: byReference(misfits, ({ id }) => id),
    moved: result.placed.filter((id) => placeIn(start, id) !== placeIn(design, id)).length,
    lifted: routingLiftedBy(result.changes),
    isComparable: request.parts.every((id) => waits(start, id) === waits(design, id)),
  };
}

function waits({ parts }: Design, id: Id): boolean {
  const part = parts.get(id);
  return part !== undefined && isWaiting(part);
}

/** A part that an imported board merely lacks is a difference, which the user settles. */
function unplaceable({ before, design }: Edit): Misfit[] {
  const left = new Set(isBare(before) ? partsOnlyOnSheets(design) : []);
  return [...design.parts].flatMap(([id, part]) => {
    if (part.locked && isWaiting(part)) return { id, reason: "it is locked", area: 0 };
    if (!left.has(id) && !lacksFootprint(part)) return [];
    const name = footprintNameOf(design, part);
    const reason = name ? `no library has its footprint, ${name}` : "it has no footprint";
    return { id, reason, area: 0 };
  });
}

export function routingLiftedBy(changes: readonly Change[]): Routing {
  const gone = changes.flatMap((change) =>
    "table" in change && !change.after ? change.table : [],
  );
  const countOf = (name: string): number => gone.filter((table) => table === name).length;
  return { tracks: countOf("tracks"), vias: countOf("vias") };
}
