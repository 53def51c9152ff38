import { cutAt } from "../../../board/blocks/cutting.ts";
import { Fence } from "../../../board/blocks/fence.ts";
import { allRecords, RefSet, skeletonOf } from "../../../board/blocks/records.ts";
import { applyChanges, type Change } from "../../../design/change.ts";
import type { Design, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { boxAround, boxCorners } from "../../../geometry/box.ts";
import { Cache, memoWith } from "../../../geometry/memo.ts";
import { type Point, samePoint } from "../../../geometry/point.ts";
import { type Ring, ringEdges, shapesBox } from "../../../geometry/shape.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { admitted, filterRemark, filterText } from "./filter.ts";
import { select, sentences, titleOf } from "./selection.ts";

export const REACHES = ["enclosed", "crossed", "outside"] as const;
export type Reach = (typeof REACHES)[number];

/** What is marked, in a design that may have had tracks cut for it. */
interface Marking {
  readonly design: Design;
  readonly cuts: readonly Change[];
  readonly refs: readonly Ref[];
}

/** What is done with a block once it is marked. */
export interface Purpose {
  readonly verb: string;
  use(refs: readonly Ref[]): void | Promise<void>;
}

const FAR_OFF = { inside: false, outside: true };

const skeletonIn = memoWith((ref: Ref, design: Design) => {
  const shapes = skeletonOf(design, ref);
  return { shapes, box: shapesBox(shapes) };
});

/** Marks a block by windows, polygons, names and single things. Only the end changes anything. */
export class SelectTool implements Tool {
  readonly name = "select";
  readonly holds = true;
  reach: Reach = "enclosed";
  cutting = false;
  takingAway = false;
  private corners: readonly Point[] = [];
  private isPolygon = false;
  private hasMarked = false;
  private kept: Marking;
  private readonly current = new Cache<Marking>();

  constructor(
    private readonly session: Session,
    refs: readonly Ref[] = [],
    private readonly purpose?: Purpose,
  ) {
    this.kept = { design: session.design, cuts: [], refs };
  }

  /** The design with the tracks that have been cut so far. */
  get design(): Design {
    return this.kept.design;
  }

  begin(): void {
    this.corners = [this.session.view.pointer];
    this.isPolygon = false;
  }

  addCorner(): void {
    this.corners = this.path();
    this.isPolygon = true;
  }

  accept(): void | Promise<void> {
    if (this.isPolygon) return this.addCorner();
    if (this.corners.length > 0 || this.hasMarked) return this.finish();
    this.begin();
  }

  /** Keeps what is marked, so that more can be. */
  keep(): void {
    this.kept = this.marking();
    this.hasMarked ||= this.corners.length > 0;
    this.corners = [];
    this.isPolygon = false;
  }

  mark(refs: readonly Ref[]): void {
    this.keep();
    this.kept = { ...this.kept, refs: this.joined(this.kept.refs, refs) };
    this.hasMarked = true;
  }

  toggle(thing: Ref): void {
    this.mark([]);
    this.kept = { ...this.kept, refs: toggled(this.kept.refs, thing) };
  }

  finish(): void | Promise<void> {
    const { session, purpose } = this;
    if (!this.hasMarked && this.corners.length === 0) this.begin();
    const { refs, cuts } = this.marking();
    if (refs.length === 0 && (purpose || !this.takingAway)) {
      throw new Problem(sentences("There is nothing in the block.", filterRemark(session.view)));
    }
    const pieces = this.marking().design.tracks.size - session.design.tracks.size;
    session.commit("cut tracks at the block's border", cuts);
    session.tool = undefined;
    const made = pieces > 0 ? `Made ${count(pieces, "cut")}.` : "";
    select(session, refs, sentences(made, filterRemark(session.view)));
    return purpose?.use(refs);
  }

  back(): boolean {
    const wasMarking = this.corners.length > 0 && (this.hasMarked || this.isPolygon);
    this.corners = [];
    this.isPolygon = false;
    return wasMarking;
  }

  retract(): boolean {
    const had = this.corners.length > 0;
    this.corners = this.corners.slice(0, -1);
    this.isPolygon &&= this.corners.length > 0;
    return had;
  }

  preview(): Preview {
    const { design, cuts, refs } = this.marking();
    const verb = this.takingAway ? "Take away" : (this.purpose?.verb ?? "Select");
    const filter = filterText(this.session.view);
    const fields = [
      `${verb} ${this.reach}${this.cutting ? ", cutting" : ""}`,
      filter && `only ${filter}`,
      refs.length > 0 || this.corners.length > 0 ? titleOf(design, refs) : "Begin at a corner.",
    ];
    const ghosts = [{ shapes: this.corners.length > 0 ? ringEdges(this.ring()) : [] }];
    const cut = cuts.length > 0 ? design : undefined;
    return { status: fields.filter(Boolean).join("   "), design: cut, selected: refs, ghosts };
  }

  /** The corners so far, and the pointer. */
  private path(): readonly Point[] {
    const { pointer } = this.session.view;
    return this.corners.some((corner) => samePoint(corner, pointer))
      ? this.corners
      : [...this.corners, pointer];
  }

  private ring(): Ring {
    const path = this.path();
    return this.isPolygon && path.length > 2 ? path : boxCorners(boxAround(path));
  }

  private marking(): Marking {
    const { kept, corners, reach, cutting, takingAway, session } = this;
    if (corners.length === 0) return kept;
    const settings = [reach, cutting, takingAway, filterText(session.view)];
    return this.current.get([kept, corners, session.view.pointer, ...settings], () => {
      // A window of no size holds what is under the pointer.
      if (this.path().length > 1) return this.fenced(new Fence(this.ring()));
      return {
        ...kept,
        refs: this.joined(kept.refs, admitted(session, session.things).slice(0, 1)),
      };
    });
  }

  private fenced(fence: Fence): Marking {
    const { design, cuts, refs } = this.cutting ? this.cutBy(fence) : this.kept;
    const caught = this.candidates(design).filter((ref) => {
      const { shapes, box } = skeletonIn(ref, design);
      const { inside, outside } = fence.mayMeet(box) ? fence.sidesOf(shapes) : FAR_OFF;
      if (this.reach === "outside") return !inside;
      return inside && (this.reach === "crossed" || !outside);
    });
    return { design, cuts, refs: this.joined(refs, caught) };
  }

  private cutBy(fence: Fence): Marking {
    const { design, cuts, refs } = this.kept;
    const tracks = this.candidates(design).flatMap(({ table, id }) =>
      table === "tracks" ? id : [],
    );
    const { changes, parents } = cutAt(design, fence, tracks);
    const marked = new RefSet(refs);
    for (const [id, parent] of parents) {
      if (marked.has({ table: "tracks", id: parent })) marked.add({ table: "tracks", id });
    }
    if (changes.length === 0) return this.kept;
    return {
      design: applyChanges(design, changes),
      cuts: [...cuts, ...changes],
      refs: [...marked],
    };
  }

  private candidates(design: Design): Ref[] {
    return admitted({ design, view: this.session.view }, allRecords(design));
  }

  private joined(refs: readonly Ref[], more: readonly Ref[]): Ref[] {
    if (!this.takingAway) return [...new RefSet([...refs, ...more])];
    const leaving = new RefSet(more);
    return refs.filter((ref) => !leaving.has(ref));
  }
}

export function toggled(refs: readonly Ref[], thing: Ref): Ref[] {
  const all = new RefSet(refs);
  if (!all.delete(thing)) all.add(thing);
  return [...all];
}
