import type { Track, Via } from "../../design/artwork.ts";
import type { Design, Ref } from "../../design/design.ts";
import { findingText } from "../../design/finding.ts";
import type { Layer } from "../../design/layers.ts";
import { withViaStack } from "../../design/stacks.ts";
import { touching } from "../../geometry/distance.ts";
import { memo } from "../../geometry/memo.ts";
import { distance, type Point, round, samePoint } from "../../geometry/point.ts";
import { PointMap } from "../../geometry/point-map.ts";
import { dot } from "../../geometry/shape.ts";
import { mm } from "../../geometry/units.ts";
import { type Copper, trackCopper } from "../copper.ts";
import { CopperDraft, landOn, refKey } from "./draft.ts";
import { ahead, farEnd, heading } from "./lines.ts";
import { joinedLayers } from "./loose-ends.ts";
import { jointOn, pruneNewStubs } from "./stubs.ts";
import { breachesOf } from "./verdict.ts";
import { isGoodSite, shortestVia } from "./via-choice.ts";
import type { Plan, Planner } from "./what-fits.ts";

const STEP = mm(0.1);
/** How far along a segment a via may go to find room. */
const REACH = mm(5);

/**
 * Takes segments to another layer, with the vias that keep them joined. Where a via has no room at
 * an end, as on a surface pad, it goes further along. Vias that then join nothing go.
 */
export function relayer(design: Design, layer: Layer): Planner {
  const sites = new ViaSites(design, layer);
  const objectionTo = memo((track: Track): string => {
    const [breach] = breachesOf(design, trackCopper({ ...track, layer }, "planned"));
    return breach ? findingText(breach) : "";
  });
  return (draft, refs) => {
    // Most that cannot move are blocked outright, which is found without planning any via.
    const blocked = refs.flatMap((ref) => {
      const track = draft.track(ref);
      const objection = track && objectionTo(track);
      return objection ? [[refKey(ref), objection] as const] : [];
    });
    if (blocked.length > 0) return { refusals: new Map(blocked) };
    const move = new Move(draft, refs, layer, sites);
    for (const ref of refs) move.take(ref);
    if (move.refusals.size === 0) pruneNewStubs(draft, move.oldVias);
    return move;
  };
}

/** Where vias fit on the board as it was. Each plan asks again, so the answers are kept. */
class ViaSites {
  private readonly known = new PointMap<Map<Track, Via | undefined>>();

  constructor(
    private readonly design: Design,
    private readonly layer: Layer,
  ) {}

  /** The via at the first good place from one end of a segment. */
  from(track: Track, end: Point): Via | undefined {
    const here = this.known.get(end) ?? this.known.add(end, new Map());
    if (!here.has(track)) here.set(track, this.search(track, end));
    return here.get(track);
  }

  at({ net, layer }: Track, at: Point): Via | undefined {
    const stack = shortestVia(this.design, net, [layer, this.layer], at);
    const via = stack && { ...stack, net, at };
    return via && isGoodSite(this.design, via) ? via : undefined;
  }

  private search(track: Track, end: Point): Via | undefined {
    const far = farEnd(track, end);
    const reach = track.mid ? 0 : Math.min(REACH, distance(end, far));
    for (let along = 0; along <= reach; along += STEP) {
      const via = this.at(track, round(ahead(end, heading(end, far), along)));
      if (via) return via;
    }
    return undefined;
  }
}

class Move implements Plan {
  readonly refusals = new Map<string, string>();
  readonly causes = new Map<string, string>();
  readonly oldVias: Ref[] = [];
  private readonly before: CopperDraft;
  private readonly moving: ReadonlySet<string>;

  constructor(
    private readonly draft: CopperDraft,
    refs: readonly Ref[],
    private readonly layer: Layer,
    private readonly sites: ViaSites,
  ) {
    this.before = new CopperDraft(draft.design);
    this.moving = new Set(refs.map(refKey));
  }

  take(ref: Ref): void {
    const [track, item] = [this.before.track(ref), this.before.copper(ref)];
    if (!track || !item) return;
    const contacts = this.before.contacts(item);
    for (const via of contacts.filter(({ kind }) => kind === "via")) this.lengthen(via, ref);
    const isAt = (end: Point) => (other: Copper) =>
      touching([dot(end, track.width)], landOn(other, track.layer));
    const [start, end] = [track.start, track.end].map((at) =>
      this.needsVia(contacts.filter(isAt(at))) ? this.putVia(this.sites.from(track, at), ref) : at,
    );
    if (!start || !end || isReversed(track, start, end)) {
      const reason = `no via between ${track.layer} and ${this.layer} fits on it`;
      this.refusals.set(refKey(ref), reason);
      return;
    }
    const { maskOpening, ...covered } = track;
    const model = this.layer.startsWith("In") ? covered : track;
    this.draft.putTrack({ ...model, layer: this.layer, start, end }, ref.id);
    this.serve(ref, this.draft.putPath(track, [track.start, start]));
    this.serve(ref, this.draft.putPath(track, [end, track.end]));
    const branches = contacts.filter(
      (other) => other.kind !== "fill" && !isAt(track.start)(other) && !isAt(track.end)(other),
    );
    for (const branch of branches) this.joinBranch(track, branch, ref);
  }

  /** Whether something at a joint stays behind, with no hole there that leads to the new layer. */
  private needsVia(joined: readonly Copper[]): boolean {
    const solid = joined.filter(({ kind }) => kind !== "fill");
    if (solid.some((other) => other.hole?.plated)) return false;
    return (solid.length > 0 ? solid : joined).some(({ owner }) => !this.moving.has(refKey(owner)));
  }

  private joinBranch(track: Track, branch: Copper, ref: Ref): void {
    const at = jointOn(track, branch);
    const joined = [branch, ...this.before.covering(track.net, at, track.layer)];
    if (!this.needsVia(joined) || (!track.mid && this.putVia(this.sites.at(track, at), ref)))
      return;
    this.refusals.set(refKey(ref), "no via fits where other copper joins it");
  }

  /** Segments that meet share one. It gives the via's place. */
  private putVia(via: Via | undefined, ref: Ref): Point | undefined {
    if (!via) return undefined;
    const { draft } = this;
    const isThere = draft
      .covering(via.net, via.at, this.layer)
      .flatMap(({ owner }) => draft.via(owner) ?? [])
      .some(({ at }) => samePoint(at, via.at));
    if (!isThere) this.serve(ref, [draft.putVia(via)]);
    return via.at;
  }

  /** A blind or buried via that does not reach the new layer becomes one that does. */
  private lengthen(item: Copper, ref: Ref): void {
    const { draft, before, layer } = this;
    const { owner } = item;
    const via = draft.via(owner);
    this.oldVias.push(owner);
    if (!via || via.locked || draft.copper(owner)?.shapes.has(layer)) return;
    const layers = [layer, ...joinedLayers(item, before.contacts(item))];
    const stack = shortestVia(draft.design, via.net, layers, via.at);
    if (stack) this.serve(ref, [draft.putVia(withViaStack(via, stack), owner.id)]);
  }

  private serve(cause: Ref, items: readonly Copper[]): void {
    for (const { owner } of items) this.causes.set(refKey(owner), refKey(cause));
  }
}

/** Whether the vias from its two ends have met or passed each other. */
function isReversed(track: Track, start: Point, end: Point): boolean {
  return !track.mid && distance(track.start, start) >= distance(track.start, end);
}
