import type { Id } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { type Box, boxAround, boxCorners, boxesOverlap, boxHolds } from "../../../geometry/box.ts";
import { type Point, samePoint } from "../../../geometry/point.ts";
import { ringEdges } from "../../../geometry/shape.ts";
import { contentsOf, type Entry } from "../../../schematic/contents.ts";
import { itemBox } from "../../../schematic/extents.ts";
import { placeGate } from "../../../schematic/placed-gate.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { shownInstance } from "../drafts.ts";

/** Marks a block by its corners, with more blocks or single items if wanted, and hands it on. */
export class MarkTool implements Tool {
  readonly name = "mark";
  readonly holds = true;
  private corner: Point | undefined;
  private readonly chosen = new Set<Id>();

  constructor(
    private readonly session: Session,
    private readonly verb: string,
    private readonly use: (ids: readonly Id[]) => void | Promise<void>,
  ) {}

  begin(): void {
    this.corner = this.session.view.pointer;
  }

  accept(): void | Promise<void> {
    return this.corner || this.chosen.size > 0 ? this.finish() : this.begin();
  }

  /** Keeps what is marked, so that more can be. */
  keep(): void {
    for (const id of this.enclosed()) this.chosen.add(id);
    this.corner = undefined;
  }

  toggle(): void {
    const [thing] = this.session.things;
    if (!thing) throw new Problem("There is nothing under the pointer.");
    this.keep();
    if (!this.chosen.delete(thing.id)) this.chosen.add(thing.id);
  }

  markAll(): void {
    for (const { id } of this.contents()) this.chosen.add(id);
  }

  finish(): void | Promise<void> {
    if (this.chosen.size === 0) this.corner ??= this.session.view.pointer;
    this.keep();
    if (this.chosen.size === 0) throw new Problem("There is nothing in the block.");
    this.session.tool = undefined;
    return this.use([...this.chosen]);
  }

  back(): boolean {
    return false;
  }

  preview(): Preview {
    const marked = new Set([...this.chosen, ...this.enclosed()]);
    const hint = this.corner ? "End at the opposite corner." : "Begin at a corner.";
    const shapes = this.corner
      ? ringEdges(boxCorners(boxAround([this.corner, this.session.view.pointer])))
      : [];
    return {
      status: `${this.verb} block   ${count(marked.size, "item")}   ${hint}`,
      marked,
      ghosts: [{ shapes }],
    };
  }

  private contents(): readonly Entry[] {
    return contentsOf(this.session.design, shownInstance(this.session).sheetId);
  }

  /** A block of no size holds what is under the pointer. */
  private enclosed(): Id[] {
    const { corner, session } = this;
    if (!corner) return [];
    if (samePoint(corner, session.view.pointer))
      return session.things.slice(0, 1).map(({ id }) => id);
    const box = boxAround([corner, session.view.pointer]);
    return this.contents().flatMap((entry) => (this.isIn(box, entry) ? entry.id : []));
  }

  /** Lines must lie wholly inside, but a body need only be touched. */
  private isIn(box: Box, { id, item }: Entry): boolean {
    const { design } = this.session;
    const instance = shownInstance(this.session);
    if (item.kind === "gate")
      return boxesOverlap(box, placeGate(design, instance, { id, item }).body);
    const own = itemBox(design, instance, { id, item });
    if (item.kind === "block" || item.kind === "table") return boxesOverlap(box, own);
    return ("at" in item ? [item.at] : boxCorners(own)).every((point) => boxHolds(box, point));
  }
}
