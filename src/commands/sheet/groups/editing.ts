import type { Id } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { uncross } from "../../../schematic/edit/tidy.ts";
import * as arg from "../../arguments.ts";
import { anyOf, busy, type Condition, command, type Group } from "../../command.ts";
import { nothingHere } from "../../groups/editing.ts";
import { askFor } from "../../invoke.ts";
import type { Session } from "../../session.ts";
import type { Target, Thing } from "../../thing.ts";
import { itemName } from "../describe.ts";
import { editSheet, PointedItem } from "../drafts.ts";
import { gateOf, itemUnder } from "../things.ts";
import { AttributeTool } from "../tools/attribute.ts";
import { CarryTool } from "../tools/carry.ts";
import { Hand } from "../tools/hand.ts";
import { placeTool } from "../tools/place.ts";

export const pointedGate = new PointedItem("part", "gate");

/** A junction is not a thing to carry: it comes and goes with its wires. */
function carriable({ design, things }: Session): Thing | undefined {
  return things.find((thing) => itemUnder(design, thing)?.kind !== "junction") ?? things[0];
}

function pickUp(session: Session, verb: "Move" | "Drag"): CarryTool | AttributeTool {
  const thing = carriable(session);
  if (!thing) throw new Problem("There is nothing under the pointer.");
  if (thing.attribute !== undefined) return new AttributeTool(session, thing.id, thing.attribute);
  const kind = itemUnder(session.design, thing)?.kind;
  const keepsWires = kind === "gate" || kind === "block" || kind === "wire";
  return new CarryTool(
    session,
    keepsWires ? verb : "Move",
    [thing.id],
    itemName(session.design, thing),
  );
}

async function carry(
  session: Session,
  verb: "Move" | "Drag",
  part: Target | undefined,
): Promise<void> {
  const asking = !part && !carriable(session);
  const named = asking ? await askFor(session, arg.target(`${verb} which part`)) : part;
  if (asking && !named) return;
  if (named) session.goTo(named);
  session.tool = pickUp(session, verb);
}

const move = command({
  name: "move",
  help: "Pick up what is under the pointer, or a named part, and leave its wires behind",
  args: { part: arg.optional(arg.target("Move")) },
  unless: busy,
  popUp: { label: "Move", unless: nothingHere },
  run: (session, { part }) => carry(session, "Move", part),
});

const drag = command({
  name: "drag",
  help: "Pick up what is under the pointer, or a named part, with its wires staying attached",
  args: { part: arg.optional(arg.target("Drag")) },
  unless: busy,
  popUp: { label: "Drag", unless: nothingHere },
  run: (session, { part }) => carry(session, "Drag", part),
});

const nothingToTurn: Condition = (session) =>
  session.tool instanceof Hand ? undefined : anyOf(busy, nothingHere)(session);

/** Acts on what is in hand, or picks a thing up and puts it down again. */
function handle(session: Session, act: (hand: Hand) => void): void {
  if (session.tool instanceof Hand) {
    act(session.tool);
    return;
  }
  const hand = pickUp(session, "Drag");
  act(hand);
  hand.accept();
  session.message = undefined;
}

const rotate = command({
  name: "rotate",
  help: "Turn what is in hand or under the pointer by right angles; its wires stay attached",
  args: { degrees: arg.number("Rotate by degrees", () => 90) },
  unless: nothingToTurn,
  popUp: { label: "Rotate left", line: "rotate 90" },
  run: (session, { degrees }) => handle(session, (hand) => hand.turn(degrees)),
});

const mirror = command({
  name: "mirror",
  help: "Mirror what is in hand or under the pointer, left to right",
  unless: nothingToTurn,
  popUp: { label: "Mirror" },
  run: (session) => handle(session, (hand) => hand.mirror()),
});

function hasTwin(session: Session): boolean {
  const tool = placeTool(session);
  if (tool?.item?.kind === "gate")
    return Boolean(tool.fragment.source.partTypes.get(tool.item.type)?.slots[tool.item.slot]?.twin);
  const gate = session.tool ? undefined : gateOf(session.design, pointedGate.thing(session));
  return Boolean(gate?.type?.slots[gate.slot]?.twin);
}

const convert = command({
  name: "convert",
  help: "Change the gate in hand or under the pointer to its De Morgan twin, or back",
  unless: (session) =>
    hasTwin(session) ? undefined : "There is no gate here that has a De Morgan twin.",
  popUp: { label: "De Morgan twin" },
  run(session) {
    const tool = placeTool(session);
    if (tool?.item?.kind === "gate") tool.change({ twin: !tool.item.twin || undefined });
    else pointedGate.update(session, { twin: !pointedGate.item(session)?.twin || undefined });
  },
});

export function deleteItems(session: Session, ids: readonly Id[], title: string): void {
  editSheet(session, `delete ${title}`, (draft) => {
    for (const id of ids) draft.remove(id);
  });
  session.say(`Deleted ${title}.`);
}

const erase = command({
  name: "delete",
  help: "Delete what the message line names; deleting a junction parts the wires that cross there",
  unless: anyOf(busy, nothingHere),
  popUp: { label: "Delete" },
  run(session) {
    const { design, things } = session;
    // Where a wire meets a pin, the wire is the lesser loss and the likelier wish.
    const isWire = (thing: Thing): boolean => itemUnder(design, thing)?.kind === "wire";
    const [first] = things;
    const thing = (first?.pin !== undefined && !session.aimed && things.find(isWire)) || first;
    const item = itemUnder(design, thing);
    if (!thing) return;
    if (thing.attribute !== undefined)
      throw new Problem(
        `That is the ${thing.attribute} of a part. Edit > Show or hide takes it away.`,
      );
    if (item?.kind !== "junction") return deleteItems(session, [thing.id], itemName(design, thing));
    editSheet(session, "delete junction", (draft) => {
      draft.remove(thing.id);
      if (!uncross(draft, item.at))
        throw new Problem("Wires that end here always join. Delete one of them.");
    });
    session.say("Deleted junction.");
  },
});

export const sheetEditing: Group = {
  title: "Editing on sheets",
  side: "sheet",
  commands: [drag, move, rotate, mirror, convert, erase],
};
