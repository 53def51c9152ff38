import { setImmediate as nextTurn } from "node:timers/promises";
import type { Fill, FillPiece, Pour } from "../../design/artwork.ts";
import { type Change, put } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { loadClipper } from "../../geometry/clip.ts";
import { touching } from "../../geometry/distance.ts";
import { polygon, type Shape } from "../../geometry/shape.ts";
import { type Monitor, UNWATCHED } from "../work.ts";
import { withoutIslands } from "./islands.ts";
import { fillLayer } from "./layer.ts";
import { isSameNet, type PlacedPour, poursInOrder } from "./order.ts";
import { poursToFill, type WhichPours, withShapingPours } from "./stale.ts";

/** Changes that fill pours. After a stop, the pours that were not reached are marked stale. */
export async function fillPours(
  design: Design,
  which: WhichPours,
  monitor: Monitor = UNWATCHED,
): Promise<Change[]> {
  const ids = new Set(poursToFill(design, which));
  if (ids.size === 0) return [];
  await loadClipper();
  const wanted = poursInOrder(design).filter(({ id }) => ids.has(id));
  const fills = new Map([...design.fills].filter(([id]) => !ids.has(id)));
  const obstacles = new Map(fills);
  const done: Id[] = [];
  for (const placed of withShapingPours(design, wanted)) {
    const { id } = placed;
    monitor.progress(done.length / wanted.length, `pour ${done.length + 1} of ${wanted.length}`);
    const fill = await fillPour({ ...design, fills: new Map(obstacles) }, placed, monitor);
    if (!fill) break;
    obstacles.set(id, withLostIslands(fills.get(id), fill));
    if (!ids.has(id)) continue;
    fills.set(id, fill);
    done.push(id);
  }
  const unfinished = wanted.slice(done.length).map(({ pour }) => pour);
  // Which pieces are islands depends on the other pours of the net.
  const isUnsure = (pour: Pour): boolean =>
    unfinished.some((other) => other === pour || isSameNet(pour, other));
  const finals = withoutIslands({ ...design, fills }, done);
  return [
    ...[...finals].map(([id, fill]) => put(design, "fills", id, fill)),
    ...wanted.flatMap((placed) => setStale(design, placed, isUnsure(placed.pour))),
  ];
}

async function fillPour(
  design: Design,
  placed: PlacedPour,
  monitor: Monitor,
): Promise<Fill | undefined> {
  const pieces: FillPiece[] = [];
  for (const layer of placed.layers) {
    // Lets a request to stop arrive.
    await nextTurn();
    if (monitor.stopped()) return undefined;
    for (const piece of fillLayer(design, placed, layer)) pieces.push(piece);
  }
  return { pieces };
}

/** The copper that a pour keeps may have been poured by another program, so it stands as it is. */
function withLostIslands(kept: Fill | undefined, afresh: Fill): Fill {
  if (!kept) return afresh;
  const standing = kept.pieces.map(({ layer, outline }) => ({ layer, shape: polygon(outline) }));
  const shapesOn = (layer: Layer): Shape[] =>
    standing.flatMap((piece) => (piece.layer === layer ? piece.shape : []));
  const lost = afresh.pieces.filter(
    ({ layer, outline }) => !touching([polygon(outline)], shapesOn(layer)),
  );
  return lost.length > 0 ? { ...kept, pieces: [...kept.pieces, ...lost] } : kept;
}

function setStale(design: Design, { id, pour }: PlacedPour, isStale: boolean): Change[] {
  const { stale = false, ...fresh } = pour;
  if (stale === isStale) return [];
  return [put(design, "pours", id, isStale ? { ...fresh, stale: true } : fresh)];
}
