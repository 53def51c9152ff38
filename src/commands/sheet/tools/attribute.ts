import type { Id } from "../../../design/design.ts";
import type { ShownAttribute } from "../../../design/sheets.ts";
import { normalAngle } from "../../../geometry/units.ts";
import type { Draft } from "../../../schematic/edit/draft.ts";
import { movePoint } from "../../../schematic/edit/motion.ts";
import { blockTexts, gateTexts } from "../../../schematic/shown.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { editSheet, newDraft, previewOf } from "../drafts.ts";
import { Hand } from "./hand.ts";

/** Where the attributes of a gate or block stand now, whether or not it says so itself. */
export function shownOf(draft: Draft, id: Id): ShownAttribute[] {
  const item = draft.items.get(id);
  if (item?.kind !== "gate" && item?.kind !== "block") return [];
  if (item.shown) return [...item.shown];
  const { base, instance } = draft;
  const texts =
    item.kind === "gate"
      ? gateTexts(base, draft.gate({ id, item }))
      : blockTexts(base, instance, { id, item });
  return texts.map(({ text: _text, ...shown }) => shown);
}

export function setShown(draft: Draft, id: Id, shown: readonly ShownAttribute[]): void {
  const item = draft.items.get(id);
  if (item?.kind === "gate" || item?.kind === "block") draft.set(id, { ...item, shown });
}

/** Carries one attribute of a gate or block. */
export class AttributeTool extends Hand implements Tool {
  readonly name = "carry";
  readonly holds = true;

  constructor(
    session: Session,
    private readonly owner: Id,
    private readonly attribute: string,
  ) {
    super(session, session.view.pointer);
  }

  preview(): Preview {
    const draft = newDraft(this.session);
    this.edit(draft);
    return previewOf(this.session, `Move ${this.attribute}`, draft, []);
  }

  accept(): void {
    editSheet(this.session, `move ${this.attribute}`, (draft) => this.edit(draft));
    this.session.tool = undefined;
  }

  back(): boolean {
    return false;
  }

  private edit(draft: Draft): void {
    const { motion } = this;
    const moved = (text: ShownAttribute): ShownAttribute => ({
      ...text,
      at: movePoint({ ...motion, angle: 0, mirrored: false }, text.at),
      angle: normalAngle(text.angle + motion.angle) % 180,
    });
    const shown = shownOf(draft, this.owner).map((text) =>
      text.name === this.attribute ? moved(text) : text,
    );
    setShown(draft, this.owner, shown);
  }
}
