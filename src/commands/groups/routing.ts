import { viaFaults } from "../../board/stacks/faults.ts";
import { neckWidth, widthRange } from "../../board/track-edits/limits.ts";
import { Problem } from "../../files/problem.ts";
import * as arg from "../arguments.ts";
import { autoFinish } from "../board/routing/auto-finish.ts";
import { DragTool } from "../board/routing/drag-tool.ts";
import { habitCommands } from "../board/routing/habit-commands.ts";
import { habitsOf } from "../board/routing/habits.ts";
import type { Run } from "../board/routing/run.ts";
import { busy, type Condition, command, type Group } from "../command.ts";
import type { Session } from "../session.ts";
import { viaStackArgument, widthArgument } from "../stacks/arguments.ts";
import { netOf } from "../things.ts";
import { RouteTool } from "../tools/route.ts";

export function routeTool({ tool }: Session): RouteTool | undefined {
  return tool instanceof RouteTool ? tool : undefined;
}

/** Anything but the route tool between two tracks. */
export const occupied: Condition = (session) => {
  const tool = routeTool(session);
  return tool && tool.net === undefined ? undefined : busy(session);
};

export const noNetHere: Condition = (session) =>
  netUnderPointer(session) ? undefined : "There is no net under the pointer.";

export function netUnderPointer({ design, things }: Session): string | undefined {
  return things.map((thing) => netOf(design, thing)).find(Boolean);
}

const notRunning: Condition = (session) =>
  routeTool(session)?.net === undefined ? "Begin a track first." : undefined;

const inAnotherTool: Condition = (session) => (routeTool(session) ? undefined : busy(session));

function runOf(session: Session): Run {
  return (routeTool(session) ?? new RouteTool(session)).running;
}

const route = command({
  name: "route",
  help: "Start routing by hand",
  unless: busy,
  run(session) {
    session.tool = new RouteTool(session);
  },
});

const begin = command({
  name: "route-begin",
  help: "Begin a track on the copper or airline under the pointer, or lay a corner there",
  unless: inAnotherTool,
  popUp: { label: "Route from here", on: ["pad", "track", "via"], unless: noNetHere },
  run(session) {
    const tool = routeTool(session) ?? new RouteTool(session);
    tool.accept();
    session.tool = tool;
  },
});

const via = command({
  name: "route-via",
  help: "Lay a corner with a via, and go on along the other layer of the pair, or the one named",
  args: { layer: arg.optional(arg.layer("Layer", "copper")) },
  unless: notRunning,
  run: (session, { layer }) => routeTool(session)?.via(layer),
});

function layAndFinish(tool: RouteTool | undefined): void {
  if (tool?.net !== undefined) tool.corner();
  tool?.finish();
}

const next = command({
  name: "route-new",
  help: "End the track at the pointer, and stay ready for the next",
  unless: notRunning,
  run: (session) => layAndFinish(routeTool(session)),
});

const end = command({
  name: "route-end",
  help: "End the track at the pointer, and stop routing",
  unless: (session) => (routeTool(session) ? undefined : "You are not routing."),
  run(session) {
    layAndFinish(routeTool(session));
    session.tool = undefined;
  },
});

const force = command({
  name: "route-force",
  help: "Lay a corner although it breaks a rule",
  unless: notRunning,
  run: (session) => routeTool(session)?.corner({ force: true }),
});

const goOn = command({
  name: "route-next",
  help: "End the track at the pointer, and begin the nearest open connection, aimed at its far end",
  unless: inAnotherTool,
  run(session) {
    const tool = routeTool(session) ?? new RouteTool(session);
    if (tool.run) tool.corner();
    tool.beginNext();
    session.tool = tool;
  },
});

const skip = command({
  name: "route-skip",
  help: "Leave this connection for later, and begin another",
  unless: notRunning,
  run: (session) => routeTool(session)?.beginNext({ skip: true }),
});

const finish = command({
  name: "route-finish",
  help: "Have the autorouter finish this one connection, from the last corner",
  unless: notRunning,
  async run(session) {
    const tool = routeTool(session);
    if (tool) await autoFinish(session, tool);
  },
});

const bend = command({
  name: "route-bend",
  help: "Swap the two parts of the bend in the track in hand",
  unless: (session) => (session.tool instanceof DragTool ? undefined : notRunning(session)),
  run(session) {
    (session.tool instanceof DragTool ? session.tool : runOf(session)).swapBend();
  },
});

const width = command({
  name: "route-width",
  help: "Set the width for the rest of the track in hand",
  args: { width: widthArgument("Track width", (session) => routeTool(session)?.run?.width) },
  unless: notRunning,
  run(session, values) {
    const { design, view } = session;
    const run = runOf(session);
    const [least, most] = widthRange(design, run.tip);
    if (values.width < least)
      throw new Problem(`The narrowest track allowed is ${view.length(least)}.`);
    if (values.width > most) throw new Problem(`The widest track allowed is ${view.length(most)}.`);
    run.chosenWidth = values.width;
    run.necked = false;
  },
});

const wide = command({
  name: "route-wide",
  help: "Switch new tracks between their net's own width and the wide one",
  args: { width: arg.optional(arg.oneOf("Width", ["thin", "wide"])) },
  run(session, values) {
    const { view } = session;
    const habits = habitsOf(view);
    const run = routeTool(session)?.run;
    habits.wide = values.width ? values.width === "wide" : !habits.wide;
    if (run) run.chosenWidth = undefined;
    const wider = `New tracks are wide: ${view.length(run?.width ?? habits.wideWidth)}.`;
    session.say(habits.wide ? wider : "New tracks have their net's own width.");
  },
});

const neck = command({
  name: "route-neck",
  help: "Make the track as narrow as the rules allow, up to its next corner",
  unless: notRunning,
  run(session) {
    const run = runOf(session);
    if (!run.necked && run.width <= neckWidth(session.design, run.tip))
      throw new Problem("The track is as narrow as the rules allow.");
    run.necked = !run.necked;
  },
});

const pair = command({
  name: "route-pair",
  help: "Pair the active layer with the next one, or the one named, so that vias lead there",
  args: { layer: arg.optional(arg.layer("Layer", "copper")) },
  unless: (session) =>
    session.copperLayers.includes(session.view.layer) ? undefined : "Make a copper layer active.",
  run(session, { layer }) {
    const { view, copperLayers } = session;
    if (layer === view.layer) throw new Problem("A pair is two different layers.");
    const others = copperLayers.filter((each) => each !== view.layer);
    const partner = view.pair.find((each) => each !== view.layer) ?? "";
    const other = layer ?? others[(others.indexOf(partner) + 1) % others.length] ?? partner;
    view.pair = [view.layer, other];
    session.say(`Vias lead from ${view.layer} to ${other}.`);
  },
});

const viaStack = command({
  name: "route-via-stack",
  help: "Set the via for the rest of the track in hand, in place of the shortest that will do",
  args: {
    stack: viaStackArgument((session) => routeTool(session)?.run?.nextVia),
  },
  unless: notRunning,
  run(session, { stack }) {
    const [fault] = viaFaults(stack, { ...session.design, unit: session.view.unit });
    if (fault) throw new Problem(fault.message);
    runOf(session).chosenVia = stack;
  },
});

export const routing: Group = {
  title: "Routing by hand",
  side: "board",
  commands: [
    ...[route, begin, via, next, end, goOn, skip, finish, force],
    ...[bend, width, wide, neck, pair, viaStack],
    ...habitCommands,
  ],
};
