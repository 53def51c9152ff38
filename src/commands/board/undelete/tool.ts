import type { Design } from "../../../design/design.ts";
import { expandLayers } from "../../../design/layers.ts";
import { drawBoard } from "../../../drawing/board.ts";
import { Problem } from "../../../files/problem.ts";
import { boxCenter, boxHolds, growBox, joinBoxes } from "../../../geometry/box.ts";
import { approach } from "../../../geometry/distance.ts";
import { groupBy } from "../../../geometry/group.ts";
import { Cache, memo } from "../../../geometry/memo.ts";
import { distance, type Point, round } from "../../../geometry/point.ts";
import { dot, shapesBox } from "../../../geometry/shape.ts";
import { count, nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { borderOf } from "../../things.ts";
import type { Ghost, Preview, Tool } from "../../tool.ts";
import { binOf, type Deleted } from "./bin.ts";
import { restore } from "./restoring.ts";

/** The figures of a batch by their owners. The members of an annotation count as that. */
const figuresByOwner = memo((batch: Design) =>
  groupBy(drawBoard(batch), ({ owner: { table, id } }) =>
    id.includes("/") ? `annotations ${id.split("/")[0]}` : `${table} ${id}`,
  ),
);

const lookOf = memo(({ table, id, batch }: Deleted) => {
  const area = table === "pours" || table === "keepOuts" ? batch[table].get(id) : undefined;
  const layers = expandLayers(area?.layers ?? [], batch.setup.copperLayers);
  const ghosts: Required<Pick<Ghost, "shapes" | "layer">>[] = area
    ? layers.map((layer) => ({ shapes: borderOf(area), layer }))
    : (figuresByOwner(batch).get(`${table} ${id}`) ?? []);
  const box = joinBoxes(ghosts.map(({ shapes }) => shapesBox(shapes)));
  return { ghosts, box, middle: round(boxCenter(box)) };
});

/** Shows what has been deleted over a grey board, to bring back one thing at a time. */
export class RestoreTool implements Tool {
  readonly name = "restore";
  private readonly ghosts = new Cache<Ghost[]>();

  constructor(private readonly session: Session) {}

  private get contents(): readonly Deleted[] {
    return binOf(this.session.boardView).contents;
  }

  /** The newest of those whose middle is at the pointer, or else of those under it. */
  private get chosen(): Deleted | undefined {
    const { pointer, reach } = this.session.view;
    const near = this.contents.filter((thing) =>
      boxHolds(growBox(lookOf(thing).box, reach), pointer),
    );
    const isHit = (thing: Deleted): boolean =>
      lookOf(thing).ghosts.some(({ shapes }) => approach([dot(pointer)], shapes, reach));
    return (
      near.findLast((thing) => distance(lookOf(thing).middle, pointer) === 0) ??
      near.findLast(isHit) ??
      near.findLast(({ table }) => table === "parts")
    );
  }

  preview(): Preview {
    const { contents, chosen } = this;
    const { shown } = this.session.view;
    const ghosts = this.ghosts.get([contents, shown], () =>
      contents.flatMap((thing) => lookOf(thing).ghosts.filter(({ layer }) => shown.has(layer))),
    );
    const here = chosen ? `Enter brings back ${nameOf(chosen.batch, chosen)}` : "Tab finds one";
    return {
      status: `Undelete   ${count(contents.length, "thing")}   ${here}`,
      ghosts,
      dimmed: true,
    };
  }

  async accept(): Promise<void> {
    await restore(this.session, [this.take()]);
    this.endIfEmpty();
  }

  /** With all that was deleted together with it. */
  async acceptBatch(): Promise<void> {
    const { batch } = this.take();
    await restore(
      this.session,
      this.contents.filter((thing) => thing.batch === batch),
    );
    this.endIfEmpty();
  }

  purge(): void {
    const thing = this.take();
    binOf(this.session.boardView).remove([thing]);
    this.session.say(`Forgot ${nameOf(thing.batch, thing)}.`);
    this.endIfEmpty();
  }

  back(): boolean {
    return false;
  }

  stops(): readonly Point[] {
    return this.contents.map((thing) => lookOf(thing).middle).reverse();
  }

  private take(): Deleted {
    const { chosen } = this;
    if (!chosen) throw new Problem("Nothing deleted is under the pointer. Tab finds it.");
    return chosen;
  }

  private endIfEmpty(): void {
    if (this.contents.length === 0) this.session.tool = undefined;
  }
}
