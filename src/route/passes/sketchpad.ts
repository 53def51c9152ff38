import type { Copper } from "../../board/copper.ts";
import { type Change, insert } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { Job } from "../job.ts";
import { type Link, piecesAlong, tracksOf, viasOf, type Waypoint } from "../link.ts";
import type { Brief } from "./state.ts";

/** A job whose links are drawn by rule and not searched for. It needs no maps. */
export class Sketchpad {
  readonly job: Job;

  constructor(design: Design, pads: readonly Copper[], { reach, seed, manner, monitor }: Brief) {
    const nets = [...new Set(pads.map(({ net }) => net))];
    this.job = new Job(reach.fenced(design), { nets, seed, manner }, monitor);
  }

  /** The link, if the checker passes it against the board and the links that are laid. */
  plan([from, to]: readonly [Copper, Copper], waypoints: readonly Waypoint[]): Link | undefined {
    const { design, wiring } = this.job;
    const [first, last] = [waypoints[0], waypoints.at(-1)];
    const pieces = piecesAlong(design, from.net, waypoints);
    if (!first || !last || wiring.wouldClash(pieces) || !wiring.fitsBoard(pieces)) return undefined;
    const ends = [
      { ...first, on: from },
      { ...last, on: to },
    ] as const;
    return { id: wiring.nextId(), net: from.net, ends, waypoints, pieces };
  }

  changes(): Change[] {
    const { design, wiring } = this.job;
    const links = wiring.all();
    return [...insert(design, "tracks", tracksOf(links)), ...insert(design, "vias", viasOf(links))];
  }
}
