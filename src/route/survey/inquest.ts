import type { Airline, Anchor } from "../../board/airlines.ts";
import type { Copper } from "../../board/copper.ts";
import { isOnBoard, outlineOf } from "../../board/outline.ts";
import type { PlacedPad } from "../../board/placed-part.ts";
import type { Design } from "../../design/design.ts";
import { growBox } from "../../geometry/box.ts";
import { approach, touching } from "../../geometry/distance.ts";
import { memo } from "../../geometry/memo.ts";
import { line } from "../../geometry/shape.ts";
import { entriesOf } from "../entries.ts";
import type { Field } from "../field.ts";
import { neckWidths } from "../necks.ts";
import type { NetFacts } from "../net-plan.ts";
import {
  blockedBy,
  type Cause,
  congestion,
  cutPour,
  stopped,
  subnetOf,
  unblocked,
} from "./causes.ts";
import { keepOutsNear, obstaclesNear } from "./obstacles.ts";
import { type Wall, WallFinder } from "./walls.ts";
import { distinct, inWords } from "./wording.ts";

/** Obstacles that the search for walls may look at, for all failures together. */
const WALL_BUDGET = 200_000;
/** A stop should be prompt, so the ways out are then looked for at only this many connections. */
const LOOKS_AFTER_STOP = 50;

/** The maps say which kind of failure it is, and exact geometry names what is in the way. */
export class Inquest {
  /** The board without what the router may move. */
  private readonly fixed: Design;
  private readonly walls = new WallFinder(WALL_BUDGET);
  private looksAfterStop = LOOKS_AFTER_STOP;

  constructor(
    private readonly field: Field,
    private readonly routed: Design,
  ) {
    this.fixed = field.job.design;
  }

  causeOf(airline: Airline): Cause | undefined {
    const { job, stranded } = this.field;
    const { net, from, to } = airline;
    if (!job.netNumbers.has(net)) return undefined;
    const { facts } = job.planOf(net);
    const rivals = [...(job.yieldedTo.get(net) ?? [])];
    const isStopped = job.monitor.stopped();
    if (!isStopped || this.looksAfterStop-- > 0) {
      const atEnd = this.atEnd(airline, from, facts) ?? this.atEnd(airline, to, facts);
      if (atEnd) return atEnd;
    }
    const isStranded = ({ item }: Anchor): boolean =>
      this.padsJoinedTo(item, facts).some((pad) => stranded.has(pad));
    if (isStranded(from) || isStranded(to)) return this.barred(airline, facts);
    if (isStopped) return stopped(this.routed, airline, rivals);
    return (
      cutPour(this.routed, airline) ??
      congestion(this.routed, airline, rivals) ??
      unblocked(airline, "not-found", "the search found no path")
    );
  }

  /** Why no track can start at an end, if that is a pad. */
  private atEnd(airline: Airline, { item, at }: Anchor, facts: NetFacts): Cause | undefined {
    const canLeave = (pad: Copper): boolean => entriesOf(pad, this.field, facts).length > 0;
    if (!item.pad || this.padsJoinedTo(item, facts).some(canLeave)) return undefined;
    const { name } = item.pad;
    if (!isOnBoard(outlineOf(this.fixed), at)) {
      return { reason: "off-board", at, blockers: [], words: `${name} is off the board` };
    }
    if (!facts.gauge.layers.some((layer) => item.shapes.has(layer))) {
      const words = `${name} is on no layer that is open to the autorouter for this net`;
      return { reason: "no-layer", at, blockers: [], words };
    }
    const walled = this.wallsAcross(airline, facts).flatMap(({ names }) => names);
    const blockers = distinct(walled.length > 0 ? walled : this.neighboursOf(item, facts));
    const past = blockers.length > 0 ? ` past ${inWords(blockers)}` : "";
    return { reason: "no-way-out", at, blockers, words: `${name} has no way out${past}` };
  }

  private barred(airline: Airline, facts: NetFacts): Cause {
    const walls = this.wallsAcross(airline, facts);
    const words = `every path${facts.gauge.vias.length > 0 ? "" : " without vias"} is barred`;
    const at = walls[0]?.at;
    if (!at) return unblocked(airline, "barred", words);
    const blockers = walls.flatMap(({ names }) => names);
    return blockedBy(this.routed, { reason: "barred", at, blockers, words: `${words} by` });
  }

  /** Those that stop even the narrowest track, on each layer that has one. */
  private wallsAcross({ net, from, to }: Airline, { gauge }: NetFacts): Wall[] {
    const way = line(from.at, to.at, neckWidths(this.fixed, gauge).at(-1) ?? gauge.trackWidth);
    return gauge.layers.flatMap(
      (layer) => this.walls.wallAcross({ design: this.fixed, net, layer }, way) ?? [],
    );
  }

  /** What covers a pad, or leaves less than a lane beside it. */
  private neighboursOf(pad: Copper, { name: net, gauge }: NetFacts): string[] {
    const box = growBox(pad.box, gauge.lane);
    return [...pad.shapes].flatMap(([layer, shapes]) => {
      const ground = { design: this.fixed, net, layer };
      const over = keepOutsNear(ground, box).filter((area) => touching(shapes, area.shapes));
      const beside = obstaclesNear(ground, box).filter(({ shape, clearance }) =>
        approach(shapes, [shape], clearance + gauge.lane),
      );
      return [...over, ...beside].map(({ name }) => name);
    });
  }

  /** The job's own pads among the copper that the finished design joins to an item. */
  private padsJoinedTo(item: Copper, facts: NetFacts): Copper[] {
    const own = copperByPad(facts);
    return subnetOf(this.routed, item).flatMap(({ pad }) => (pad && own.get(keyOf(pad))) ?? []);
  }
}

const copperByPad = memo(
  ({ fixed }: NetFacts) => new Map(fixed.map((item) => [item.pad && keyOf(item.pad), item])),
);

const keyOf = memo(({ partId, key }: PlacedPad): string => `${partId} ${key}`);
