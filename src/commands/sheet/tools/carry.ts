import { applyChanges, type Change } from "../../../design/change.ts";
import type { Id } from "../../../design/design.ts";
import { type Item, PITCH } from "../../../design/sheets.ts";
import { Problem } from "../../../files/problem.ts";
import { distance, samePoint } from "../../../geometry/point.ts";
import { putItems, rehouse } from "../../../schematic/edit/blocks.ts";
import { Draft } from "../../../schematic/edit/draft.ts";
import { drag, move } from "../../../schematic/edit/drag.ts";
import { assertNotInside } from "../../../schematic/edit/fragment.ts";
import { moveItem } from "../../../schematic/edit/motion.ts";
import { dragAndRewire } from "../../../schematic/edit/rewire.ts";
import { changedConnection } from "../../../schematic/edit/same-nets.ts";
import { tidy } from "../../../schematic/edit/tidy.ts";
import { type Instance, instancesOf } from "../../../schematic/hierarchy.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { shownInstance } from "../drafts.ts";
import { Hand } from "./hand.ts";

/** After a turn, wires that the user drew are given up only to save this much. */
const WORTH_REWIRING = 10 * PITCH;

/** Carries items of a sheet, also to another one. The design changes only when they are put down. */
export class CarryTool extends Hand implements Tool {
  readonly name = "carry";
  readonly holds = true;
  private readonly home: Instance;

  constructor(
    session: Session,
    private readonly verb: "Move" | "Drag",
    private readonly ids: readonly Id[],
    private readonly title: string,
  ) {
    super(session, session.view.pointer);
    this.home = shownInstance(session);
  }

  preview(): Preview {
    const status = `${this.verb} ${this.title}`;
    const marked = new Set(this.ids);
    try {
      return { status, marked, design: applyChanges(this.session.design, this.changes()) };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      return { status, objection: error.message };
    }
  }

  accept(): void {
    const { session, title } = this;
    const { view } = session;
    const changes = this.verb === "Drag" && this.isHome ? this.keepingNets() : this.changes();
    session.commit(`${this.verb.toLowerCase()} ${title}`, changes);
    session.tool = undefined;
    const [id = "", another] = this.ids;
    const { path } = shownInstance(session);
    if (!another) session.goTo({ at: view.pointer, thing: { table: "items", id, path } });
    session.say(changes.length > 0 ? `Moved ${title}.` : `${title} stays where it was.`);
  }

  back(): boolean {
    this.session.goTo({ at: this.motion.from, path: this.home.path });
    return false;
  }

  private get isHome(): boolean {
    return shownInstance(this.session).sheetId === this.home.sheetId;
  }

  private keepingNets(): Change[] {
    const { design, tool } = this.session;
    const faultOf = (changes: Change[]) => changedConnection(design, applyChanges(design, changes));
    const plain = this.changes();
    const fault = faultOf(plain);
    if (!fault && this.isStraight) return plain;
    const rewired = this.changes(dragAndRewire);
    const isBetter = fault || addedLength(rewired) + WORTH_REWIRING < addedLength(plain);
    if (isBetter && !faultOf(rewired)) return rewired;
    if (!fault) return plain;
    throw new Problem(`${fault} ${tool === this ? "Put it down" : "Drag it"} somewhere else.`);
  }

  private changes(carry = this.verb === "Drag" ? drag : move): Change[] {
    const { motion, ids } = this;
    if (!this.isHome) return this.toOtherSheet();
    if (samePoint(motion.from, motion.at) && this.isStraight) return [];
    const draft = new Draft(this.session.design, this.home);
    carry(draft, ids, motion);
    return tidy(draft).changes();
  }

  private toOtherSheet(): Change[] {
    const { design } = this.session;
    const there = shownInstance(this.session);
    const moved = new Set(this.ids);
    const [from, to] = [instancesOf(design, this.home.sheetId), instancesOf(design, there.sheetId)];
    const moves = from.flatMap(({ path }, index) => {
      const other = to[index];
      return other ? { from: path, to: other.path } : [];
    });
    const affected = [...rehouse(design, moved, moves)];
    const leaving = new Draft(design, this.home);
    for (const id of moved) leaving.remove(id);
    leaving.also(
      ...putItems(
        design,
        affected.filter(([id]) => !moved.has(id)),
      ),
    );
    const first = tidy(leaving).changes();
    const arriving = new Draft(applyChanges(design, first), there, design);
    for (const [id, item] of affected.filter(([each]) => moved.has(each))) {
      if (item.kind === "block" && item.inner) assertNotInside(design, there, item.inner);
      arriving.set(id, moveItem(item, this.motion));
    }
    return [...first, ...tidy(arriving).changes()];
  }
}

function addedLength(changes: readonly Change[]): number {
  const lengthOf = (item: Item | undefined): number =>
    item?.kind === "wire" ? distance(item.start, item.end) : 0;
  let added = 0;
  for (const change of changes) {
    if ("table" in change && change.table === "items")
      added += lengthOf(change.after) - lengthOf(change.before);
  }
  return added;
}
