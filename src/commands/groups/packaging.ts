import { Problem } from "../../files/problem.ts";
import { forceGate, freeGate } from "../../live/forcing.ts";
import { occurrenceKey } from "../../live/gate-edits.ts";
import { slotsFor } from "../../live/packages.ts";
import { partsInScope } from "../../live/references.ts";
import { renumber } from "../../live/renumber.ts";
import { repack } from "../../live/repack.ts";
import { allSlots } from "../../live/slots.ts";
import { gateName, placedGates } from "../../schematic/placed-gate.ts";
import * as arg from "../arguments.ts";
import { showWasIs, wasIsCommands } from "../board/blocks/renumbering/was-is.ts";
import { type Argument, anyOf, busy, type Condition, command, type Group } from "../command.ts";
import { count } from "../describe.ts";
import { matching } from "../matching.ts";
import { gateUnderPointer } from "../pointed-gates.ts";
import { byName, gateSwap, pinSwap, slotChoice } from "./swapping.ts";

const noGates: Condition = ({ design }) =>
  placedGates(design).some((gate) => gate.use) ? undefined : "The design has no gates on sheets.";

const renumberParts = command({
  name: "renumber",
  help: "Number the parts by their places on the sheets; R* 101 takes only resistors, from R101",
  args: { parts: arg.optional(arg.text("Parts")), first: arg.optional(arg.number("First number")) },
  unless: anyOf(busy, noGates),
  async run(session, { parts = "*", first = 1 }) {
    if (!Number.isInteger(first) || first < 0) {
      throw new Problem("The first number must be a whole one, from 0.");
    }
    const scope = partsInScope(session.design, parts);
    const { changes, names, matched } = renumber(session.design, scope, first);
    if (matched === 0) throw new Problem(`No numbered part on a sheet matches "${parts}".`);
    session.commit("renumber", changes);
    if (names.length === 0) return session.say("The parts are numbered in order already.");
    await showWasIs(session, names);
  },
});

const repackGates = command({
  name: "repack",
  help: "Pack the gates afresh in the order of the sheets, leaving packages with forced gates",
  args: { parts: arg.optional(arg.text("Parts")) },
  unless: anyOf(busy, noGates),
  run(session, { parts: pattern = "*" }) {
    const { design } = session;
    const scope = partsInScope(design, pattern);
    if (scope.size === 0) throw new Problem(`No part on a sheet matches "${pattern}".`);
    const changes = repack(design, scope);
    if (changes.length === 0) return session.say("The gates are packed in order already.");
    session.commit("repack", changes);
    session.say(
      `Repacked: ${count(session.design.parts.size, "part")}, from ${design.parts.size}.`,
    );
  },
});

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
    session.commit(`pack ${was}`, forceGate(design, gate, name.trim()));
    const now = placedGates(session.design).find(
      (each) => occurrenceKey(each) === occurrenceKey(gate),
    );
    session.say(`${was} is forced into ${gateName(now ?? gate)}.`);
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

export const packaging: Group = {
  title: "Packaging",
  commands: [renumberParts, ...wasIsCommands, repackGates, packGate, spareGates, gateSwap, pinSwap],
};
