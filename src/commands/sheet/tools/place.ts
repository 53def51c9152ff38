import { isDeepStrictEqual } from "node:util";
import type { Design, Id } from "../../../design/design.ts";
import { type Item, PITCH } from "../../../design/sheets.ts";
import { joinBoxes } from "../../../geometry/box.ts";
import { ORIGIN, samePoint } from "../../../geometry/point.ts";
import { withGatesPacked } from "../../../live/preview.ts";
import { countUp, endsInNumber } from "../../../schematic/edit/count-up.ts";
import type { Draft } from "../../../schematic/edit/draft.ts";
import { type Fragment, paste } from "../../../schematic/edit/fragment.ts";
import type { Motion } from "../../../schematic/edit/motion.ts";
import { outletAt } from "../../../schematic/edit/pin-names.ts";
import { tidy } from "../../../schematic/edit/tidy.ts";
import { itemBox } from "../../../schematic/extents.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { itemName } from "../describe.ts";
import { editSheet, newDraft, shownInstance } from "../drafts.ts";
import { angleAwayFrom } from "../parts.ts";
import { Hand } from "./hand.ts";

/** Holds new things. Each press puts down a copy, and names count up in between. */
export class PlaceTool extends Hand implements Tool {
  /** The next copy is not drawn until it has left the last one, which it would only blur. */
  private lastPut: { readonly motion: Motion; readonly design: Design } | undefined;
  constructor(
    session: Session,
    readonly name: "get" | "power" | "label" | "carry",
    private readonly title: string,
    public fragment: Fragment,
    /** It is put down once only. */
    private readonly once = false,
  ) {
    super(session, ORIGIN);
  }

  /** What is in hand, where that is one item. */
  get item(): Item | undefined {
    return this.fragment.items[0];
  }

  /** Until it is turned by hand, a label or power symbol on a pin points away from the part. */
  protected override get motion(): Motion {
    const { item, session } = this;
    const motion = super.motion;
    const isName = this.name === "power" || (this.name === "label" && item?.kind === "label");
    const outlet = isName && this.isStraight && outletAt(newDraft(session), motion.at);
    return outlet ? { ...motion, angle: angleAwayFrom(outlet, this.fragment) } : motion;
  }

  /** Holds another item in its place, which is not turned. */
  exchange(fragment: Fragment): void {
    this.fragment = fragment;
    this.straighten();
  }

  change(fields: Partial<Item>): void {
    const items = this.fragment.items.map((item) => ({ ...item, ...fields }) as Item);
    this.fragment = { ...this.fragment, items };
  }

  preview(): Preview {
    const { session, lastPut, motion } = this;
    const status = `Place ${this.title}`;
    if (lastPut?.design === session.design && isDeepStrictEqual(lastPut.motion, motion))
      return { status };
    const draft = newDraft(session);
    const ids = paste(draft, this.fragment, motion);
    const design = withGatesPacked(session.design, tidy(draft).changes());
    return { status, design, marked: new Set(ids) };
  }

  accept(): void {
    const { session, motion } = this;
    putDown(session, this.title, this.fragment, motion);
    this.lastPut = { motion, design: session.design };
    this.fragment = countedUp(session, this.fragment);
    if (this.once) session.tool = undefined;
  }

  back(): boolean {
    return false;
  }
}

export function placeTool({ tool }: Session): PlaceTool | undefined {
  return tool instanceof PlaceTool ? tool : undefined;
}

export function putDown(session: Session, title: string, fragment: Fragment, motion: Motion): void {
  let ids: Id[] = [];
  let isOnAnother = false;
  let height = 0;
  editSheet(session, `place ${title}`, (draft) => {
    ids = paste(draft, fragment, motion);
    isOnAnother = ids.some((id) => coversAnother(draft, id));
    height = heightOfBodies(draft, ids);
  });
  session.desk.lastPlaced = { title, fragment, motion, height };
  const [id] = ids;
  const thing = { table: "items", id: id ?? "", path: shownInstance(session).path } as const;
  const name = ids.length === 1 ? itemName(session.design, thing) : title;
  if (isOnAnother) session.complain(`Placed ${name} exactly on another, which joins their pins.`);
  else session.say(`Placed ${name}.`);
}

/** In whole pitches, with a row for the texts above and one for those below. */
function heightOfBodies(draft: Draft, ids: readonly Id[]): number {
  const boxes = draft.all("gate").flatMap((entry) => {
    const gate = ids.includes(entry.id) ? draft.gate(entry) : undefined;
    return gate && !gate.type?.role ? gate.box : [];
  });
  for (const entry of draft.all("block")) {
    if (ids.includes(entry.id)) boxes.push(itemBox(draft.base, draft.instance, entry));
  }
  if (boxes.length === 0) return 0;
  const { minY, maxY } = joinBoxes(boxes);
  return (Math.ceil((maxY - minY) / PITCH) + 2) * PITCH;
}

function coversAnother(draft: Draft, id: Id): boolean {
  const gate = draft.items.get(id);
  if (gate?.kind !== "gate") return false;
  return draft
    .all("gate")
    .some(
      (other) =>
        other.id !== id && other.item.type === gate.type && samePoint(other.item.at, gate.at),
    );
}

/** A lone label or text counts up: by its number, or by its letters once a step has been set. */
export function countedUp({ desk }: Session, fragment: Fragment): Fragment {
  const [item, another] = fragment.items;
  if (another || (item?.kind !== "label" && item?.kind !== "note")) return fragment;
  return { ...fragment, items: [{ ...item, text: nextName(item.text, desk.nameStep) }] };
}

export function nextName(name: string, step: number | undefined): string {
  return step !== undefined || endsInNumber(name) ? countUp(name, step ?? 1) : name;
}
