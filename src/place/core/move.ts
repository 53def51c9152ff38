import type { Random } from "../../route/random.ts";
import type { Piece } from "./piece.ts";
import type { Pose } from "./poses.ts";
import type { Rect } from "./rect.ts";

/** How often a chip takes its capacitors and crystal along. */
const CARRIES = 0.85;

/** Some pieces, each with its trial spot set to where it would go. */
export class Move {
  readonly pieces: Piece[] = [];

  constructor(private readonly random: Random) {}

  clear(): void {
    this.pieces.length = 0;
  }

  /** The rasters end at the bounds, so a piece beyond them would not be judged rightly. */
  isWithin({ left, top, right, bottom }: Rect): boolean {
    return this.pieces.every(({ trial }) => {
      const x = trial.x + trial.pose.footing.middleX;
      const y = trial.y + trial.pose.footing.middleY;
      return x > left && x < right && y > top && y < bottom;
    });
  }

  /** Adds a piece to the move, with its middle near that place. */
  send(piece: Piece, x: number, y: number, pose: Pose, mayCarry = true): void {
    const { pieces } = this;
    const { spot, trial } = piece;
    if (pieces.includes(piece)) return;
    trial.centre(x, y, pose);
    if (trial.x === spot.x && trial.y === spot.y && pose === spot.pose) return;
    pieces.push(piece);
    if (mayCarry && piece.satellites.length > 0 && this.random.next() < CARRIES) this.carry(piece);
  }

  private carry({ spot, trial, satellites }: Piece): void {
    const turn = (trial.pose.quarter - spot.pose.quarter + 4) % 4;
    const cosine = turn % 2 === 0 ? 1 - turn : 0;
    const sine = turn % 2 === 1 ? 2 - turn : 0;
    for (const satellite of satellites) {
      if (!satellite.isDown) continue;
      const { middleX, middleY, pose } = satellite.spot;
      const across = middleX - spot.middleX;
      const down = middleY - spot.middleY;
      const x = trial.middleX + across * cosine + down * sine;
      const y = trial.middleY + down * cosine - across * sine;
      this.send(satellite, x, y, satellite.poseAt((pose.quarter + turn) % 4, pose.isBack) ?? pose);
    }
  }
}
