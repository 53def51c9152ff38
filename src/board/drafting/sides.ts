import type { Layer } from "../../design/layers.ts";

/** What is written on such a layer is mirrored, so that it reads from the back. */
export function isBack(layer: Layer): boolean {
  return layer.startsWith("B.");
}
