import { requireOutline } from "../board/outline.ts";
import { fillPours } from "../board/pours/fill.ts";
import { isWaiting } from "../board/waiting.ts";
import { type Monitor, UNWATCHED } from "../board/work.ts";
import { applyChanges, type Change, put } from "../design/change.ts";
import type { Design, Id } from "../design/design.ts";
import type { Part } from "../design/parts.ts";
import { add } from "../geometry/point.ts";
import { follow } from "../live/follow.ts";
import { shelve } from "../live/shelves.ts";
import { changesBetween } from "../route/changes-between.ts";
import { bareLength } from "./bare-airlines.ts";
import { layoutOf } from "./core/build.ts";
import type { Layout } from "./core/layout.ts";
import { Placer } from "./core/placer.ts";
import { microns } from "./core/rect.ts";
import { chooseParts, unlockedRouting } from "./lifting.ts";
import { isTooTall, misfitsOf } from "./misfits.ts";
import type { Misfit, PlaceOptions, PlaceResult } from "./options.ts";
import { placingOrder } from "./order.ts";
import { liftRoutingOn } from "./unplace.ts";

/** Places parts so that their airlines are short and can be routed. Locked parts never move. */
export async function autoplace(
  whole: Design,
  options: PlaceOptions = {},
  monitor: Monitor = UNWATCHED,
): Promise<PlaceResult> {
  requireOutline(whole);
  const { ids, notes } = chooseParts(whole, options);
  const lifting = options.liftsRouting ? unlockedRouting(whole) : liftRoutingOn(whole, ids);
  const bare = withAllThatFollows(whole, lifting);
  const { design, misfits } = arranged(bare, ids, options, monitor);
  const before = bareLength(whole);
  const wasWhole = ids.every((id) => !isWaiting(whole.parts.get(id) as Part));
  if (options.improves && wasWhole && (misfits.length > 0 || bareLength(design) >= before)) {
    const nothing = { changes: [], placed: [], misfits: [], lackingArea: 0 };
    const note = "No better placement was found, so nothing was moved";
    return { ...nothing, airlines: { before, after: before }, notes: [...notes, note] };
  }
  const placed = ids.filter((id) => !misfits.some((misfit) => misfit.id === id));
  const filled = applyChanges(design, await fillPours(design, "stale"));
  return {
    changes: changesBetween(whole, filled),
    placed,
    misfits,
    lackingArea: misfits.reduce((sum, { area }) => sum + area, 0),
    airlines: { before, after: bareLength(filled) },
    notes,
  };
}

function arranged(
  design: Design,
  ids: readonly Id[],
  options: PlaceOptions,
  monitor: Monitor,
): { design: Design; misfits: Misfit[] } {
  const tall = ids.filter((id) => isTooTall(design, id));
  const fitting = ids.filter((id) => !tall.includes(id));
  const layout = layoutOf(design, placingOrder(design, fitting, options.ioWeight), options);
  const placer = new Placer(layout, options, monitor);
  if (options.improves) {
    putAsTheyAre(design, layout);
    placer.improveAll();
  } else placer.placeAll(layout.movable);
  const misfits = misfitsOf(design, layout, tall);
  const moves = [...layout.snapshot().keys()].map(({ id, spot }) =>
    put(design, "parts", id, { ...(design.parts.get(id) as Part), placement: spot.placement() }),
  );
  const moved = applyChanges(design, moves);
  const left = misfits.map(({ id }) => id).filter((id) => !isWaiting(design.parts.get(id) as Part));
  const shelved = shelve(moved, left).map(([id, part]) => put(moved, "parts", id, part));
  return { design: withAllThatFollows(design, [...moves, ...shelved]), misfits };
}

function putAsTheyAre(design: Design, layout: Layout): void {
  for (const piece of layout.movable) {
    const { placement } = design.parts.get(piece.id) ?? {};
    if (!placement || placement.waiting) continue;
    const pose = piece.poses.find(({ angle }) => angle === placement.angle) ?? piece.spot.pose;
    const { x, y } = add(placement.at, pose.anchor);
    layout.put(piece, piece.grid.snapX(microns(x)), piece.grid.snapY(microns(y)), pose);
  }
}

function withAllThatFollows(design: Design, changes: readonly Change[]): Design {
  return follow(design, changes, { footprints: () => undefined }).design;
}
