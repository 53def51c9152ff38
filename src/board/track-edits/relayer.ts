import type { Track, Via } from "../../design/artwork.ts";
import type { Ref } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { withViaStack } from "../../design/stacks.ts";
import { touching } from "../../geometry/distance.ts";
import { distance, type Point, round, samePoint } from "../../geometry/point.ts";
import { dot } from "../../geometry/shape.ts";
import { mm } from "../../geometry/units.ts";
import type { Copper } from "../copper.ts";
import { CopperDraft, landOn, refKey } from "./draft.ts";
import { ahead, farEnd, heading } from "./lines.ts";
import { joinedLayers } from "./loose-ends.ts";
import { jointOn, pruneNewStubs } from "./stubs.ts";
import { isGoodSite, shortestVia } from "./via-choice.ts";
import type { Plan } from "./what-fits.ts";

const STEP = mm(0.1);

/**
 * Takes segments to another layer, with the vias that keep them joined. Where a via has no room at
 * an end, as on a surface pad, it goes further along. Vias that then join nothing go.
 */
export function relayer(draft: CopperDraft, refs: readonly Ref[], layer: Layer): Plan {
  const move = new Move(draft, refs, layer);
  for (const ref of refs) move.take(ref);
  pruneNewStubs(draft, move.oldVias);
  return move;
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
      this.needsVia(contacts.filter(isAt(at))) ? this.viaFrom(track, at, ref) : at,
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

  /** Puts a via at the first good place from one end, and gives that place. */
  private viaFrom(track: Track, end: Point, ref: Ref): Point | undefined {
    const far = farEnd(track, end);
    const reach = track.mid ? 0 : distance(end, far);
    for (let along = 0; along <= reach; along += STEP) {
      const at = round(ahead(end, heading(end, far), along));
      if (this.putVia(track, at, ref)) return at;
    }
    return undefined;
  }

  private joinBranch(track: Track, branch: Copper, ref: Ref): void {
    const at = jointOn(track, branch);
    const joined = [branch, ...this.before.covering(track.net, at, track.layer)];
    if (!this.needsVia(joined) || (!track.mid && this.putVia(track, at, ref))) return;
    this.refusals.set(refKey(ref), "no via fits where other copper joins it");
  }

  private putVia({ net, layer }: Track, at: Point, ref: Ref): boolean {
    const { draft } = this;
    const isThere = ({ owner }: Copper): boolean => {
      const via = draft.via(owner);
      return via !== undefined && samePoint(via.at, at);
    };
    if (draft.covering(net, at, layer).some(isThere)) return true;
    const stack = shortestVia(draft.design, net, [layer, this.layer], at);
    const via: Via | undefined = stack && { ...stack, net, at };
    if (!via || !isGoodSite(draft.design, via)) return false;
    this.serve(ref, [draft.putVia(via)]);
    return true;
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
