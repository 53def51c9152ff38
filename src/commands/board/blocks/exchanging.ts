import { exchanged, middleOfPads } from "../../../board/blocks/exchanging.ts";
import { liftRouting, routingInTheWay, routingOn } from "../../../board/blocks/lifting.ts";
import { changedRefs } from "../../../board/blocks/records.ts";
import { type PlacedPart, placedPart, placedParts } from "../../../board/placed-part.ts";
import { isWaiting } from "../../../board/waiting.ts";
import { applyChanges, type Change } from "../../../design/change.ts";
import type { Design, Ref } from "../../../design/design.ts";
import { orProblem, Problem } from "../../../files/problem.ts";
import { Cache } from "../../../geometry/memo.ts";
import { distance, type Point } from "../../../geometry/point.ts";
import { mm } from "../../../geometry/units.ts";
import { bareLength } from "../../../place/bare-airlines.ts";
import * as arg from "../../arguments.ts";
import { busy, command } from "../../command.ts";
import { movable, unlocked } from "../../groups/editing.ts";
import { askFor } from "../../invoke.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { haveLikePads } from "./counterparts.ts";
import { asPart, partsIn } from "./part-sets.ts";
import { liftedText, selectionOf, sentences } from "./selection.ts";
import { settle } from "./settling.ts";

const LEAST_GAIN = mm(0.1);

function partAt(session: Session, thing: Ref | undefined): PlacedPart {
  const part = thing?.table === "parts" && placedPart(session.design, unlocked(session, thing).id);
  if (part) return part;
  throw new Problem("Select two parts, or point at one and name the other.");
}

function pointedPart({ things }: Session): Ref | undefined {
  return things.find(({ table }) => table === "parts");
}

function bothOf(one: PlacedPart, other: PlacedPart): string {
  if (other.id === one.id) throw new Problem("Name another part.");
  return `${one.part.reference} and ${other.part.reference}`;
}

/** Routing that suits the part that comes stays. What would short it or lead nowhere goes. */
function withRoutingLifted(design: Design, moves: readonly Change[]): Change[] {
  const [after, parts] = [applyChanges(design, moves), changedRefs(moves)];
  return [...moves, ...liftRouting(after, routingInTheWay(after, parts), routingOn(design, parts))];
}

function gainText({ design, view }: Session, moves: readonly Change[]): string {
  const exact = bareLength(design) - bareLength(applyChanges(design, moves));
  const gain = Math.round(exact / LEAST_GAIN) * LEAST_GAIN;
  if (gain === 0) return "Airlines as long as before";
  return `Airlines ${view.length(Math.abs(gain))} ${gain > 0 ? "shorter" : "longer"}`;
}

async function exchange(session: Session, one: PlacedPart, other: PlacedPart): Promise<void> {
  const { design } = session;
  const both = bothOf(one, other);
  const moves = exchanged(design, one, other);
  const changes = withRoutingLifted(design, moves);
  const gain = `${gainText(session, moves)}.`;
  const report = sentences(`Exchanged ${both}.`, gain, liftedText(design, changes));
  await settle(session, `exchange ${both}`, { changes, bodies: [] }, report);
  session.tool = undefined;
}

/** Holds one part until the other is pointed at, and says what the airlines would gain. */
class ExchangeTool implements Tool {
  readonly name = "exchange";
  readonly holds = true;
  private readonly shown = new Cache<Preview>();

  constructor(
    private readonly session: Session,
    readonly one: PlacedPart,
  ) {}

  preview(): Preview {
    const { session, one } = this;
    const pointed = pointedPart(session);
    return this.shown.get([session.design, pointed?.id, session.view.unit], () => {
      const title = `Exchange ${one.part.reference}`;
      const idle = { status: `${title}   Point at the other part.`, selected: [asPart(one.id)] };
      if (!pointed || pointed.id === one.id) return idle;
      const other = orProblem(() => partAt(session, pointed));
      if (other instanceof Problem) return { ...idle, objection: other.message };
      const moves = exchanged(session.design, one, other);
      return {
        status: `${title} with ${other.part.reference}   ${gainText(session, moves)}`,
        selected: [one.id, other.id].map(asPart),
        design: applyChanges(session.design, withRoutingLifted(session.design, moves)),
      };
    });
  }

  accept(): Promise<void> {
    const { session, one } = this;
    const pointed = pointedPart(session);
    if (!pointed || pointed.id === one.id) throw new Problem("Point at the other part first.");
    return exchange(session, one, partAt(session, pointed));
  }

  back(): boolean {
    return false;
  }

  /** The parts that have like pads, or without any, all. The nearest comes first. */
  stops(): Point[] {
    const { design } = this.session;
    const { one } = this;
    const free = placedParts(design).filter(
      ({ id, part }) => id !== one.id && !part.locked && !isWaiting(part),
    );
    const like = free.filter(({ id }) => haveLikePads(design, one.id, id));
    const from = middleOfPads(one);
    return (like.length > 0 ? like : free)
      .map(({ pads, transform }) => pads[0]?.center ?? transform.at)
      .sort((a, b) => distance(a, from) - distance(b, from));
  }
}

const exchangeParts = command({
  name: "exchange",
  help: "Exchange the places of two parts, and lift the routing that no longer fits them",
  args: { part: arg.optional(arg.target("Exchange")), other: arg.optional(arg.target("With")) },
  unless: busy,
  popUp: { label: "Exchange with", on: ["part"] },
  async run(session, { part, other }) {
    const selected = partsIn(selectionOf(session)).map(asPart);
    const [first, second] = part ? [part.thing, other?.thing] : selected.length > 2 ? [] : selected;
    const known = part ? first : (first ?? pointedPart(session));
    const named = known || part ? { thing: known } : await askFor(session, arg.target("Exchange"));
    if (!named) return;
    const one = partAt(session, named.thing);
    if (second || other) await exchange(session, one, partAt(session, second));
    else session.tool = new ExchangeTool(session, one);
  },
});

const exchangeWith = command({
  name: "exchange-with",
  help: "Name the other part of an exchange",
  args: { part: arg.target("Exchange with") },
  unless: ({ tool }) => (tool instanceof ExchangeTool ? undefined : "No exchange was begun."),
  async run(session, { part }) {
    const { tool } = session;
    if (tool instanceof ExchangeTool)
      await exchange(session, tool.one, partAt(session, part.thing));
  },
});

const exchangePlaces = command({
  name: "exchange-places",
  help: "Exchange the places of the two selected parts, or of a named one and that under the pointer",
  args: { part: arg.optional(arg.target("Exchange with")) },
  unless: busy,
  async run(session, { part }) {
    const selected = selectionOf(session).filter(({ table }) => table === "parts");
    const isPair = !part && selected.length === 2;
    const one = partAt(session, isPair || selected.length === 1 ? selected[0] : movable(session));
    const named = isPair
      ? { thing: selected[1] }
      : (part ?? (await askFor(session, arg.target(`Exchange ${one.part.reference} with`))));
    if (!named) return;
    const other = partAt(session, named.thing);
    const both = bothOf(one, other);
    const changes = exchanged(session.design, one, other);
    await settle(session, `exchange ${both}`, { changes, bodies: [] }, `Exchanged ${both}.`);
  },
});

export const exchangingCommands = [exchangeParts, exchangeWith, exchangePlaces];
