import type { Proposal } from "../../../../board/blocks/faults.ts";
import { twinParts } from "../../../../board/blocks/instances.ts";
import { routingOn } from "../../../../board/blocks/lifting.ts";
import { innerCopper, ownCopperOf } from "../../../../board/blocks/own-copper.ts";
import {
  boxOfRecords,
  isLocked,
  RefSet,
  recordOf,
  waits,
} from "../../../../board/blocks/records.ts";
import { applyChanges, type Change, remove } from "../../../../design/change.ts";
import type { Design, Id, Ref } from "../../../../design/design.ts";
import type { Placement } from "../../../../design/parts.ts";
import { boxArea } from "../../../../geometry/box.ts";
import { distance } from "../../../../geometry/point.ts";
import { mm } from "../../../../geometry/units.ts";
import { liftRoutingOn } from "../../../../place/unplace.ts";
import type { Instance } from "../../../../schematic/hierarchy.ts";
import { nameOf } from "../../../describe.ts";
import { type Motion, movePlacement } from "../../../tools/reposition.ts";
import { Counterparts, haveLikePads } from "../counterparts.ts";
import { asPart } from "../part-sets.ts";
import { motionBetween, Replica } from "../replica.ts";
import { titleOf } from "../selection.ts";

/** One use of a sheet, which the others are to be like. */
export interface Model {
  readonly instance: Instance;
  /** Those that are placed, the best anchor first. */
  readonly parts: readonly Id[];
}

/** What is to become of one other use, wherever it is put. */
export interface Plan {
  /** Takes away its old copper. */
  readonly clearing: readonly Change[];
  /** The design after that, to which the replica is added. */
  readonly cleared: Design;
  /** The routing that led to that copper, and may lead nowhere afterwards. */
  readonly leads: readonly Ref[];
  readonly replica: Replica;
  /** The model's own routing. */
  readonly spared: readonly Ref[];
  /** Names of what cannot be repeated. */
  readonly missed: readonly string[];
}

/** Turning by an odd angle rounds places. */
const SAME_PLACE = mm(0.001);

/** Parts that take up more than this many times the model's room are not yet laid out together. */
const SCATTERED = 2;

export function pairsFor(design: Design, model: Model, other: Instance): Map<Id, Id> {
  const twins = twinParts(design, model.parts, model.instance, other);
  return new Map([...twins].filter(([source, twin]) => haveLikePads(design, source, twin)));
}

/** The motion that leaves the first twin that is placed where it is. */
export function anchoring(design: Design, pairs: ReadonlyMap<Id, Id>): Motion | undefined {
  const anchors = [...pairs].find(([, twin]) => !waits(design, asPart(twin)));
  const [from, to] = (anchors ?? []).map((id) => design.parts.get(id)?.placement);
  return from && to && motionBetween(from, to);
}

function isSamePlace(one: Placement, other: Placement): boolean {
  const turn = Math.abs(one.angle - other.angle) % 360;
  const isAligned = one.side === other.side && Math.min(turn, 360 - turn) < 1e-6;
  return isAligned && !other.waiting && distance(one.at, other.at) <= SAME_PLACE;
}

/** Without a motion, every part is taken to move. */
export function planFor(
  design: Design,
  model: Model,
  all: ReadonlyMap<Id, Id>,
  motion?: Motion,
): Plan {
  const stays = (source: Id, twin: Id): boolean => {
    const [from, to] = [source, twin].map((id) => design.parts.get(id)?.placement);
    return !!motion && !!from && !!to && isSamePlace(movePlacement(from, motion), to);
  };
  const pairs = new Map([...all].filter(([a, b]) => !isLocked(design, asPart(b)) || stays(a, b)));
  const sources = Array.from(pairs.keys(), asPart);
  const own = ownCopperOf(design, sources);
  const moving = [...pairs].flatMap(([source, twin]) => (stays(source, twin) ? [] : twin));
  const old = oldCopper(design, sources, Array.from(pairs.values(), asPart), own.areas);
  const clearing = cleared(design, old, moving, new RefSet([...own.routing, ...own.areas]));
  const bare = applyChanges(design, clearing);
  const twins = Counterparts.of(design, pairs);
  const replica = new Replica(bare, twins, own.design, [...own.routing, ...own.areas]);
  const missed = model.parts
    .filter((id) => !pairs.has(id))
    .map((id) => (all.has(id) ? "locked " : "") + nameOf(design, asPart(all.get(id) ?? id)));
  const left = replica.left.length > 0 ? [titleOf(own.design, replica.left)] : [];
  return {
    clearing,
    cleared: bare,
    leads: routingOn(design, old).filter((ref) => recordOf(bare, ref)),
    replica,
    spared: own.routing,
    missed: [...missed, ...left],
  };
}

/** What the copy replaces. Pours and keep-outs go only where the model brings its own. */
function oldCopper(
  design: Design,
  sources: readonly Ref[],
  twins: readonly Ref[],
  newAreas: readonly Ref[],
): Ref[] {
  const placed = twins.filter((ref) => !waits(design, ref));
  const roomOf = (parts: readonly Ref[]): number => boxArea(boxOfRecords(design, parts));
  const isTogether = placed.length > 0 && roomOf(placed) <= SCATTERED * roomOf(sources);
  const { routing = [], areas = [] } = isTogether ? ownCopperOf(design, placed) : {};
  const replaced = areas.filter(({ table }) => newAreas.some((area) => area.table === table));
  return [...new RefSet([...innerCopper(design, twins), ...routing, ...replaced])];
}

function cleared(design: Design, old: readonly Ref[], moving: Id[], spared: RefSet): Change[] {
  const free = old.filter((ref) => !isLocked(design, ref) && !spared.has(ref));
  const removals = free.map((ref) => remove(design, ref));
  const lifts = liftRoutingOn(applyChanges(design, removals), moving);
  return [...removals, ...lifts];
}

export function proposalOf({ clearing, replica }: Plan, motion: Motion): Proposal {
  return { changes: [...clearing, ...replica.changes(motion)], bodies: [replica.refs] };
}
