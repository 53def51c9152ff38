import * as arg from "../../arguments.ts";
import { type Condition, command } from "../../command.ts";
import { jumpLabelCommand } from "../../groups/pointing.ts";
import type { Session } from "../../session.ts";
import { CornerTool } from "./corner-tool.ts";
import { DimensionTool } from "./dimension-tool.ts";
import type { Posed } from "./rows.ts";
import { SketchTool } from "./sketch-tool.ts";
import { snapsInView } from "./snaps.ts";
import { StampTool } from "./stamp-tool.ts";

function stampOf({ tool }: Session): StampTool<Posed> | undefined {
  return tool instanceof StampTool ? tool : undefined;
}

function sketchOf({ tool }: Session): SketchTool | DimensionTool | CornerTool | undefined {
  const isSketching = tool instanceof SketchTool || tool instanceof DimensionTool;
  return isSketching || tool instanceof CornerTool ? tool : undefined;
}

const noStamp: Condition = (session) =>
  stampOf(session) ? undefined : "No text, hole, test point or mark is in hand.";

const turn = command({
  name: "stamp-turn",
  help: "Turn the text, hole, test point or mark in hand, anticlockwise",
  args: { degrees: arg.number("Rotate by degrees", () => 45) },
  unless: noStamp,
  run: (session, { degrees }) => stampOf(session)?.move(degrees, false),
});

const flip = command({
  name: "stamp-flip",
  help: "Take the text, test point or mark in hand to the other side of the board",
  unless: noStamp,
  run: (session) => stampOf(session)?.move(0, true),
});

const resize = command({
  name: "stamp-size",
  help: "Make the text, hole or mark in hand one step larger, or with -1 smaller",
  args: { step: arg.optional(arg.number("Step")) },
  unless: (session) =>
    stampOf(session)?.canResize ? undefined : "No text, hole or mark is in hand.",
  run: (session, { step = 1 }) => stampOf(session)?.resize(step),
});

const end = command({
  name: "sketch-end",
  help: "Take the pointer as the last point of the figure or dimension, and stop drawing",
  unless: (session) => (sketchOf(session) ? undefined : "You are not drawing."),
  run(session) {
    sketchOf(session)?.finish();
    session.tool = undefined;
  },
});

const snap = {
  ...jumpLabelCommand(
    "Label the ends, middles and centres in view with letters, and jump to the one typed",
    (session) => snapsInView(session).map((at) => ({ at })),
  ),
  name: "jump-snap",
};

export const inHandCommands = [turn, flip, resize, end, snap];
