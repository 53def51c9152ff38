import { widestClearance } from "../../../board/rules.ts";
import { violationsBetween } from "../../../board/violations.ts";
import type { NetName, Via } from "../../../design/artwork.ts";
import type { Job } from "../../job.ts";
import type { Piece } from "../../link.ts";
import { trackPiece, viaPiece } from "../web/pieces.ts";
import type { Joint, Stretch } from "../web/web.ts";
import type { Obstacle } from "./obstacle.ts";
import type { Space } from "./space.ts";

/** Asks the checker where the space's sums may not tell all: about holes, and special rules. */
export class Referee {
  constructor(
    private readonly job: Job,
    private readonly space: Space,
    /** Whether it asks about tracks too, as rules that depend on the place demand. */
    private readonly isCareful: boolean,
  ) {}

  approvesTracks(net: NetName, layer: number, stretches: readonly Stretch[]): boolean {
    if (!this.isCareful) return true;
    const { space, job } = this;
    return stretches.every((stretch) => {
      const reach = widestClearance(job.design) + stretch.width / 2;
      const near = space.near(layer, stretch.from, stretch.to, reach);
      return this.passes(trackPiece(space.stack, net, layer, stretch), near);
    });
  }

  /** For a via in place of a joint's. */
  approvesVia(joint: Joint, via: Via): boolean {
    const { space, job } = this;
    const { special, holeToHole, holeClearance } = job.design.rules;
    const asksAll = this.isCareful || special !== undefined;
    const rule = asksAll ? widestClearance(job.design) : Math.max(holeToHole, holeClearance);
    const near = space
      .layersOf(joint)
      .flatMap((layer) => space.near(layer, via.at, via.at, rule + via.diameter / 2))
      .filter(
        ({ source: { movable } }) => movable && movable !== joint && (asksAll || "runs" in movable),
      );
    return this.passes(viaPiece(space.stack, via), near);
  }

  private passes(piece: Piece, near: readonly Obstacle[]): boolean {
    const { design, wiring } = this.job;
    const breaks = (other: Piece): boolean =>
      violationsBetween(design, piece.copper, other.copper).length > 0;
    return (
      !near.flatMap((each) => this.pieceOf(each) ?? []).some(breaks) && wiring.fitsBoard([piece])
    );
  }

  private pieceOf({ start, end, halfWidth, layer, source }: Obstacle): Piece | undefined {
    const { movable, net = "" } = source;
    const { stack } = this.space;
    if (!movable) return undefined;
    if ("runs" in movable) return movable.via && viaPiece(stack, movable.via);
    return trackPiece(stack, net, layer, { from: start, to: end, width: 2 * halfWidth });
  }
}
