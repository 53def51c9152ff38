import { put } from "../../../design/change.ts";
import { type Design, type Id, sortedByName } from "../../../design/design.ts";
import type { Part } from "../../../design/parts.ts";
import { Problem } from "../../../files/problem.ts";
import { matchesInAnyCase } from "../../../files/wildcard.ts";
import { groupBy } from "../../../geometry/group.ts";
import { footprintOf } from "../../../live/pad-nets.ts";
import { padsOfSlot, slotsOfPart } from "../../../live/slots.ts";
import {
  fixedPortions,
  isFixed,
  isWhole,
  type Portion,
  portionName,
  withFixedPortions,
} from "../../../live/swapping/fixes.ts";
import { type Argument, anyOf, busy, type Condition, command } from "../../command.ts";
import type { Choice } from "../../host.ts";
import { matching } from "../../matching.ts";
import { pinUnderPointer, slotUnderPointer } from "../../pointed-gates.ts";
import type { Session } from "../../session.ts";
import { listed } from "../blocks/selection.ts";

/** A pin, gate or part. */
interface Piece extends Portion {
  readonly id: Id;
  readonly part: Part;
}

function nameOf(piece: Piece): string {
  return portionName(piece.part, piece);
}

function choiceOf(piece: Piece): Choice {
  const kind = piece.pad === undefined ? "gate" : "pin";
  return { text: nameOf(piece), detail: `${isWhole(piece) ? "part" : kind}, ${piece.part.value}` };
}

function partsOf({ parts }: Design): Piece[] {
  return sortedByName(
    Array.from(parts, ([id, part]) => ({ id, part })),
    nameOf,
  );
}

function gatesOf(design: Design, whole: Piece): Piece[] {
  const slots = slotsOfPart(design, whole.id);
  return slots.length > 1 ? slots.map(({ slot }) => ({ ...whole, slot })) : [];
}

function pinsOf(design: Design, whole: Piece): Piece[] {
  const onBoard = footprintOf(design, whole.part)?.pads.map(({ number }) => number) ?? [];
  const numbers = new Set([...slotsOfPart(design, whole.id).flatMap(padsOfSlot), ...onBoard]);
  return [...numbers].filter(Boolean).map((pad) => ({ ...whole, pad }));
}

function fixesOf(design: Design): Piece[] {
  return partsOf(design).flatMap((whole) =>
    fixedPortions(whole.part).map((portion) => ({ ...whole, ...portion })),
  );
}

/** A term means parts, or failing any gates, or pins, or the parts of such a value. */
function piecesMatching(design: Design, term: string): Piece[] {
  const parts = partsOf(design);
  const matches = (name: string): boolean => matchesInAnyCase(term, name);
  const searches = [
    () => parts.filter((part) => matches(nameOf(part))),
    ...[gatesOf, pinsOf].map(
      (of) => () => parts.flatMap((part) => of(design, part)).filter((it) => matches(nameOf(it))),
    ),
    () => parts.filter(({ part }) => matches(part.value)),
  ];
  for (const search of term === "" ? [] : searches) {
    const found = search();
    if (found.length > 0) return found;
  }
  throw new Problem(`No part, gate or pin matches "${term}". Try U1, U1A, U1.4 or U*.`);
}

/** From the pin to its part. */
function underPointer(session: Session): Piece[] {
  const [slot, pin] = [slotUnderPointer(session), pinUnderPointer(session)];
  const id = slot?.part ?? session.things.find(({ table }) => table === "parts")?.id ?? "";
  const part = session.design.parts.get(id);
  if (!part) return [];
  return [
    ...(pin?.gate.use?.part === id ? [{ id, part, pad: pin.pin.number }] : []),
    ...(slot && slot.type.slots.length > 1 ? [{ id, part, slot: slot.slot }] : []),
    { id, part },
  ];
}

/** `likely` gives what is offered first, and `all` what typing picks from. */
function pieces(
  label: string,
  likely: (session: Session) => Piece[],
  all: (design: Design) => Piece[],
): Argument<Piece[]> {
  return {
    label,
    initial: (session) => likely(session).map(nameOf)[0] ?? "",
    suggest(session, typed) {
      const near = likely(session).map(choiceOf);
      return near[0]?.text === typed ? near : matching(all(session.design).map(choiceOf), typed);
    },
    parse: (typed, { design }) =>
      typed.split(",").flatMap((term) => piecesMatching(design, term.trim())),
  };
}

/** Whether the first is the second, or has it within. */
function holds(design: Design, outer: Piece, inner: Piece): boolean {
  if (isWhole(outer) || (outer.slot === inner.slot && outer.pad === inner.pad)) return true;
  const slot = slotsOfPart(design, outer.id)[outer.slot ?? -1];
  return slot !== undefined && padsOfSlot(slot).some((pad) => pad === inner.pad);
}

/** Gives each part of the pieces the fixes that `next` makes of those that it has. */
function refix(
  session: Session,
  label: string,
  chosen: readonly Piece[],
  next: (fixed: Piece[], own: readonly Piece[]) => Piece[],
): void {
  const { design } = session;
  const changes = [...groupBy(chosen, ({ part }) => part)].flatMap(([part, own]) => {
    const id = own[0]?.id ?? "";
    const fixed = fixedPortions(part).map((portion) => ({ id, part, ...portion }));
    const revised = withFixedPortions(part, next(fixed, own));
    const isSame = JSON.stringify(revised.fixed) === JSON.stringify(part.fixed);
    return isSame ? [] : put(design, "parts", id, revised);
  });
  session.commit(`${label} ${listed(chosen.map(nameOf))}`, changes);
}

const fix = command({
  name: "swap-fix",
  help: "Keep automatic swaps and the router off pins, gates or parts: U1.4, U1A, U1, U*",
  args: { what: pieces("Fix", underPointer, partsOf) },
  unless: busy,
  run(session, { what }) {
    refix(session, "fix", what, (fixed, own) => [...fixed, ...own]);
    session.say(`Fixed against automatic swaps: ${listed(what.map(nameOf))}.`);
  },
});

const noFixes: Condition = ({ design }) =>
  [...design.parts.values()].some(({ fixed }) => fixed) ? undefined : "Nothing is fixed.";

function fixedUnderPointer(session: Session): Piece[] {
  const here = underPointer(session).reverse();
  return here.filter((piece) => isFixed(piece.part, piece));
}

const free = command({
  name: "swap-free",
  help: "Let automatic swaps have pins, gates or parts again, with all that is in them",
  args: { what: pieces("Free", fixedUnderPointer, fixesOf) },
  unless: anyOf(busy, noFixes),
  run(session, { what }) {
    const { design } = session;
    const byPart = groupBy(what, ({ id }) => id);
    const fixes = fixesOf(design).filter(({ id }) => byPart.has(id));
    const isMeant = (fixed: Piece): boolean =>
      byPart.get(fixed.id)?.some((piece) => holds(design, piece, fixed)) ?? false;
    const freed = fixes.filter(isMeant);
    if (freed.length === 0) {
      const outer = fixes.find((it) =>
        byPart.get(it.id)?.some((piece) => holds(design, it, piece)),
      );
      const names = listed(what.map(nameOf));
      throw new Problem(outer ? `${nameOf(outer)} is fixed as a whole.` : `Not fixed: ${names}.`);
    }
    refix(session, "free", freed, (fixed) => fixed.filter((each) => !isMeant(each)));
    session.say(`Free to swap: ${listed(freed.map(nameOf))}.`);
  },
});

const listFixes = command({
  name: "swap-fixes",
  help: "List the pins, gates and parts that are fixed against automatic swaps",
  unless: noFixes,
  run({ design, host }) {
    const rows = fixesOf(design).map(choiceOf);
    const width = rows.reduce((most, { text }) => Math.max(most, text.length), 0);
    const lines = rows.map(({ text, detail }) => `${text.padEnd(width)}  ${detail}`);
    return host.show("Fixed against swaps", lines);
  },
});

export const fixing = [fix, free, listFixes];
