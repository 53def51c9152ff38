import { copperIndex } from "../../../board/copper.ts";
import { addLonePad, type LonePad, prefixFor } from "../../../board/drafting/lone-pads.ts";
import { isBack } from "../../../board/drafting/sides.ts";
import { padFaults } from "../../../board/stacks/faults.ts";
import type { NetName } from "../../../design/artwork.ts";
import type { Change } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import { padStackName } from "../../../design/stacks/pad-name.ts";
import { bareHole, readPadStack } from "../../../design/stacks/read-pad.ts";
import { LARGEST_SIZE } from "../../../design/stacks/sizes.ts";
import { type PadStack, usualLayers } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import { boxAround } from "../../../geometry/box.ts";
import { touching } from "../../../geometry/distance.ts";
import { dot } from "../../../geometry/shape.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import { References } from "../../../live/references.ts";
import * as arg from "../../arguments.ts";
import type { Session } from "../../session.ts";
import { padStackArgument } from "../../stacks/arguments.ts";
import { standardOf } from "../../stacks/listing.ts";
import { type Motion, movePlacement } from "../../tools/reposition.ts";
import { lengthRow, noted, poseRows, row, sizeRow, wordRow } from "./rows.ts";
import type { Stamp } from "./stamp-tool.ts";
import { Memory } from "./subject.ts";
import { stepped } from "./texts.ts";

/** A hole as its form has it. */
interface Bore {
  readonly drill: Length;
  /** From end to end, or 0 for a round hole. */
  readonly slot: Length;
  /** Across the copper, or 0 for a hole that is not plated. */
  readonly pad: Length;
}

export interface Hole extends LonePad, Bore {}

export function asHole(lone: LonePad): Hole {
  const { kind, form, drill = form.size } = lone.stack;
  const pad = kind === "hole" ? 0 : form.size.y;
  return { ...lone, drill: drill.y, slot: drill.x === drill.y ? 0 : drill.x, pad };
}

/** A slot runs along X before it is turned, and its pad is as much longer as it is. */
function bored(hole: Hole, sizes: Partial<Bore>): Hole {
  const { drill, slot, pad } = { ...hole, ...sizes };
  const size = { x: slot || drill, y: drill };
  const { form } = bareHole(pad === 0 ? size : { x: size.x + pad - drill, y: pad });
  const kind = pad === 0 ? "hole" : "through";
  const stack: PadStack = { ...hole.stack, kind, layers: usualLayers(kind), form, drill: size };
  return { ...hole, ...sizes, stack };
}

function checkStack(stack: PadStack, session: Session): void {
  const fault = padFaults(stack, standardOf(session)).find(({ isFatal }) => isFatal);
  if (fault) throw new Problem(fault.message);
}

export function addWithReference(design: Design, lone: LonePad): Change[] {
  return addLonePad(design, lone, new References(design.parts.values()).take(prefixFor(lone)));
}

function moved<Lone extends LonePad>(lone: Lone, motion: Motion): Lone {
  return { ...lone, ...movePlacement(lone, motion) };
}

function netRow<Lone extends LonePad>() {
  return row(
    "Net",
    (label, lone: Lone) => arg.netOrNone(label, lone.net),
    (net, lone) => ({ ...lone, net }),
  );
}

const holes = new Memory<Hole>();

export const holeStamp: Stamp<Hole> = {
  noun: "hole",
  memory: holes,
  repeats: true,
  settings: {
    rows: [
      sizeRow<Hole>(
        "Drill",
        ({ drill }) => drill,
        (drill, hole) => bored(hole, { drill }),
      ),
      noted(
        "0: not plated",
        lengthRow<Hole>(
          "Pad",
          ({ pad }) => pad,
          (pad, hole) => bored(hole, { pad }),
        ),
      ),
      noted(
        "0: round",
        lengthRow<Hole>(
          "Slot",
          ({ slot }) => slot,
          (slot, hole) => bored(hole, { slot }),
        ),
      ),
      netRow<Hole>(),
      ...poseRows<Hole>(),
    ],
    check({ drill, slot, pad, net, stack }, session) {
      if (pad > 0 && drill >= pad) throw new Problem("The drill must be narrower than its pad.");
      if (slot > 0 && slot < drill)
        throw new Problem("A slot must be longer than its drill is wide.");
      if (net && pad === 0)
        throw new Problem("A hole that is not plated has no net. Give it a pad.");
      if (Math.max(slot, pad) > LARGEST_SIZE) throw new Problem("A pad or slot is at most 100 mm.");
      checkStack(stack, session);
    },
  },
  facts: ({ drill, slot, pad, net }, { view }) => [
    slot ? `slot ${view.length(drill)} by ${view.length(slot)}` : view.length(drill),
    pad ? `pad ${view.length(pad)}` : "not plated",
    ...(pad ? [net || "no net"] : []),
  ],
  moved,
  resized: (hole, step) => bored(hole, { drill: stepped(hole.drill, step) }),
  add: addWithReference,
};

export function newHole(session: Session, drill?: Length): Hole {
  const at = session.view.pointer;
  const stack = { ...bareHole({ x: mm(3.2), y: mm(3.2) }), layers: usualLayers("hole") };
  const usual = asHole({ role: "hole", at, angle: 0, side: "front", net: "", stack });
  const hole = { ...(holes.recall(session) ?? usual), at };
  return drill === undefined ? hole : bored(hole, { drill });
}

/** The net of the copper that a test point would stand on. A pour gives way to a track. */
function netBelow(design: Design, { at, side, stack }: LonePad): NetName {
  const layer = side === "front" ? "F.Cu" : "B.Cu";
  const below = copperIndex(design)
    .search(boxAround([at]))
    .filter(({ net, shapes }) => {
      const reached = stack.drill ? [...shapes.values()].flat() : (shapes.get(layer) ?? []);
      return net !== "" && touching([dot(at)], reached);
    });
  return (below.find(({ kind }) => kind !== "fill") ?? below[0])?.net ?? "";
}

const testPoints = new Memory<LonePad>();

export const testPointStamp: Stamp<LonePad> = {
  noun: "test point",
  memory: testPoints,
  repeats: true,
  settings: {
    rows: [
      netRow<LonePad>(),
      row(
        "Pad",
        (_, lone: LonePad) => padStackArgument(() => lone.stack),
        (stack) => ({ stack }),
      ),
      wordRow(
        "Side",
        ["front", "back"],
        (lone: LonePad) => lone.side,
        (side) => ({ side }),
      ),
      ...poseRows<LonePad>(),
    ],
    check({ stack }) {
      if (stack.kind === "hole") throw new Problem("A test point needs copper, not a bare hole.");
    },
  },
  facts: (lone, { design }) => [
    lone.net || netBelow(design, lone) || "no net",
    padStackName(lone.stack),
    lone.side,
  ],
  moved,
  add: (design, lone) =>
    addWithReference(design, { ...lone, net: lone.net || netBelow(design, lone) }),
};

/** The last one's net is not kept, since it would short the copper that the next is put on. */
export function newTestPoint(session: Session, net: NetName = ""): LonePad {
  const { pointer: at, layer } = session.view;
  const { stack = readPadStack("round-1.5mm,nopaste", "mm"), angle = 0 } =
    testPoints.recall(session) ?? {};
  return { role: "test point", at, angle, side: isBack(layer) ? "back" : "front", stack, net };
}
