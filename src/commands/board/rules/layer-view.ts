import { isCopper, type Layer } from "../../../design/layers.ts";
import type { Session } from "../../session.ts";

/** After the stack has changed: shows the layers that it gained, and leaves those that it lost. */
export function showNewLayers(
  { boardView, copperLayers }: Session,
  before: readonly Layer[],
): void {
  const gained = copperLayers.filter((layer) => !before.includes(layer));
  const exists = (layer: Layer): boolean => !isCopper(layer) || copperLayers.includes(layer);
  boardView.shown = new Set([...gained, ...boardView.shown].filter(exists));
  if (!exists(boardView.layer)) boardView.layer = "F.Cu";
  if (!boardView.pair.every(exists)) boardView.pair = ["F.Cu", "B.Cu"];
}

/** After an undo or redo, which may or may not have changed the stack. */
export function followLayers(session: Session, before: readonly Layer[]): void {
  if (session.copperLayers.length !== before.length) showNewLayers(session, before);
}
