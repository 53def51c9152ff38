import type { Airline } from "../../../board/airlines.ts";
import { layerRole, trackLayersOf } from "../../../board/rules.ts";
import { landLayers } from "../../../board/track-edits/draft.ts";
import type { Spot } from "../../../board/track-edits/joints.ts";
import { isCopper, type Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import { type Landing, landingsAt } from "../../tools/landing.ts";
import { airlineUnder, fromNearerEnd } from "./goals.ts";

/** The copper under the pointer, or else the nearer end of the airline there. */
export function landingUnderPointer({ design, view, copperLayers }: Session): Landing {
  const shown = copperLayers.filter((layer) => view.shown.has(layer));
  const under = (layers: readonly Layer[], reach: Length): Landing | undefined =>
    landingsAt(design, view.pointer, layers, reach)[0];
  const active = isCopper(view.layer) ? [view.layer] : [];
  const landing =
    under(active, 0) ?? under(shown, 0) ?? under(active, view.reach) ?? under(shown, view.reach);
  if (landing) return landing;
  const airline = airlineUnder(design, view.pointer, Math.max(view.reach, view.grid));
  if (airline) return fromNearerEnd(airline, view.pointer).from;
  throw new Problem("A track begins on a pad, via, track or airline. Tab finds an open one.");
}

/** On the active layer if it can be, and rather on one that the goal has too. */
export function startOn(session: Session, { item, at }: Landing, goal?: Landing): Spot {
  const { design, view, copperLayers } = session;
  const own = landLayers(item);
  const allowed = trackLayersOf(design, item.net);
  const shown = copperLayers.filter((layer) => view.shown.has(layer));
  const layers = [view.layer, ...view.pair, ...shown, ...own].filter((each) => own.includes(each));
  const permitted = layers.filter((layer) => allowed.includes(layer));
  // A plane's layer is often left active after work on it, and a track there would cut the plane.
  const signal = permitted.filter((layer) => layerRole(design, layer) === "signal");
  const usable = signal.length > 0 ? signal : permitted;
  const shared = usable.find((layer) => goal && landLayers(goal.item).includes(layer));
  return { net: item.net, at, layer: shared ?? usable[0] ?? layers[0] ?? view.layer };
}

/** The same from either end. */
export function airlineKey({ net, from, to }: Airline): string {
  return [net, ...[from.at, to.at].map(({ x, y }) => `${x},${y}`).sort()].join(" ");
}
