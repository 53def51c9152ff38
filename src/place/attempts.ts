import type { Monitor } from "../board/work.ts";
import type { Design, Id } from "../design/design.ts";
import { add } from "../geometry/point.ts";
import { type Length, MM, mm } from "../geometry/units.ts";
import { Random } from "../route/random.ts";
import { lengthText } from "../route/survey/wording.ts";
import { layoutOf } from "./core/build.ts";
import type { Layout } from "./core/layout.ts";
import { type Approach, Placer } from "./core/placer.ts";
import { MICRON, microns } from "./core/rect.ts";
import type { PlaceOptions } from "./options.ts";
import { placingOrder } from "./order.ts";

/** Work for each part of a board of 100. Smaller boards get more for each, and larger ones less. */
const WORK_BY_PART = 6.5e5;
const USUAL_PARTS = 100;
const MOST_FAVOUR = 3;
const LEAST_FAVOUR = 0.8;
const FAVOUR_POWER = 0.7;
const EFFORTS = { quick: 0.2, normal: 1, thorough: 5 };

/** One way to go about it. */
interface Tactic extends Pick<Approach, "ease" | "packs"> {
  /** Its share of the usual work. */
  readonly share: number;
  /** It is passed over where the parts would cover more of the free board than this. */
  readonly fullest: number;
}

/** Each is tried only if those before left parts over, or longer airlines than there were. */
const TACTICS: readonly Tactic[] = [
  { ease: 1, share: 1, fullest: 0.72 },
  { ease: 0.4, share: 0.5, fullest: 0.8 },
  { ease: 0, share: 0.6, fullest: 0.9 },
  { ease: 0, share: 0.4, fullest: Infinity, packs: true },
];
/** For parts that are still left over. It is repeated until so much work is spent on it. */
const PACKING: Tactic = { ease: 0, share: 0.4, fullest: 0.94, packs: true };
const PACKING_WORK = 1e8;
const MOST_PACKINGS = 6;
/** With this allowance for rounding, placing a result again with its seed changes nothing. */
const SAME_LENGTH = 1.0002;
/** Without ease, where the user has named no grids. */
const FINE_GRID = { x: mm(0.127), y: mm(0.127) };

interface Attempt {
  readonly layout: Layout;
  readonly missing: number;
  readonly length: Length;
}

/** The best layout of the parts `ids`. `lengthToBeat` is one of all airlines. */
export function bestLayout(
  design: Design,
  ids: readonly Id[],
  options: PlaceOptions & { readonly lengthToBeat: Length },
  monitor: Monitor,
): Layout {
  const order = placingOrder(design, ids, options.ioWeight);
  const random = new Random(options.seed ?? 1);
  const usualWork = workFor(ids, options);
  const affordable = Math.floor(PACKING_WORK / (PACKING.share * usualWork));
  const packings = Array.from({ length: Math.min(affordable, MOST_PACKINGS) }, () => PACKING);
  let best: Attempt | undefined;
  for (const tactic of [...TACTICS, ...packings]) {
    const { chipGrid = FINE_GRID, smallGrid = FINE_GRID } = options;
    const grids = tactic.ease === 0 && { chipGrid, smallGrid };
    const layout = layoutOf(design, order, { ...options, ...grids });
    const pace = paceOf(design, layout, best ? "again, more tightly" : "placing", monitor);
    const placer = new Placer(layout, { ...tactic, work: tactic.share * usualWork, random, pace });
    if (placer.fullness > tactic.fullest) continue;
    if (options.improves) {
      putAsTheyAre(design, layout);
      placer.improveAll();
    } else placer.placeAll();
    const next = attemptOf(layout);
    if (!best || (next.missing - best.missing || next.length - best.length) < 0) best = next;
    const isShortEnough = tactic.ease === 0 || best.length < options.lengthToBeat * SAME_LENGTH;
    if ((best.missing === 0 && isShortEnough) || monitor.stopped()) break;
  }
  return (best as Attempt).layout;
}

function paceOf(design: Design, layout: Layout, doing: string, monitor: Monitor): Approach["pace"] {
  return (fraction) => {
    const length = lengthText(design, mm(Math.round((layout.wiring.length() * MICRON) / MM)));
    monitor.progress(Math.min(fraction, 1), `${doing}, airlines ${length}`);
    return !monitor.stopped();
  };
}

function attemptOf(layout: Layout): Attempt {
  return { layout, missing: layout.missingArea(), length: layout.wiring.length() * MICRON };
}

function workFor({ length }: readonly Id[], { effort = "normal" }: PlaceOptions): number {
  const smallness = (USUAL_PARTS / length) ** FAVOUR_POWER;
  const favour = Math.min(Math.max(smallness, LEAST_FAVOUR), MOST_FAVOUR);
  return WORK_BY_PART * length * favour * EFFORTS[effort];
}

function putAsTheyAre(design: Design, layout: Layout): void {
  for (const piece of layout.movable) {
    const { placement } = design.parts.get(piece.id) ?? {};
    if (!placement || placement.waiting) continue;
    const pose = piece.poses.find(({ angle }) => angle === placement.angle) ?? piece.spot.pose;
    const { x, y } = add(placement.at, pose.anchor);
    layout.put(piece, piece.grid.snapX(microns(x)), piece.grid.snapY(microns(y)), pose);
  }
}
