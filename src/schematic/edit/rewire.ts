import type { Id } from "../../design/design.ts";
import { groupBy } from "../../geometry/group.ts";
import { distance, type Point } from "../../geometry/point.ts";
import { contentsOf } from "../contents.ts";
import { type Node, wiringOf } from "../nets/wiring.ts";
import { findWire } from "./autowire.ts";
import type { Draft } from "./draft.ts";
import { move } from "./drag.ts";
import { type Motion, movePoint } from "./motion.ts";
import { type Contact, holdsFast, Survey } from "./survey.ts";

/**
 * Moves items, and draws afresh the whole of each run of wire that they are on or would land on.
 * It is for where a plain drag, which keeps more of the old wires, would join two nets.
 */
export function dragAndRewire(draft: Draft, ids: Iterable<Id>, motion: Motion): void {
  const wiring = wiringOf(contentsOf(draft.base, draft.instance.sheetId));
  const byNode = groupBy(new Survey(draft).contacts, ({ at }) => wiring.nodeAt(at));
  const moving = new Set(ids);
  const isMoving = ({ id }: Contact): boolean => moving.has(id);
  const redrawn = new Set<Node>();
  for (const [node, contacts] of byNode) {
    if (!contacts.some(isMoving) || contacts.length + node.wires.length < 2) continue;
    if (contacts.some((contact) => !isMoving(contact) && holdsFast(draft, contact)))
      redrawn.add(node);
    else for (const { id } of [...contacts, ...node.wires]) moving.add(id);
  }
  for (const point of terminalsOf(draft, moving)) {
    for (const { id, item } of wiring.wiresAt(movePoint(motion, point))) {
      const node = item.bus || moving.has(id) ? undefined : wiring.nodeOf(id);
      if (node) redrawn.add(node);
    }
  }
  const runs = [...redrawn].map((node) => {
    const contacts = byNode.get(node) ?? [];
    const junctions = contacts.filter(({ item }) => item.kind === "junction");
    for (const { id } of [...node.wires, ...junctions]) draft.remove(id);
    return contacts
      .filter((contact) => !junctions.includes(contact))
      .map((contact) => (isMoving(contact) ? movePoint(motion, contact.at) : contact.at));
  });
  move(draft, moving, motion);
  for (const points of runs) joinAll(draft, points);
}

function terminalsOf(draft: Draft, ids: Iterable<Id>): Point[] {
  return [...ids].flatMap((id) => {
    const item = draft.items.get(id);
    return item ? draft.terminals({ id, item }) : [];
  });
}

/** Each point goes to the nearest of those before it, or to their wires. */
function joinAll(draft: Draft, points: readonly Point[]): void {
  const goals: Id[] = [];
  points.forEach((from, index) => {
    const [to] = points.slice(0, index).sort((a, b) => distance(a, from) - distance(b, from));
    if (to) goals.push(...draft.addWires(findWire(draft, { from, to, goals }) ?? [from, to]));
  });
}
