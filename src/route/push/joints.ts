import { connects } from "../../board/contact.ts";
import { type Copper, trackCopper, viaCopper } from "../../board/copper.ts";
import type { Track, Via } from "../../design/artwork.ts";
import { sameRef } from "../../design/design.ts";
import { boxAround } from "../../geometry/box.ts";
import { touching } from "../../geometry/distance.ts";
import { distance, nearestOnLine, type Point } from "../../geometry/point.ts";
import { dot } from "../../geometry/shape.ts";
import { radiusOf } from "./obstacles.ts";
import type { Overlay } from "./overlay.ts";
import { type IsLoose, type Segment, segmentsAmong, split } from "./strands.ts";

/** A via, or a place where tracks end or branch, with all the ends that must move with it. */
export interface Joint {
  readonly at: Point;
  readonly via?: Via;
  /** The via, or a dot of track. */
  readonly body: Copper;
  /** The segments that leave it, each with its end that lies in the joint. */
  readonly arms: readonly (Segment & { readonly tip: Point })[];
  /** Scraps of track that lie wholly inside it. */
  readonly scraps: readonly Segment[];
}

/** The joint at an end of a track, unless something there cannot move. */
export function jointAtEnd(
  board: Overlay,
  track: Track,
  at: Point,
  isLoose: IsLoose,
): Joint | undefined {
  const body = trackCopper({ ...track, start: at, end: at }, "joint");
  const via = board
    .near(boxAround([at]))
    .find(
      (item) =>
        item.kind === "via" &&
        item.net === track.net &&
        touching([dot(at)], item.shapes.get(track.layer) ?? []),
    );
  return via ? jointOfVia(board, via, isLoose) : gather(board, { at, body }, track.width, isLoose);
}

export function jointOfVia(board: Overlay, body: Copper, isLoose: IsLoose): Joint | undefined {
  const via = board.viaOf(body);
  return via && isLoose(body)
    ? gather(board, { at: via.at, via, body }, radiusOf(body), isLoose)
    : undefined;
}

/** Whether a joint would still reach every pour that it reaches now, on each of its layers. */
export function keepsPours(board: Overlay, { via, body, arms }: Joint, spot: Point): boolean {
  const track = arms[0]?.track;
  const moved = via
    ? viaCopper({ ...via, at: spot }, "joint", board.design.setup.copperLayers)
    : track && trackCopper({ ...track, start: spot, end: spot }, "joint");
  const poursOf = (item: Copper): Copper[] =>
    board.fillsNear(item.box).filter((fill) => fill.net === item.net && connects(item, fill));
  const reached = moved ? poursOf(moved) : [];
  const isSamePour = (a: Copper, b: Copper): boolean =>
    sameRef(a.owner, b.owner) && [...a.shapes.keys()].every((layer) => b.shapes.has(layer));
  return poursOf(body).every((fill) => reached.some((other) => isSamePour(fill, other)));
}

function gather(
  board: Overlay,
  joint: Pick<Joint, "at" | "via" | "body">,
  radius: number,
  isLoose: IsLoose,
): Joint | undefined {
  const { at, body } = joint;
  const touched = (): Copper[] =>
    board
      .near(body.box)
      .filter((item) => item !== body && item.net === body.net)
      .filter((item) => connects(body, item));
  if (touched().some((item) => item.kind !== "track" || !isLoose(item))) return undefined;
  const tipsOf = ({ start, end }: Track): Point[] =>
    [start, end].filter((tip) => distance(tip, at) <= radius);
  for (const segment of segmentsAmong(board, touched())) {
    const { start, end } = segment.track;
    const passesThrough = distance(nearestOnLine(at, start, end), at) < radius;
    if (passesThrough && tipsOf(segment.track).length === 0) split(board, segment, at, start);
  }
  const segments = segmentsAmong(board, touched());
  const arms = segments.flatMap((segment) => {
    const [tip, second] = tipsOf(segment.track);
    return tip && !second ? [{ ...segment, tip }] : [];
  });
  return { ...joint, arms, scraps: segments.filter(({ track }) => tipsOf(track).length === 2) };
}
