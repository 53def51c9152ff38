import type { Design } from "../../../design/design.ts";
import { add, distance, rotate, round, scale, subtract } from "../../../geometry/point.ts";
import { mm } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import { type Habits, habitsOf } from "./habits.ts";
import { directCourse } from "./legs/course.ts";
import { legAlong } from "./legs/leg.ts";

const LEGS = 150;

/** A short leg seldom keeps a key waiting for more than a few milliseconds. */
const LENGTH = mm(1.5);

/** A prime, so that the legs start all over the board. */
const STRIDE = 197;

/**
 * The first pushes of a run take several times as long as later ones, until V8 has compiled the
 * engine. So once push mode is on, legs are worked out between keys and thrown away.
 */
export class Practice {
  private done = 0;
  private isScheduled = false;

  constructor(private readonly session: Session) {}

  /** Call it after each frame. */
  resume(): void {
    const habits = habitsOf(this.session.boardView);
    if (this.isScheduled || this.done >= LEGS || habits.mode !== "push") return;
    this.isScheduled = true;
    // A timer lets keys and their frames go first.
    setTimeout(() => {
      this.isScheduled = false;
      try {
        pushSideways(this.session.design, this.done++ * STRIDE, habits);
      } catch {
        // Nobody asked for this leg. A real one would report the same fault.
        this.done = LEGS;
      }
      this.resume();
    }, 1).unref();
  }
}

function pushSideways(design: Design, index: number, habits: Habits): void {
  const tracks = [...design.tracks.values()];
  const track = tracks[index % tracks.length];
  const length = track ? distance(track.start, track.end) : 0;
  if (!track || length === 0) return;
  const { net, layer, width, start, end } = track;
  const to = round(add(end, rotate(scale(subtract(end, start), LENGTH / length), 90)));
  const from = { net, layer, at: end };
  const wish = { from, to, width, corners: "45", diagonalFirst: false, mode: "push" } as const;
  legAlong(design, from, directCourse(design, wish), layer, habits);
}
