import { FACES } from "../board/mask.ts";
import { requireOutline } from "../board/outline.ts";
import { placedPart } from "../board/placed-part.ts";
import type { Design, Id } from "../design/design.ts";
import type { Part } from "../design/parts.ts";
import { Cache } from "../geometry/memo.ts";
import { shapesBox } from "../geometry/shape.ts";
import { formatLength, mm } from "../geometry/units.ts";
import { lengthText } from "../route/survey/wording.ts";
import { groundOf } from "./core/build.ts";
import { trespass } from "./core/clashes.ts";
import type { Piece } from "./core/piece.ts";
import { piecesOf } from "./core/pieces.ts";
import type { Pose } from "./core/poses.ts";
import { MICRON, type Microns, type Rect } from "./core/rect.ts";
import { barsAllRound } from "./lifting.ts";
import type { Misfit, PlaceOptions } from "./options.ts";

const SQUARE_MM = 1e6;
/** The placer covers about this share of what is added to a full board. */
const PACKED = 0.75;
/** A search for what is in a part's way takes no shorter steps. */
const LEAST_STRIDE: Microns = 250;
const ANY_GRID = { x: mm(0.25), y: mm(0.25) };

/** Some parts, each to be tried by itself in the room that the others have left. */
class Trial {
  /** In square micrometres: what a tight packing of the other parts would leave, on the fuller side. */
  readonly slack: number;
  private readonly bounds: Rect;
  private readonly pieces: ReadonlyMap<Id, Piece>;

  constructor(design: Design, ids: readonly Id[], options: PlaceOptions) {
    const ground = groundOf(design, ids, options);
    const { bounds } = ground;
    const covered = FACES.map((face) => ground.againstLeads(face).areaUnder(bounds, 0, 0));
    this.bounds = bounds;
    this.slack = Math.max(0, bounds.area - Math.max(...covered) / PACKED);
    this.pieces = new Map(piecesOf(design, ground, ids, options).map((it) => [it.id, it]));
  }

  pieceOf(id: Id): Piece {
    return this.pieces.get(id) as Piece;
  }

  /** In square micrometres: what the bounds must gain to hold it at all. */
  growthFor(id: Id): number {
    const { width, height, area } = this.bounds;
    const grown = ({ footing }: Pose): number =>
      Math.max(width, footing.width) * Math.max(height, footing.height);
    return Math.min(...this.pieceOf(id).poses.map(grown)) - area;
  }

  hasRoomFor(id: Id): boolean {
    const { poses, grid, trial } = this.pieceOf(id);
    const { left, top, right, bottom } = this.bounds;
    const stride = (step: number): number => step * Math.ceil(LEAST_STRIDE / step);
    return poses.some((pose) => {
      const { footing } = pose;
      for (let y = top - footing.top; y <= bottom - footing.bottom; y += stride(grid.stepY)) {
        for (let x = left - footing.left; x <= right - footing.right; x += stride(grid.stepX)) {
          if (trespass(trial.set(grid.snapX(x), grid.snapY(y), pose)) === 0) return true;
        }
      }
      return false;
    });
  }
}

/** The parts that no arrangement of the others would make room for. */
export function hopelessAmong(design: Design, ids: readonly Id[], options: PlaceOptions): Id[] {
  const room = options.window ?? shapesBox(requireOutline(design).areas);
  const narrowest = Math.min(room.maxX - room.minX, room.maxY - room.minY);
  const large = ids.filter((id) => {
    const { minX, minY, maxX, maxY } = placedPart(design, id)?.box ?? room;
    return Math.max(maxX - minX, maxY - minY) > narrowest;
  });
  const trial = large.length > 0 ? new Trial(design, large, options) : undefined;
  const oversized = large.filter((id) => trial && trial.growthFor(id) > 0);
  return ids.filter((id) => oversized.includes(id) || refusalOf(design, id) !== undefined);
}

/** Says of parts that are left over in a design why they are, and what they ask for. */
export function misfitsAmong(design: Design, ids: readonly Id[], options: PlaceOptions): Misfit[] {
  if (ids.length === 0) return [];
  const trial = new Trial(design, ids, options);
  const place = options.window ? "the window" : "the board";
  const hindrances = hindrancesIn(design, ids, options);
  let { slack } = trial;
  return ids.map((id) => {
    const refusal = refusalOf(design, id);
    if (refusal) return { id, reason: refusal, area: 0 };
    const piece = trial.pieceOf(id);
    const size = sizeText(design, piece);
    const growth = trial.growthFor(id);
    if (growth > 0) {
      // It can use the room that is free already, once the board is large enough to hold it.
      const area = Math.max(growth, piece.area / PACKED - slack) / SQUARE_MM;
      slack = Math.max(0, slack - piece.area / PACKED);
      return { id, reason: `no room for its ${size}, as ${place} is smaller`, area };
    }
    const hindrance = hindrances.find(({ without }) => without().hasRoomFor(id));
    const where =
      hindrance?.where(design.parts.get(id) as Part) ?? (options.window && "in the window");
    const reason = ["no room for its", size, where].filter(Boolean).join(" ");
    return { id, reason, area: piece.area / PACKED / SQUARE_MM };
  });
}

/** Why no board of any size would do. */
function refusalOf(design: Design, id: Id): string | undefined {
  const { height = 0, notFitted } = design.parts.get(id) ?? {};
  const { maxHeight = Infinity } = design.rules;
  if (!notFitted && height > maxHeight) {
    return `it is taller than the board's limit of ${lengthText(design, maxHeight)}`;
  }
  const placed = placedPart(design, id);
  const barsAll = placed && barsAllRound(placed);
  return barsAll ? "its keep-out covers all round it, so place it by hand" : undefined;
}

interface Hindrance {
  readonly without: () => Trial;
  readonly where: (part: Part) => string;
}

/** What the user has set that may leave a part no room, each with a trial that lacks it. */
function hindrancesIn(design: Design, ids: readonly Id[], options: PlaceOptions): Hindrance[] {
  const keepOuts = [...design.keepOuts];
  const absolute = keepOuts.filter(([, { maxHeight }]) => maxHeight === undefined);
  const lowness = ({ height }: Part): string =>
    height === undefined
      ? "outside the height limits, and its height is not known"
      : `where a height of ${lengthText(design, height)} is allowed`;
  const found: Hindrance[] = [];
  const suspect = (where: Hindrance["where"], eased: Partial<Design>, manner?: PlaceOptions) => {
    const known = new Cache<Trial>();
    const make = (): Trial => new Trial({ ...design, ...eased }, ids, { ...options, ...manner });
    found.push({ where, without: () => known.get([], make) });
  };
  if (absolute.length < keepOuts.length) suspect(lowness, { keepOuts: new Map(absolute) });
  if (absolute.length > 0) suspect(() => "outside the keep-outs", { keepOuts: new Map() });
  if (options.chipGrid ?? options.smallGrid) {
    suspect(() => "on its grid", {}, { chipGrid: ANY_GRID, smallGrid: ANY_GRID });
  }
  if (options.spacing) suspect(() => "with that spacing", {}, { spacing: 0 });
  return found;
}

function sizeText({ preferences: { unit } }: Design, { poses }: Piece): string {
  const { width = 0, height = 0 } = poses[0]?.footing ?? {};
  const step = unit === "mm" ? 100 : 254;
  const text = (size: Microns): string =>
    formatLength(Math.round(size / step) * step * MICRON, unit);
  return `${text(width)} x ${text(height)} ${unit}`;
}
