import { placedPart } from "../../../board/placed-part.ts";
import { type Change, put } from "../../../design/change.ts";
import type { Design, Id } from "../../../design/design.ts";
import type { Part } from "../../../design/parts.ts";
import { valueKey } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import { own, unlessEmpty, withEntry } from "../../../live/edit.ts";
import { gatesByPart } from "../../../schematic/placed-gate.ts";
import * as arg from "../../arguments.ts";
import { type Argument, anyOf, busy, type Condition, command } from "../../command.ts";
import { count } from "../../describe.ts";
import { unlocked } from "../../groups/editing.ts";
import type { Session } from "../../session.ts";
import { findNet } from "../../targets.ts";
import { padOf, partTarget } from "../../things.ts";
import { reposition } from "../../tools/reposition.ts";
import { settle } from "../blocks/settling.ts";
import { boardParts, partsArgument } from "./choosing.ts";
import { pointedPart } from "./forms.ts";

const GROUP = "Group";

function inGroup(part: Part, group: string | undefined): Part {
  return { ...part, fields: unlessEmpty(withEntry(part.fields, GROUP, group || undefined)) };
}

function unlessFlag(label: string, flag: keyof Part): Argument<"yes" | "no"> {
  return arg.oneOf(label, ["yes", "no"], (session) =>
    pointedPart.record(session)?.[flag] ? "no" : "yes",
  );
}

export const partOptions = command({
  name: "part-options",
  help: "Set the height and group of the part under the pointer, and the lists that it is in",
  unless: pointedPart.missing,
  popUp: { label: "Height and options", on: ["part"] },
  args: {
    height: arg.coordinate(
      "Height (0: unknown)",
      (session) => pointedPart.record(session)?.height ?? 0,
    ),
    group: arg.text("Group", (session) => own(pointedPart.record(session)?.fields, GROUP)),
    fitted: unlessFlag("Fitted", "notFitted"),
    listed: unlessFlag("In the parts list", "omitFromPartsList"),
    placed: unlessFlag("In the placement file", "omitFromPlacement"),
  },
  run(session, { height, group, fitted, listed, placed }) {
    const part = pointedPart.record(session);
    if (height < 0) throw new Problem("A height cannot be negative.");
    if (!part) return;
    pointedPart.replace(session, {
      ...inGroup(part, group.trim()),
      height: height || undefined,
      notFitted: fitted === "no" || undefined,
      omitFromPartsList: listed === "no" || undefined,
      omitFromPlacement: placed === "no" || undefined,
    });
  },
});

type Copier = (design: Design, id: Id, part: Part, model: Part) => Change[];

function copying(copy: (part: Part, model: Part) => Part): Copier {
  return (design, id, part, model) => {
    const after = copy(part, model);
    return valueKey(after) === valueKey(part) ? [] : [put(design, "parts", id, after)];
  };
}

/** Each part turns about the middle of its own pads. */
const copyAngle: Copier = (design, id, part, model) => {
  const angle = (model.placement?.angle ?? 0) - (part.placement?.angle ?? 0);
  const placed = placedPart(design, id);
  if (angle === 0 || !placed) return [];
  const { at } = partTarget(placed);
  return reposition(design, { table: "parts", id }, { from: at, to: at, angle, flipped: false });
};

const COPIERS = {
  angle: copyAngle,
  height: copying((part, { height }) => ({ ...part, height })),
  group: copying((part, { fields }) => inGroup(part, own(fields, GROUP))),
  value: copying((part, { value }) => ({ ...part, value })),
  options: copying((part, { notFitted, omitFromPartsList, omitFromPlacement }) => ({
    ...part,
    notFitted,
    omitFromPartsList,
    omitFromPlacement,
  })),
};

const SCOPES = {
  like: (part: Part, model: Part) => part.footprint === model.footprint,
  equal: (part: Part, model: Part) =>
    part.footprint === model.footprint && part.value === model.value,
  all: () => true,
};

export const applyToParts = command({
  name: "apply-to-parts",
  help: "Give the pointed part's angle, height, group, value or options to those of like footprint, equal ones, the block or all",
  unless: pointedPart.missing,
  popUp: { label: "Apply to others", on: ["part"] },
  args: {
    what: arg.oneOf("Apply its", ["angle", "height", "group", "value", "options"], () => "angle"),
    to: arg.oneOf("To parts", ["like", "equal", "block", "all"], ({ view }) =>
      view.selected.length > 0 ? "block" : "like",
    ),
  },
  async run(session, { what, to }) {
    const { design, view } = session;
    const model = pointedPart.record(session);
    if (!model) return;
    const block = new Set(view.selected.flatMap(({ table, id }) => (table === "parts" ? id : [])));
    if (to === "block" && block.size === 0) throw new Problem("No part is selected.");
    const wanted = boardParts(design)
      .filter(({ id, part }) => (to === "block" ? block.has(id) : SCOPES[to](part, model)))
      .map(({ id, part }) => ({ part, changes: COPIERS[what](design, id, part, model) }))
      .filter(({ changes }) => changes.length > 0);
    const free = wanted.filter(({ part }) => !part.locked);
    const locked = wanted.length - free.length;
    const remark = locked > 0 ? `, but not to ${count(locked, "locked part")}` : "";
    const report = `Gave the ${what} of ${model.reference} to ${count(free.length, "part")}${remark}.`;
    const proposal = { changes: free.flatMap(({ changes }) => changes), bodies: [] };
    await settle(session, `apply ${what} of ${model.reference}`, proposal, report);
  },
});

export const lockParts = command({
  name: "lock-parts",
  help: "Lock or unlock all the parts that match, as J* or group=front",
  args: {
    parts: partsArgument("Parts", "*"),
    locked: arg.oneOf("Locked", ["yes", "no"], () => "yes"),
  },
  unless: busy,
  run(session, values) {
    const { design } = session;
    const locked = values.locked === "yes" || undefined;
    const changes = values.parts.flatMap((id) => {
      const part = design.parts.get(id);
      return part && part.locked !== locked ? put(design, "parts", id, { ...part, locked }) : [];
    });
    session.history.commit(locked ? "lock parts" : "unlock parts", changes);
    session.say(`${locked ? "Locked" : "Unlocked"} ${count(changes.length, "part")}.`);
  },
});

const noFreePad: Condition = (session) => {
  const thing = pointedPart.thing(session);
  if (thing?.padKey === undefined) return "There is no pad under the pointer.";
  return gatesByPart(session.design).has(thing.id)
    ? "This part is on a sheet, whose wires give its pads their nets."
    : undefined;
};

function pointedNet(session: Session): string | undefined {
  const thing = pointedPart.thing(session);
  return thing && padOf(session.design, thing)?.net;
}

export const padNet = command({
  name: "pad-net",
  help: "Put the pad under the pointer in a net, old or new, or in none; its part must be on no sheet",
  unless: anyOf(busy, noFreePad),
  popUp: { label: "Net of this pad" },
  args: {
    net: {
      ...arg.net("Net of the pad", pointedNet),
      parse: (typed, { design }) => findNet(typed.trim(), design) ?? typed.trim(),
    },
  },
  run(session, { net }) {
    const { design } = session;
    const thing = pointedPart.thing(session);
    const { id } = unlocked(session, thing);
    const [placed, pad] = [placedPart(design, id), thing && padOf(design, thing)];
    if (!placed || !pad || pad.net === net) return;
    const { number } = pad.pad;
    const namesakes =
      number === "" ? [pad] : placed.pads.filter((each) => each.pad.number === number);
    const padNets = namesakes.reduce(
      (nets, { key }) => withEntry(nets, key, net || undefined),
      placed.part.padNets,
    );
    session.commit(`net of ${pad.name}`, [put(design, "parts", id, { ...placed.part, padNets })]);
    session.say(`${pad.name} is in ${net || "no net"}.`);
  },
});
