import type { KeepOut } from "../../design/artwork.ts";
import { type Change, put } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { copperStack, isCopper } from "../../design/layers.ts";

/**
 * Keep-outs that named every copper layer take on the new ones, also those of footprints. Else a
 * new plane would run under an antenna or a screw.
 */
export function relayerKeepOuts(before: Design, after: Design): Change[] {
  const [oldCount, count] = [before.setup.copperLayers, after.setup.copperLayers];
  if (oldCount === count) return [];
  const namesAll = ({ layers }: KeepOut): boolean =>
    copperStack(oldCount).every((layer) => layers.includes(layer));
  const onAll = (keepOut: KeepOut): KeepOut => ({
    ...keepOut,
    layers: [...copperStack(count), ...keepOut.layers.filter((layer) => !isCopper(layer))],
  });
  const ofBoard = [...after.keepOuts]
    .filter(([, keepOut]) => namesAll(keepOut))
    .map(([id, keepOut]) => put(after, "keepOuts", id, onAll(keepOut)));
  const ofFootprints = [...after.footprints].flatMap(([id, footprint]) => {
    if (!footprint.keepOuts?.some(namesAll)) return [];
    const keepOuts = footprint.keepOuts.map((each) => (namesAll(each) ? onAll(each) : each));
    return put(after, "footprints", id, { ...footprint, keepOuts });
  });
  return [...ofBoard, ...ofFootprints];
}
