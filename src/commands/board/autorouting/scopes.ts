import type { Airline } from "../../../board/airlines.ts";
import { boxOfRecords } from "../../../board/blocks/records.ts";
import type { Id } from "../../../design/design.ts";
import type { RouteOptions } from "../../../route/autoroute.ts";
import * as arg from "../../arguments.ts";
import { busy, type Command, command } from "../../command.ts";
import { netUnderPointer, noNetHere, occupied, routeTool } from "../../groups/routing.ts";
import { askFor } from "../../invoke.ts";
import type { Session } from "../../session.ts";
import { partsIn } from "../blocks/part-sets.ts";
import { selectionOf } from "../blocks/selection.ts";
import { partsArgument } from "../parts/choosing.ts";
import { airlinesFrom, airlineUnder } from "../routing/goals.ts";
import { CORNERS, withWindow } from "../windows.ts";
import { runRouter } from "./running.ts";

const board = command({
  name: "autoroute",
  help: "Route every open connection and refill the pours; Esc stops and keeps the best so far",
  unless: occupied,
  run: (session) => runRouter(session, {}),
});

const afresh = command({
  name: "autoroute-afresh",
  help: "Lift all routing that is not locked, and route the board again",
  unless: occupied,
  run: (session) => runRouter(session, { afresh: true }),
});

const optimise = command({
  name: "optimise",
  help: "Remove vias from the routing that is not locked, and shorten and straighten it",
  unless: occupied,
  run: (session) => runRouter(session, { optimiseOnly: true }),
});

type Heading = Pick<Command, "name" | "help" | "popUp">;

function netCommand(heading: Heading, title: string, options: RouteOptions): Command {
  return command({
    ...heading,
    args: { net: arg.optional(arg.net("Net")) },
    unless: (session) => (routeTool(session) ? undefined : busy(session)),
    async run(session, values) {
      const known = values.net ?? routeTool(session)?.net ?? netUnderPointer(session);
      const net = known ?? (await askFor(session, arg.net(title)));
      if (net === undefined) return;
      routeTool(session)?.finish();
      await runRouter(session, { ...options, nets: [net] });
    },
  });
}

function windowCommand(heading: Heading, title: string, options: RouteOptions): Command {
  return command({
    ...heading,
    args: CORNERS,
    unless: busy,
    run(session, corners) {
      const selected = selectionOf(session);
      const otherwise = selected.length > 0 ? boxOfRecords(session.design, selected) : undefined;
      return withWindow(session, { title, ...corners, otherwise }, (box) =>
        runRouter(session, { ...options, scope: { kind: "window", box } }),
      );
    },
  });
}

const net = netCommand(
  {
    name: "autoroute-net",
    help: "Route the rest of one net: the one in hand, under the pointer or named",
    popUp: { label: "Autoroute this net", on: ["pad"], unless: noNetHere },
  },
  "Autoroute net",
  {},
);

const optimiseNet = netCommand(
  {
    name: "optimise-net",
    help: "Optimise the routing of one net: the one in hand, under the pointer or named",
    popUp: { label: "Optimise this net", on: ["track", "via"], unless: noNetHere },
  },
  "Optimise net",
  { optimiseOnly: true },
);

const window = windowCommand(
  {
    name: "autoroute-window",
    help: "Route the connections within two corners, the selection, or a window from the pointer",
  },
  "Autoroute window",
  {},
);

const optimiseWindow = windowCommand(
  {
    name: "optimise-window",
    help: "Optimise the routing within two corners, the selection, or a window from the pointer",
  },
  "Optimise window",
  { optimiseOnly: true },
);

/** The selected parts, unless the pointer is on another. */
export function partsMeant(session: Session): Id[] | undefined {
  const [pointed] = partsIn(session.things);
  const selected = partsIn(selectionOf(session));
  if (pointed !== undefined && !selected.includes(pointed)) return [pointed];
  return selected.length > 0 ? selected : undefined;
}

const part = command({
  name: "autoroute-part",
  help: "Route the connections of the part under the pointer, or of those selected or named",
  args: { parts: arg.optional(partsArgument("Parts")) },
  unless: occupied,
  popUp: { label: "Autoroute this part", on: ["part"] },
  async run(session, values) {
    const known = values.parts ?? partsMeant(session);
    const parts = known ?? (await askFor(session, partsArgument("Autoroute parts")));
    if (parts) await runRouter(session, { scope: { kind: "parts", parts } });
  },
});

/** On copper, the nearest airline of its net; elsewhere, one that passes by. */
function airlineMeant(session: Session): Airline | undefined {
  const { design, view } = session;
  const pointed = netUnderPointer(session);
  const own = airlinesFrom(design, view.pointer).find((airline) => airline.net === pointed);
  const isOnPad = session.things[0]?.padKey !== undefined;
  const passing = airlineUnder(design, view.pointer, view.reach);
  return isOnPad ? own : (passing ?? own);
}

const noAirlineHere = (session: Session): string | undefined =>
  airlineMeant(session) ? undefined : "There is no airline at the pointer. N goes to the next.";

const connection = command({
  name: "autoroute-connection",
  help: "Route the one connection whose airline is at the pointer",
  unless: (session) => occupied(session) ?? noAirlineHere(session),
  popUp: { label: "Autoroute this airline" },
  async run(session) {
    const airline = airlineMeant(session);
    if (!airline) return;
    const ends = { from: airline.from.at, to: airline.to.at };
    await runRouter(session, { scope: { kind: "connection", net: airline.net, ...ends } });
  },
});

export const routeCommands = [board, afresh, window, part, net, connection];
export const optimiseCommands = [optimise, optimiseWindow, optimiseNet];
