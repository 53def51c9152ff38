import { airlinesOf, anchorPoints } from "../../board/airlines.ts";
import { type Copper, copperIndex } from "../../board/copper.ts";
import { placedParts } from "../../board/placed-part.ts";
import { compareNames } from "../../design/design.ts";
import { Problem } from "../../files/problem.ts";
import { between, distance, type Point, round, samePoint } from "../../geometry/point.ts";
import * as arg from "../arguments.ts";
import { type Command, command, type Group } from "../command.ts";
import type { Session } from "../session.ts";
import type { Target } from "../thing.ts";
import { padTarget, partTarget } from "../things.ts";
import type { View } from "../view.ts";
import { routeTool } from "./routing.ts";

const DIRECTIONS = {
  left: { axis: "x", sign: -1 },
  right: { axis: "x", sign: 1 },
  up: { axis: "y", sign: -1 },
  down: { axis: "y", sign: 1 },
} as const;

export const direction = arg.oneOf("Direction", ["left", "right", "up", "down"]);

/** From below, left on the screen is right on the board. A macro means the same from either side. */
export function headingOf(
  { view, host }: Session,
  name: keyof typeof DIRECTIONS,
): { axis: "x" | "y"; sign: number } {
  const { axis, sign } = DIRECTIONS[name];
  return { axis, sign: axis === "x" && view.mirrored && !host.replaying ? -sign : sign };
}

const step = command({
  name: "step",
  help: "Move the pointer by grid steps, each at least one visible dot",
  args: { direction, count: arg.optional(arg.number("Count")) },
  run(session, values) {
    const { view, host, tool } = session;
    const { axis, sign } = headingOf(session, values.direction);
    const count = sign * (values.count ?? 1);
    // A macro must do the same at every zoom and from every starting point.
    const to = host.replaying
      ? view.pointer[axis] + count * view.grid
      : visibleStep(view, axis, count);
    const place = { ...view.pointer, [axis]: to };
    if (view.autoPan || host.replaying || view.sees(place)) view.point(place);
    tool?.pointed?.();
  },
});

function visibleStep(view: View, axis: "x" | "y", count: number): number {
  const from = view.pointer[axis];
  const visible = view.scale * view.size.grain[axis];
  const stride = Math.ceil(visible / view.grid) * view.grid;
  const onGrid = (count > 0 ? Math.floor : Math.ceil)(from / view.grid) * view.grid;
  const to = onGrid + count * stride;
  return Math.abs(to - from) < visible ? to + Math.sign(count) * view.grid : to;
}

const jump = command({
  name: "jump",
  help: "Point at a part, a pin or pad (U3.5), a net, a bookmark, X,Y or @DX,DY, also in the middle of a command",
  args: { target: arg.target("Jump to") },
  run: (session, { target }) => session.goTo(target),
});

/** The stop after the one under the pointer, or the nearest if the pointer is on none. */
export function stopAfter(
  stops: readonly Target[],
  pointer: Point,
  by: number,
): Target | undefined {
  const places = new Map(stops.toReversed().map((stop) => [`${stop.at.x},${stop.at.y}`, stop]));
  const distinct = stops.filter((stop) => places.get(`${stop.at.x},${stop.at.y}`) === stop);
  const current = distinct.findIndex((stop) => samePoint(stop.at, pointer));
  if (current >= 0) return distinct.at((current + Math.round(by)) % distinct.length);
  return distinct.toSorted((a, b) => distance(a.at, pointer) - distance(b.at, pointer))[0];
}

function padStops({ design, aimed }: Session): Target[] {
  const parts = placedParts(design).toSorted((a, b) =>
    compareNames(a.part.reference, b.part.reference),
  );
  return parts.flatMap((part) => {
    const pads = part.pads.toSorted((a, b) => compareNames(a.key, b.key)).map(padTarget);
    // From a part that was found by name, Tab goes to its first pad.
    const found = aimed?.table === "parts" && aimed.id === part.id && aimed.padKey === undefined;
    return found ? [partTarget(part), ...pads] : pads;
  });
}

const next = command({
  name: "next-target",
  help: "Step to the next pad, or while routing to the next thing to connect; -1 steps back",
  args: { step: arg.optional(arg.number("Step")) },
  run(session, { step = 1 }) {
    const offered = session.tool?.stops?.().map((at) => ({ at }));
    const stop = stopAfter(offered ?? padStops(session), session.view.pointer, step);
    if (!stop)
      throw new Problem(offered ? "Nothing is left to connect." : "The board has no pads.");
    session.goTo(stop);
  },
});

const nextAirline = command({
  name: "next-airline",
  help: "Step to the start of the next open connection",
  unless: ({ design }) => (airlinesOf(design).length > 0 ? undefined : "No connection is open."),
  run(session) {
    const stops = airlinesOf(session.design).map(({ from }) =>
      from.item.pad ? padTarget(from.item.pad) : from,
    );
    const stop = stopAfter(stops, session.view.pointer, 1);
    if (stop) session.goTo(stop);
  },
});

/** Labels on every short segment would bury the picture. */
function isProminent({ shapes, box }: Copper, view: View): boolean {
  const length = Math.max(box.maxX - box.minX, box.maxY - box.minY);
  return shapes.has(view.layer) && length / view.scale >= view.size.width / 12;
}

/** In order of importance, since those that do not fit on the screen are left out. */
function visibleTargets(session: Session): Target[] {
  const { design, view, tool } = session;
  const tags = tool?.preview().tags;
  if (tags) return tags.filter(({ at }) => view.sees(at)).map(({ at }) => ({ at }));
  const net = routeTool(session)?.net;
  const copper = copperIndex(design)
    .search(view.box)
    .filter((item) => [...item.shapes.keys()].some((layer) => view.shown.has(layer)))
    .filter((item) => net === undefined || item.net === net);
  const parts = tool ? [] : placedParts(design).map(partTarget);
  const pads = copper.flatMap((item) => (item.pad ? [padTarget(item.pad)] : []));
  const others = (["via", "track"] as const).flatMap((kind) =>
    copper
      .filter((item) => item.kind === kind && (kind === "via" || isProminent(item, view)))
      .map((item) => {
        const [start = view.pointer, end = start] = anchorPoints(item);
        const mid = kind === "track" ? design.tracks.get(item.owner.id)?.mid : undefined;
        return { at: mid ?? round(between(start, end)), thing: item.owner };
      }),
  );
  return [...parts, ...pads, ...others].filter((target) => view.sees(target.at));
}

export function jumpLabelCommand(help: string, targetsOf: (session: Session) => Target[]): Command {
  return command({
    name: "jump-label",
    help,
    async run(session) {
      const targets = targetsOf(session);
      if (targets.length === 0) throw new Problem("There is nothing in view to jump to.");
      const target = targets[(await session.host.chooseTarget(targets.map(({ at }) => at))) ?? -1];
      if (target) session.goTo(target);
    },
  });
}

const label = jumpLabelCommand(
  "Label the parts, pads, vias and tracks in view with letters, and jump to the one typed",
  visibleTargets,
);

const grid = command({
  name: "grid",
  help: "Set the pointer's grid",
  args: { pitch: arg.size("Grid", ({ view }) => view.grid) },
  run({ view }, { pitch }) {
    view.grid = pitch;
  },
});

const unit = command({
  name: "unit",
  help: "Switch between millimetres and inches, or set one of them",
  args: { unit: arg.optional(arg.oneOf("Unit", ["mm", "in"])) },
  run({ view }, values) {
    view.unit = values.unit ?? (view.unit === "mm" ? "in" : "mm");
  },
});

export const pointing: Group = {
  title: "Pointing",
  commands: [step, jump, grid, unit],
};

export const boardPointing: Group = {
  title: "Pointing on the board",
  side: "board",
  commands: [next, nextAirline, label],
};
