import { wrongCopper } from "../../board/wrong-copper.ts";
import type { Change } from "../../design/change.ts";
import { compareNames } from "../../design/design.ts";
import { Problem } from "../../files/problem.ts";
import { forceGate, freeGate } from "../../live/forcing.ts";
import { occurrenceKey } from "../../live/gate-edits.ts";
import { slotsFor } from "../../live/packages.ts";
import { renumber } from "../../live/renumber.ts";
import { repack } from "../../live/repack.ts";
import { allSlots, type PartSlot, pinsOfSlot } from "../../live/slots.ts";
import { gateSwaps, pinSwaps, swapGates, swapPins } from "../../live/swaps.ts";
import { gateName, type PlacedPin, placedGates } from "../../schematic/placed-gate.ts";
import * as arg from "../arguments.ts";
import { type Argument, anyOf, busy, type Condition, command, type Group } from "../command.ts";
import { count } from "../describe.ts";
import type { Choice } from "../host.ts";
import { askFor } from "../invoke.ts";
import { matching } from "../matching.ts";
import { gateUnderPointer, pinUnderPointer, slotUnderPointer } from "../pointed-gates.ts";
import type { Session } from "../session.ts";

const noGates: Condition = ({ design }) =>
  placedGates(design).some((gate) => gate.use) ? undefined : "The design has no gates on sheets.";

/** Says what was done, and how much copper that has made wrong. */
export function commitAndSay(
  session: Session,
  label: string,
  changes: readonly Change[],
  message: () => string,
): void {
  const before = wrongCopper(session.design).length;
  session.commit(label, changes);
  const marked = wrongCopper(session.design).length - before;
  const warning = marked > 0 ? ` That makes ${count(marked, "piece")} of copper wrong.` : "";
  session.say(message() + warning);
}

const renumberParts = command({
  name: "renumber",
  help: "Number the parts by their places on the sheets; R* 101 takes only resistors, from R101",
  args: { parts: arg.optional(arg.text("Parts")), first: arg.optional(arg.number("First number")) },
  unless: anyOf(busy, noGates),
  async run(session, { parts = "*", first = 1 }) {
    if (!Number.isInteger(first) || first < 0) {
      throw new Problem("The first number must be a whole one, from 0.");
    }
    const { changes, names, matched } = renumber(session.design, parts, first);
    if (matched === 0) throw new Problem(`No numbered part on a sheet matches "${parts}".`);
    session.commit("renumber", changes);
    if (names.length === 0) return session.say("The parts are numbered in order already.");
    const width = names.reduce((most, { was }) => Math.max(most, was.length), "Was".length);
    const rows = [{ was: "Was", is: "Is" }, ...names];
    const lines = rows.map(({ was, is }) => `${was.padEnd(width)}  ${is}`);
    await session.host.show("Renumbered", lines);
    session.say(`Renumbered ${count(names.length, "part")}.`);
  },
});

const repackGates = command({
  name: "repack",
  help: "Pack the gates afresh in the order of the sheets, leaving packages with forced gates",
  unless: anyOf(busy, noGates),
  run(session) {
    const { design } = session;
    const changes = repack(design);
    if (changes.length === 0) return session.say("The gates are packed in order already.");
    const parts = (): string => count(session.design.parts.size, "part");
    commitAndSay(
      session,
      "repack",
      changes,
      () => `Repacked: ${parts()}, from ${design.parts.size}.`,
    );
  },
});

function slotChoice({ name, gate, type, slot }: PartSlot): Choice {
  const pins = pinsOfSlot(type, slot).map((pin) => pin.number);
  return { text: name, detail: `${type.name}${gate ? "" : " spare"}, pins ${pins.join(" ")}` };
}

function byName(slots: readonly PartSlot[]): PartSlot[] {
  return slots.toSorted((a, b) => compareNames(a.name, b.name));
}

const AUTO = { text: "auto", detail: "let repack move it" };

const packageName: Argument<string> = {
  ...arg.text("Pack into"),
  suggest(session, typed) {
    const gate = gateUnderPointer(session);
    const suitable = allSlots(session.design).filter(
      ({ type, slot }) => gate && type.name === gate.type?.name && slotsFor(gate).includes(slot),
    );
    return matching([...byName(suitable).map(slotChoice), AUTO], typed);
  },
};

const packGate = command({
  name: "pack-gate",
  help: "Force the gate under the pointer into a slot such as U3B or a part such as U3; auto frees it",
  args: { name: packageName },
  unless: anyOf(busy, (session) =>
    gateUnderPointer(session) ? undefined : "There is no gate under the pointer.",
  ),
  run(session, { name }) {
    const { design } = session;
    const gate = gateUnderPointer(session);
    if (!gate) return;
    const was = gateName(gate);
    if (name.trim().toLowerCase() === AUTO.text) {
      session.commit(`free ${was}`, freeGate(design, gate));
      return session.say(`${was} is free to be repacked.`);
    }
    commitAndSay(session, `pack ${was}`, forceGate(design, gate, name.trim()), () => {
      const now = placedGates(session.design).find(
        (each) => occurrenceKey(each) === occurrenceKey(gate),
      );
      return `${was} is forced into ${gateName(now ?? gate)}.`;
    });
  },
});

const spareGates = command({
  name: "spare-gates",
  help: "List the slots of packages that no gate is in",
  unless: noGates,
  async run(session) {
    const spare = byName(allSlots(session.design).filter(({ gate }) => !gate)).map(slotChoice);
    if (spare.length === 0) return session.say("There are no spare gates.");
    const width = spare.reduce((most, { text }) => Math.max(most, text.length), 0);
    const lines = spare.map(({ text, detail }) => `${text.padEnd(width)}  ${detail}`);
    await session.host.show(count(spare.length, "spare gate"), lines);
  },
});

/** One of the legal partners of a swap, by its name or by a short form of that. */
class Partners<Partner> {
  readonly argument: Argument<Partner> = {
    label: "Swap with",
    suggest: (session, typed) => matching([...this.named(session).keys()], typed),
    parse: (typed, session) => {
      const named = [...this.named(session)];
      const wanted = typed.trim().toUpperCase();
      const [, partner] = named.find(([{ text }]) => isCalled(text.toUpperCase(), wanted)) ?? [];
      if (partner) return partner;
      const legal = named.slice(0, MOST_NAMED).map(([{ text }]) => text);
      const more = named.length > MOST_NAMED ? " and others" : "";
      throw new Problem(`It swaps with ${legal.join(", ")}${more}, not with "${typed}".`);
    },
  };

  constructor(readonly named: (session: Session) => Map<Choice, Partner>) {}

  /** The only one is taken without asking. */
  async choose(session: Session): Promise<Partner | undefined> {
    const [only, ...others] = this.named(session).values();
    return others.length === 0 ? only : askFor(session, this.argument);
  }
}

const MOST_NAMED = 6;

/** A pin's number is enough. */
function isCalled(name: string, typed: string): boolean {
  return name === typed || name.endsWith(`.${typed}`);
}

const gatePartners = new Partners((session) => {
  const own = slotUnderPointer(session);
  const slots = own ? byName(gateSwaps(session.design, own)) : [];
  return new Map(slots.map((slot) => [slotChoice(slot), slot]));
});

const swapGatesCommand = command({
  name: "swap-gates",
  help: "Exchange the gate under the pointer, or that of the pad, with an equal or spare one",
  args: { other: arg.optional(gatePartners.argument) },
  unless: anyOf(busy, (session) => {
    const own = slotUnderPointer(session);
    if (!own) return "There is no gate, or pad of one, under the pointer.";
    return gatePartners.named(session).size > 0 ? undefined : `No gate can swap with ${own.name}.`;
  }),
  popUp: { label: "Swap gates" },
  async run(session, values) {
    const own = slotUnderPointer(session);
    const other = values.other ?? (await gatePartners.choose(session));
    if (!own || !other) return;
    const names = `${own.name} and ${other.name}`;
    const changes = swapGates(session.design, own, other);
    commitAndSay(session, `swap ${names}`, changes, () => `Swapped ${names}.`);
  },
});

const pinPartners = new Partners((session): Map<Choice, PlacedPin> => {
  const own = pinUnderPointer(session);
  const choice = ({ number, pin }: PlacedPin): Choice => ({
    text: `${own?.gate.part?.reference}.${number}`,
    detail: pin.name,
  });
  return new Map(own && pinSwaps(own.gate, own.pin).map((pin) => [choice(pin), pin]));
});

const swapPinsCommand = command({
  name: "swap-pins",
  help: "Exchange the pin or pad under the pointer with an equal one of its gate",
  args: { other: arg.optional(pinPartners.argument) },
  unless: anyOf(busy, (session) => {
    const own = pinUnderPointer(session);
    if (!own) return "There is no pin, or pad of one, under the pointer.";
    const name = `${own.gate.part?.reference}.${own.pin.number}`;
    return pinPartners.named(session).size > 0 ? undefined : `No pin can swap with ${name}.`;
  }),
  popUp: { label: "Swap pins" },
  async run(session, values) {
    const own = pinUnderPointer(session);
    const other = values.other ?? (await pinPartners.choose(session));
    if (!own || !other) return;
    const names = `pins ${own.pin.number} and ${other.number} of ${own.gate.part?.reference}`;
    const changes = swapPins(session.design, own.gate, own.pin, other);
    commitAndSay(session, `swap ${names}`, changes, () => `Swapped ${names}.`);
  },
});

export const packaging: Group = {
  title: "Packaging",
  commands: [renumberParts, repackGates, packGate, spareGates, swapGatesCommand, swapPinsCommand],
};
