import { routingSizes } from "../../../board/rules.ts";
import type { Via } from "../../../design/artwork.ts";
import type { Design } from "../../../design/design.ts";
import { copperStack, type Layer } from "../../../design/layers.ts";
import { viaStackOf } from "../../../design/stacks.ts";
import type { Point } from "../../../geometry/point.ts";
import type { Footing, Link, LinkId, Piece, Waypoint } from "../../link.ts";
import { withOwnSize } from "./own-size.ts";
import { trackPiece, viaPiece } from "./pieces.ts";
import {
  type Hold,
  type Joint,
  leadFrom,
  liesOn,
  type Run,
  type Stretch,
  type Web,
} from "./web.ts";

/** Cuts a pruned web into links, each of which ends on fixed copper or on an earlier one. */
export function linksOfWeb(design: Design, web: Web, nextId: () => LinkId): Link[] {
  return new Cutter(design, web, nextId).cut();
}

interface Draft {
  readonly id: LinkId;
  readonly start: Footing;
  readonly waypoints: Waypoint[];
  readonly pieces: Piece[];
}

class Cutter {
  private readonly stack: readonly Layer[];
  private readonly links: Link[] = [];
  private readonly taken = new Set<Run | Hold>();
  /** The link that reached a joint first, and on which layer. */
  private readonly reached = new Map<Joint, { id: LinkId; layer: number }>();
  /** The link that has a joint's via. */
  private readonly drilled = new Map<Joint, LinkId>();

  constructor(
    private readonly design: Design,
    private readonly web: Web,
    private readonly nextId: () => LinkId,
  ) {
    this.stack = copperStack(design.setup.copperLayers);
  }

  cut(): Link[] {
    const joints = [...this.web.joints];
    const roots = [...joints.filter(firmHoldOf), ...joints.filter(({ holds }) => holds.length > 0)];
    for (const root of roots) if (!this.reached.has(root)) this.cutTree(root);
    return this.links;
  }

  private cutTree(root: Joint): void {
    const waiting = [root];
    for (const joint of waiting) {
      for (const run of joint.runs) if (!this.taken.has(run)) this.follow(joint, run, waiting);
      for (const hold of joint.holds) {
        if (!this.needsLink(joint, hold)) continue;
        const draft = this.begin(joint, joint.at, hold.layer);
        this.finish(draft, joint, hold);
      }
    }
  }

  /** Whether nothing ends on a hold yet, nor reaches it unasked as a via does a pour. */
  private needsLink(joint: Joint, hold: Hold): boolean {
    if (this.taken.has(hold)) return false;
    const isReached = this.reached.has(joint);
    if (!isReached && hold === (firmHoldOf(joint) ?? joint.holds[0])) return false;
    if (hold.on.kind !== "fill") return true;
    return joint.via ? !this.drilled.has(joint) && hold.layer !== this.layerAt(joint) : !isReached;
  }

  private layerAt(joint: Joint): number | undefined {
    return (this.reached.get(joint) ?? firmHoldOf(joint) ?? joint.holds[0])?.layer;
  }

  private follow(start: Joint, first: Run, waiting: Joint[]): void {
    leadFrom(start, first);
    const draft = this.begin(start, first.stretches[0]?.from ?? start.at, first.layer);
    let joint = start;
    for (let run: Run | undefined = first; run; ) {
      leadFrom(joint, run);
      this.changeLayer(draft, joint, run.layer);
      this.lay(draft, run);
      joint = run.to;
      this.reached.set(joint, { id: draft.id, layer: run.layer });
      waiting.push(joint);
      run = joint.holds.length > 0 ? undefined : joint.runs.find((each) => !this.taken.has(each));
    }
    const { layer } = draft.waypoints.at(-1) ?? draft.start;
    const hold = firmHoldOf(joint) ?? joint.holds.find((each) => each.layer !== layer);
    this.finish(draft, joint, hold ?? (joint.holds[0] as Hold));
  }

  private begin(joint: Joint, at: Point, layer: number): Draft {
    const id = this.nextId();
    const start = this.footingAt(joint, at, layer);
    if (!this.reached.has(joint)) this.reached.set(joint, { id, layer: start.layer });
    const width = joint.runs[0]?.stretches[0]?.width ?? this.sizes().trackWidth;
    return { id, start, waypoints: [{ at, layer: start.layer, width }], pieces: [] };
  }

  private footingAt(joint: Joint, at: Point, layer: number): Footing {
    const driller = this.drilled.get(joint);
    if (driller !== undefined) return { at, layer, on: driller };
    const earlier = this.reached.get(joint);
    const firm = firmHoldOf(joint);
    const isPlain = !joint.via && joint.holds.length === 1 && firm;
    if (earlier && !isPlain) return { at, layer: earlier.layer, on: earlier.id };
    const hold = firm ?? (joint.holds[0] as Hold);
    this.taken.add(hold);
    return { at, layer: hold.layer, on: hold.on };
  }

  private changeLayer({ id, waypoints, pieces }: Draft, joint: Joint, layer: number): void {
    const last = waypoints.at(-1);
    if (!last || last.layer === layer || !joint.via) return;
    waypoints.push({ at: last.at, layer, width: last.width, via: viaStackOf(joint.via) });
    const piece = viaPiece(this.stack, joint.via);
    pieces.push(this.isUsual(joint.via) ? piece : withOwnSize(piece));
    this.drilled.set(joint, id);
  }

  private lay({ waypoints, pieces }: Draft, run: Run): void {
    this.taken.add(run);
    for (const stretch of joinedUp(run.stretches)) {
      waypoints.push({ at: stretch.to, layer: run.layer, width: stretch.width });
      const piece = trackPiece(this.stack, this.web.net, run.layer, stretch);
      pieces.push(run.keepsWidth ? withOwnSize(piece) : piece);
    }
  }

  private finish(draft: Draft, joint: Joint, hold: Hold): void {
    this.changeLayer(draft, joint, hold.layer);
    this.taken.add(hold);
    const { id, start, waypoints, pieces } = draft;
    const end = { at: (waypoints.at(-1) ?? start).at, layer: hold.layer, on: hold.on };
    this.links.push({ id, net: this.web.net, ends: [start, end], waypoints, pieces });
  }

  private isUsual({ diameter, drill }: Via): boolean {
    const { viaDiameter, viaDrill } = this.sizes();
    return diameter === viaDiameter && drill === viaDrill;
  }

  private sizes() {
    return routingSizes(this.design, this.web.net);
  }
}

function firmHoldOf({ holds }: Joint): Hold | undefined {
  return holds.find(({ on }) => on.kind !== "fill");
}

/** Makes one track of those that are in line and as wide as each other. */
function joinedUp(stretches: readonly Stretch[]): Stretch[] {
  const joined: Stretch[] = [];
  for (const next of stretches) {
    const last = joined.at(-1);
    const goesOn = last?.width === next.width && liesOn(last.to, last.from, next.to);
    if (goesOn) joined[joined.length - 1] = { ...last, to: next.to };
    else joined.push(next);
  }
  return joined;
}
