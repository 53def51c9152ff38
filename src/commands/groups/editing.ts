import { sameRef } from "../../design/design.ts";
import { Problem } from "../../files/problem.ts";
import * as arg from "../arguments.ts";
import { deleteRecords } from "../board/blocks/deleting.ts";
import { BoardHand } from "../board/blocks/hand.ts";
import { pickUpBlock } from "../board/blocks/picking-up.ts";
import { nothingToActOn, selectionOf } from "../board/blocks/selection.ts";
import { dragCopper } from "../board/routing/drag.ts";
import { followLayers } from "../board/rules/layer-view.ts";
import { anyOf, busy, type Command, type Condition, command, type Group } from "../command.ts";
import { nameOf } from "../describe.ts";
import { askFor } from "../invoke.ts";
import type { Session } from "../session.ts";
import type { Target, Thing } from "../thing.ts";
import { textIndexOf } from "../things.ts";
import { MoveTool } from "../tools/move.ts";

export const nothingHere: Condition = ({ things }) =>
  things.length === 0 ? "There is nothing under the pointer." : undefined;

const nothingToTurn: Condition = (session) =>
  session.tool instanceof BoardHand ? undefined : anyOf(busy, nothingToActOn)(session);

/** Over a part, the tracks that pass under it are seldom what one means to carry. */
export function movable(session: Session): Thing | undefined {
  const { aimed, things } = session;
  return aimed ?? things.find((thing) => thing.table !== "tracks") ?? things[0];
}

export function unlocked(session: Session, thing: Thing | undefined): Thing {
  if (!thing) throw new Problem("There is nothing under the pointer.");
  const record = session.design[thing.table].get(thing.id);
  if (record && "locked" in record && record.locked) {
    throw new Problem(
      `${nameOf(session.design, thing)} is locked. Unlock it from the pop-up (Space).`,
    );
  }
  const { table, id, attribute } = thing;
  return attribute === undefined ? { table, id } : { table, id, attribute };
}

/** The selection, or else what is under the pointer. A name outside the selection means that alone. */
async function pickUp(session: Session, verb: "Move" | "Drag", part?: Target): Promise<void> {
  const block = selectionOf(session);
  const asking = !part && block.length === 0 && !movable(session);
  const named = asking ? await askFor(session, arg.target(`${verb} which part`)) : part;
  if (asking && !named) return;
  if (named) session.goTo(named);
  const other = named?.thing;
  if (other ? block.some((ref) => sameRef(ref, other)) : block.length > 0) {
    pickUpBlock(session, block, verb === "Drag");
    return;
  }
  const thing = unlocked(session, movable(session));
  if (thing.table === "tracks" || thing.table === "vias") return dragCopper(session, thing);
  const tool = new MoveTool(session, thing);
  if (verb === "Drag" && textIndexOf(thing) === undefined) tool.toggleDrag();
  session.tool = tool;
}

/** Acts on what is in hand, or picks up and puts down again. What would short stays in hand. */
function handle(session: Session, act: (hand: BoardHand) => void): void | Promise<void> {
  if (session.tool instanceof BoardHand) {
    act(session.tool);
    return;
  }
  const block = selectionOf(session);
  const hand =
    block.length > 0
      ? pickUpBlock(session, block)
      : new MoveTool(session, unlocked(session, movable(session)));
  session.tool = hand;
  act(hand);
  return hand.accept();
}

function pickUpCommand(verb: "Move" | "Drag", manner: string): Command {
  return command({
    name: verb.toLowerCase(),
    help: `Pick up the selection, what is under the pointer, or a named part${manner}`,
    args: { part: arg.optional(arg.target(verb)) },
    unless: busy,
    popUp: { label: verb, unless: nothingToActOn },
    run: (session, { part }) => pickUp(session, verb, part),
  });
}

const move = pickUpCommand("Move", "; Enter puts it down");
const drag = pickUpCommand("Drag", ", with its tracks attached");

const toggleDrag = command({
  name: "toggle-drag",
  help: "Have the tracks follow what is in hand, or stay where they are",
  unless: ({ tool }) => (tool instanceof MoveTool ? undefined : "Nothing is being moved."),
  run({ tool }) {
    if (tool instanceof MoveTool) tool.toggleDrag();
  },
});

const force = command({
  name: "hand-force",
  help: "Put down what is in hand although it makes a short",
  unless: ({ tool }) => (tool instanceof BoardHand ? undefined : "There is nothing in hand."),
  run: ({ tool }) => (tool instanceof BoardHand ? tool.force() : undefined),
});

export const rotate = command({
  name: "rotate",
  help: "Turn what is in hand, selected or under the pointer about the pointer, anticlockwise",
  args: { degrees: arg.number("Rotate by degrees", () => 45) },
  unless: nothingToTurn,
  popUp: { label: "Rotate left", on: ["pad", "part", "text", "drawing"], line: "rotate 90" },
  run: (session, { degrees }) => handle(session, (hand) => hand.turn(degrees)),
});

const flip = command({
  name: "flip",
  help: "Take what is in hand, selected or under the pointer to the other side of the board",
  unless: nothingToTurn,
  popUp: { label: "Flip", on: ["pad", "part", "text", "drawing"] },
  run: (session) => handle(session, (hand) => hand.flip()),
});

const erase = command({
  name: "delete",
  help: "Delete the selection, or what the message line names: a segment, via, part or drawing",
  unless: anyOf(busy, nothingToActOn),
  popUp: { label: "Delete" },
  run(session) {
    const block = selectionOf(session);
    deleteRecords(session, block.length > 0 ? block : [unlocked(session, session.things[0])]);
  },
});

const undo = command({
  name: "undo",
  help: "Take back the last edit, or the last corner of a track or area",
  unless: ({ history, tool }) =>
    history.depth > 0 || tool ? undefined : "There is nothing to undo.",
  run(session) {
    const { tool } = session;
    if (tool?.retract?.()) return;
    if (tool?.holds) {
      tool.back();
      session.tool = undefined;
      return;
    }
    const layers = session.copperLayers;
    const step = session.history.undo();
    followLayers(session, layers);
    selectionOf(session);
    session.say(step ? `Undid ${step.label}.` : "There is nothing to undo.");
  },
});

const redo = command({
  name: "redo",
  help: "Do again what was last undone",
  unless: (session) => (session.history.canRedo ? undefined : "There is nothing to redo."),
  run(session) {
    while (session.tool?.back());
    session.tool = undefined;
    const layers = session.copperLayers;
    session.say(`Redid ${session.history.redo()?.label}.`);
    followLayers(session, layers);
  },
});

export const editing: Group = {
  title: "Editing on the board",
  side: "board",
  commands: [move, drag, toggleDrag, force, rotate, flip, erase],
};

export const undoing: Group = { title: "Undo", commands: [undo, redo] };
