import { requireOutline } from "../board/outline.ts";
import { fillPours } from "../board/pours/fill.ts";
import { isWaiting } from "../board/waiting.ts";
import { type Monitor, UNWATCHED } from "../board/work.ts";
import { applyChanges, type Change, put } from "../design/change.ts";
import type { Design, Id } from "../design/design.ts";
import type { Part } from "../design/parts.ts";
import { follow } from "../live/follow.ts";
import { shelve } from "../live/shelves.ts";
import { changesBetween } from "../route/changes-between.ts";
import { bestLayout } from "./attempts.ts";
import { bareLength } from "./bare-airlines.ts";
import { areHeaped } from "./heaped.ts";
import { inlandConnectors } from "./inland.ts";
import { chooseParts, namesOf, unlockedRouting } from "./lifting.ts";
import { hopelessAmong, misfitsAmong } from "./misfits.ts";
import type { Misfit, PlaceOptions, PlaceResult } from "./options.ts";
import { notesOnReferences, tidyReferences } from "./references.ts";
import { autoswap } from "./swapping/autoswap.ts";
import { unframed } from "./unframed.ts";
import { liftRoutingOn } from "./unplace.ts";

const NO_BETTER = "No better placement was found, so nothing was moved";

interface Stage {
  readonly design: Design;
  readonly placed: readonly Id[];
  readonly misfits: readonly Misfit[];
  readonly notes: readonly string[];
}

/** Places parts so that their airlines are short and can be routed. Locked parts never move. */
export async function autoplace(
  whole: Design,
  options: PlaceOptions = {},
  monitor: Monitor = UNWATCHED,
): Promise<PlaceResult> {
  requireOutline(whole);
  const { ids, notes } = chooseParts(whole, options);
  let stage = withReferences(arranged(whole, ids, options, monitor));
  if (options.swaps) stage = withSwaps(stage, ids, monitor);
  const { design, placed, misfits } = stage;
  const filled = design === whole ? whole : applyChanges(design, await fillPours(design, "stale"));
  return {
    changes: changesBetween(whole, filled),
    placed,
    misfits,
    lackingArea: misfits.reduce((sum, { area }) => sum + area, 0),
    airlines: { before: bareLength(whole), after: bareLength(filled) },
    notes: [...notes, ...stage.notes],
  };
}

function arranged(
  whole: Design,
  ids: readonly Id[],
  options: PlaceOptions,
  monitor: Monitor,
): Stage {
  const lifting = options.liftsRouting ? unlockedRouting(whole) : liftRoutingOn(whole, ids);
  const bare = followed(whole, lifting);
  if (ids.length === 0) return { design: bare, placed: [], misfits: [], notes: [] };
  const partOf = (id: Id): Part => bare.parts.get(id) as Part;
  const wasPlaced = !ids.map(partOf).some(isWaiting) && !areHeaped(bare, ids);
  const lengthToBeat = wasPlaced ? bareLength(whole) : Infinity;
  const hopeless = hopelessAmong(bare, ids, options);
  const cleared = withShelved(bare, hopeless);
  const fitting = ids.filter((id) => !hopeless.includes(id));
  const { seated, notes } = seat(cleared, fitting, { ...options, lengthToBeat }, monitor);
  const isPlaced = (id: Id): boolean => seated.parts.get(id) !== cleared.parts.get(id);
  const left = fitting.filter((id) => !isPlaced(id));
  const design = followed(bare, changesBetween(bare, withShelved(seated, left)));
  const unplaced = [...left, ...hopeless];
  const ousted = unplaced.filter((id) => !isWaiting(partOf(id)));
  if (options.improves && (ousted.length > 0 || bareLength(design) >= lengthToBeat)) {
    return { design: whole, placed: [], misfits: [], notes: [NO_BETTER] };
  }
  const placed = fitting.filter(isPlaced);
  return { design, placed, misfits: misfitsAmong(design, unplaced, options), notes };
}

/** Each part that has found a place is a new record. */
function seat(
  design: Design,
  ids: readonly Id[],
  options: Parameters<typeof bestLayout>[2],
  monitor: Monitor,
): { seated: Design; notes: string[] } {
  if (ids.length === 0) return { seated: design, notes: [] };
  const partOf = (id: Id): Part => design.parts.get(id) as Part;
  const layout = bestLayout(unframed(design), ids, options, monitor);
  const moves = Array.from(layout.snapshot().keys(), ({ id, spot }) =>
    put(design, "parts", id, { ...partOf(id), placement: spot.placement() }),
  );
  const inland = namesOf(inlandConnectors(layout).map(partOf));
  const notes = inland ? [`No place at an edge for the mouth of ${inland}`] : [];
  return { seated: applyChanges(design, moves), notes };
}

function withShelved(design: Design, ids: readonly Id[]): Design {
  const onBoard = ids.filter((id) => !design.parts.get(id)?.placement?.waiting);
  const shelved = shelve(design, onBoard).map(([id, part]) => put(design, "parts", id, part));
  return shelved.length > 0 ? applyChanges(design, shelved) : design;
}

function withReferences(stage: Stage): Stage {
  if (stage.placed.length === 0) return stage;
  const tidied = tidyReferences(stage.design, stage.placed);
  const design = followed(stage.design, tidied.changes);
  const notes = notesOnReferences(design, tidied);
  return { ...stage, design, notes: [...stage.notes, ...notes] };
}

function withSwaps(stage: Stage, parts: readonly Id[], monitor: Monitor): Stage {
  const kinds = ["pins", "within", "between"] as const;
  const { changes, notes } = autoswap(stage.design, { parts, kinds }, monitor);
  const design = changes.length > 0 ? applyChanges(stage.design, changes) : stage.design;
  return { ...stage, design, notes: [...stage.notes, ...notes] };
}

function followed(design: Design, changes: readonly Change[]): Design {
  if (changes.length === 0) return design;
  return follow(design, changes, { footprints: () => undefined }).design;
}
