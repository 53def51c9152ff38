import type { Track } from "../../../../design/artwork.ts";
import { boxAround, growBox } from "../../../../geometry/box.ts";
import { distance, nearestOnLine, type Point } from "../../../../geometry/point.ts";
import { chainLines } from "../../../../geometry/shape.ts";
import { SpatialIndex } from "../../../../geometry/spatial-index.ts";
import type { Length } from "../../../../geometry/units.ts";
import { chainOf } from "../../write/shapes.ts";

/** Tells which stretches of a track some others repeat, however a router has cut or joined them. */
export class TrackCover {
  private readonly index: SpatialIndex<Track>;

  constructor(
    tracks: readonly Track[],
    private readonly tolerance: Length,
  ) {
    this.index = new SpatialIndex(tracks.flatMap(chordsOf), ({ start, end }) =>
      growBox(boxAround([start, end]), tolerance),
    );
  }

  covers(track: Track): boolean {
    return chordsOf(track).every((chord) => this.gapsIn(chord).length === 0);
  }

  /** An arc stays whole unless all of it is covered. */
  uncovered(track: Track): Track[] {
    if (!track.mid) return this.gapsIn(track);
    return this.covers(track) ? [] : [track];
  }

  private gapsIn(chord: Track): Track[] {
    const along = (point: Point): Length => distance(chord.start, point);
    const stretches = this.index
      .search(boxAround([chord.start, chord.end]))
      .flatMap((other) => {
        const shared = this.sharedPoints(chord, other).sort((a, b) => along(a) - along(b));
        const [from, to] = [shared[0], shared.at(-1)];
        return from && to ? { from, to } : [];
      })
      .sort((a, b) => along(a.from) - along(b.from));
    if (stretches.length === 0) return [chord];
    const isSpeck = along(chord.end) <= this.tolerance;
    const gaps: Track[] = [];
    let reached = chord.start;
    for (const { from, to } of isSpeck ? [] : stretches) {
      // One that only meets the chord, as at a junction, covers none of it.
      if (along(to) - along(from) <= this.tolerance) continue;
      if (along(from) - along(reached) > this.tolerance)
        gaps.push({ ...chord, start: reached, end: from });
      if (along(to) > along(reached)) reached = to;
    }
    if (along(chord.end) - along(reached) > this.tolerance) gaps.push({ ...chord, start: reached });
    return gaps;
  }

  /** The ends of either that lie on the other. */
  private sharedPoints(chord: Track, other: Track): Point[] {
    const { tolerance } = this;
    const isAlike =
      chord.net === other.net &&
      chord.layer === other.layer &&
      Math.abs(chord.width - other.width) <= tolerance;
    const endsOn = (a: Track, b: Track): Point[] =>
      [a.start, a.end].filter(
        (end) => distance(end, nearestOnLine(end, b.start, b.end)) <= tolerance,
      );
    return isAlike ? [...endsOn(other, chord), ...endsOn(chord, other)] : [];
  }
}

/** An arc goes to a router as these straight pieces. */
function chordsOf(track: Track): Track[] {
  const { net, layer, width } = track;
  return chainLines(chainOf(track)).map(({ start, end }) => ({ net, layer, width, start, end }));
}
