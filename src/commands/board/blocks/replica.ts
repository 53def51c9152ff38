import { extract } from "../../../board/blocks/extract.ts";
import { allRecords, netsOfRecord, recordOf } from "../../../board/blocks/records.ts";
import { wholeOf } from "../../../board/drafting/annotations.ts";
import type { Text } from "../../../design/artwork.ts";
import { applyChanges, type Change, put } from "../../../design/change.ts";
import type { Design, Ref } from "../../../design/design.ts";
import type { Part, Placement } from "../../../design/parts.ts";
import { valueKey } from "../../../design/stacks.ts";
import { groupBy } from "../../../geometry/group.ts";
import { memo } from "../../../geometry/memo.ts";
import { normalAngle } from "../../../geometry/units.ts";
import { isSupply } from "../../../schematic/checks/supply-names.ts";
import { type Motion, movePlacement } from "../../tools/reposition.ts";
import { Copier, type Copy, placeCopy } from "./copier.ts";
import type { Counterparts } from "./counterparts.ts";
import { asPart } from "./part-sets.ts";

export function motionBetween(from: Placement, to: Placement): Motion {
  const flipped = from.side !== to.side;
  const angle = normalAngle(to.angle - (flipped ? 180 - from.angle : from.angle));
  return { from: from.at, to: to.at, angle, flipped };
}

/** Another channel's parts, laid out like their counterparts, with a copy of the artwork. */
export class Replica {
  /** The artwork that has no one net in the other channel. */
  readonly left: readonly Ref[];
  private readonly copy: Copy;

  /** `artwork` is taken from `source`, and added to `board`. */
  constructor(
    private readonly board: Design,
    private readonly twins: Counterparts,
    source: Design,
    artwork: readonly Ref[],
  ) {
    const netFor = (net: string): string | undefined =>
      !twins.reaches(net) && isSupply(net) ? net : twins.netFor(net);
    const hasNet = (ref: Ref): boolean => {
      const record = recordOf(source, ref);
      return !(record && "wrong" in record && record.wrong) && netsOfRecord(record).every(netFor);
    };
    this.left = artwork.filter((ref) => !hasNet(ref));
    this.copy = new Copier(board, extract(source, artwork.filter(hasNet)), netFor).next();
  }

  get refs(): Ref[] {
    return [...Array.from(this.twins.parts.values(), asPart), ...this.copy.refs];
  }

  /** Locked parts stay as they are. */
  changes(motion: Motion): Change[] {
    const { board } = this;
    const placing = [...this.twins.parts].flatMap(([source, id]) => {
      const [model, part] = [board.parts.get(source), board.parts.get(id)];
      if (!model?.placement || !part || part.locked) return [];
      const placement = movePlacement(model.placement, motion);
      return put(board, "parts", id, { ...part, placement, texts: textsLike(model, part) });
    });
    return [...placing, ...withoutDoubles(board, placeCopy(board, this.copy, motion))];
  }
}

/** Its own words, where the model has the same. Of those that it has twice, each has its twin. */
function textsLike(model: Part, part: Part): Text[] {
  const twins = groupBy(model.texts, ({ text }) => text);
  return part.texts.map((text) => {
    const twin = twins.get(text.text)?.shift();
    return twin ? { ...twin, foreign: text.foreign } : text;
  });
}

function keyOf(record: object | undefined): string {
  const incidental = { foreign: undefined, locked: undefined, stale: undefined, priority: 0 };
  return valueKey({ ...record, ...incidental });
}

const keysIn = memo(
  (design: Design) => new Set(allRecords(design).map((ref) => keyOf(recordOf(design, ref)))),
);

/** So that repeating a layout a second time doubles nothing. An annotation's members go with it. */
function withoutDoubles(design: Design, changes: readonly Change[]): Change[] {
  const after = applyChanges(design, changes);
  return changes.filter((change) => {
    const whole = "table" in change ? recordOf(after, wholeOf(after, change)) : undefined;
    return !whole || !keysIn(design).has(keyOf(whole));
  });
}
