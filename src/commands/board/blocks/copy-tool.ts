import { extract } from "../../../board/blocks/extract.ts";
import type { Proposal } from "../../../board/blocks/faults.ts";
import { allRecords } from "../../../board/blocks/records.ts";
import { isEdge } from "../../../board/outline.ts";
import type { NetName } from "../../../design/artwork.ts";
import { applyChanges } from "../../../design/change.ts";
import type { Design, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { Cache } from "../../../geometry/memo.ts";
import type { Session } from "../../session.ts";
import type { Preview } from "../../tool.ts";
import type { Motion } from "../../tools/reposition.ts";
import { type Block, usuallyShared } from "./block.ts";
import { shift } from "./carrying.ts";
import { type Copy, placeCopy } from "./copier.ts";
import { BoardHand } from "./hand.ts";
import { Likeness } from "./likeness.ts";
import { sentences, titleOf } from "./selection.ts";
import { commitOutcome, type Outcome } from "./settling.ts";
import { copierFor, sharingText } from "./sharing.ts";

/** A copy of a block in hand. Once it is put down, it is the selection. */
export class CopyTool extends BoardHand {
  readonly name = "block-in-hand";
  /** The nets that join those of the board. All others get names of their own. */
  shared: ReadonlySet<NetName>;
  /** The block, with or without its outline. */
  private contents: Design;
  private readonly made = new Cache<Copy>();
  private readonly drawn = new Cache<Likeness>();

  constructor(
    session: Session,
    readonly block: Block,
  ) {
    super(session, block.grip);
    this.shared = usuallyShared(session, block);
    this.contents = block.design;
  }

  get hasOutline(): boolean {
    return [...this.block.design.graphics.values()].some(isEdge);
  }

  get keepsOutline(): boolean {
    return this.contents === this.block.design;
  }

  get withoutOutline(): Ref[] {
    const { design } = this.block;
    return allRecords(design).filter(({ table, id }) => {
      const graphic = table === "graphics" ? design.graphics.get(id) : undefined;
      return !graphic || !isEdge(graphic);
    });
  }

  get sharingText(): string {
    return sharingText(this.contents, this.shared);
  }

  toggleOutline(): void {
    const { design } = this.block;
    if (this.withoutOutline.length === 0) throw new Problem("The outline is all that it holds.");
    this.contents = this.keepsOutline ? extract(design, this.withoutOutline) : design;
  }

  back(): boolean {
    return false;
  }

  protected fields(): string[] {
    return [`Copy ${this.title}`, this.sharingText];
  }

  protected held(): Pick<Preview, "selected"> {
    return { selected: this.copy.refs };
  }

  protected settings(): readonly unknown[] {
    return [this.copy];
  }

  protected propose(motion: Motion): Proposal {
    return { changes: placeCopy(this.session.design, this.copy, motion), bodies: [this.copy.refs] };
  }

  protected likeness(): Likeness {
    const { copy, session } = this;
    return this.drawn.get([copy], () => {
      const atRest = placeCopy(session.design, copy, shift(this.from, this.from));
      return new Likeness(applyChanges(session.design, atRest), copy.refs);
    });
  }

  protected putDown(outcome: Outcome): void {
    const { session, title } = this;
    const { refs } = this.copy;
    commitOutcome(
      session,
      `copy ${title}`,
      outcome,
      sentences(`Placed ${title}.`, this.sharingText),
    );
    session.tool = undefined;
    if (refs.length > 1 || session.view.selected.length > 0) session.view.selected = refs;
    else session.goTo({ at: session.view.pointer, thing: refs[0] });
  }

  private get title(): string {
    return titleOf(this.copy.design, this.copy.refs);
  }

  private get copy(): Copy {
    const { session, contents, shared } = this;
    return this.made.get([session.design, contents, shared], () =>
      copierFor(session, contents, shared).next(),
    );
  }
}
