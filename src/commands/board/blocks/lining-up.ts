import { boxOfRecord, isLocked } from "../../../board/blocks/records.ts";
import { type PlacedPart, placedPart } from "../../../board/placed-part.ts";
import type { Design, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { type Box, boxAround, boxCenter, joinBoxes } from "../../../geometry/box.ts";
import { ORIGIN, type Point, round, subtract } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { command } from "../../command.ts";
import type { Session } from "../../session.ts";
import { carry, shift } from "./carrying.ts";
import { blockCommand } from "./selecting.ts";
import { freeAmong, noSelection, selectionOf, sentences, titleOf } from "./selection.ts";
import { settle } from "./settling.ts";

type Axis = "x" | "y";

/** Parts where there are any, since a window round them also takes in their tracks and vias. */
function standing(refs: readonly Ref[]): Ref[] {
  const parts = refs.filter(({ table }) => table === "parts");
  return parts.length > 0 ? parts : refs.filter(({ table }) => table !== "tracks");
}

function atLeast(least: number, session: Session): Ref[] {
  const refs = standing(selectionOf(session));
  if (refs.length >= least) return refs;
  throw new Problem(`Select ${least} or more parts, or else vias, texts or drawings.`);
}

/** Moves each thing that is free by an offset of its own. */
function shiftEach(
  session: Session,
  [verb, done]: readonly [string, string],
  all: readonly Ref[],
  offsetOf: (ref: Ref) => Point,
): Promise<void> {
  const { design } = session;
  const { refs, remark } = freeAmong(design, all);
  const changes = refs.flatMap((ref) => carry(design, [ref], shift(ORIGIN, round(offsetOf(ref)))));
  const title = titleOf(design, refs);
  const report = changes.length > 0 ? `${done} ${title}.` : "Nothing had to move.";
  return settle(session, `${verb} ${title}`, { changes, bodies: [] }, sentences(report, remark));
}

function along(axis: Axis, by: Length): Point {
  return { ...ORIGIN, [axis]: by };
}

const EDGES = {
  left: ["x", (box) => box.minX],
  right: ["x", (box) => box.maxX],
  top: ["y", (box) => box.minY],
  bottom: ["y", (box) => box.maxY],
  column: ["x", (box) => boxCenter(box).x],
  row: ["y", (box) => boxCenter(box).y],
  "origin-column": ["x", (box) => boxCenter(box).x],
  "origin-row": ["y", (box) => boxCenter(box).y],
} as const satisfies Record<string, readonly [Axis, (box: Box) => Length]>;

const edgeArgument = arg.oneOf("Align", Object.keys(EDGES) as (keyof typeof EDGES)[]);

/** The box whose edge or middle is lined up. Only a part has an origin apart from its middle. */
function boxToAlign(design: Design, ref: Ref, edge: keyof typeof EDGES): Box {
  const part = edge.startsWith("origin") && ref.table === "parts" && placedPart(design, ref.id);
  return part ? boxAround([part.transform.at]) : boxOfRecord(design, ref);
}

function alignOn(session: Session, refs: readonly Ref[], edge: keyof typeof EDGES, guide: Box) {
  const [axis, lineOf] = EDGES[edge];
  return shiftEach(session, ["align", "Aligned"], refs, (ref) =>
    along(axis, lineOf(guide) - lineOf(boxToAlign(session.design, ref, edge))),
  );
}

const align = command({
  name: "align",
  help: "Line up the edges, middles or origins of the selected parts; locked ones set the line",
  args: { edge: edgeArgument },
  unless: noSelection,
  run(session, { edge }) {
    const { design } = session;
    const refs = atLeast(2, session);
    const locked = refs.filter((ref) => isLocked(design, ref));
    // The middle of several origins would seldom be on the grid that they are on.
    const setters = edge.startsWith("origin") ? [...locked, ...refs].slice(0, 1) : locked;
    const guides = (setters.length > 0 ? setters : refs).map((it) => boxToAlign(design, it, edge));
    return alignOn(session, refs, edge, joinBoxes(guides));
  },
});

const alignTo = command({
  name: "align-to",
  help: "Put the edges, middles or origins of the selected parts on a line through a point",
  args: {
    edge: { ...edgeArgument, initial: () => "origin-row" },
    x: arg.position("X", "x", ({ view }) => view.pointer.x),
    y: arg.position("Y", "y", ({ view }) => view.pointer.y),
  },
  unless: noSelection,
  run: (session, { edge, x, y }) =>
    alignOn(session, atLeast(1, session), edge, boxAround([{ x, y }])),
});

const spread = command({
  name: "spread",
  help: "Space the middles of the selected parts evenly, between the outermost two",
  args: { way: arg.oneOf("Spread", ["across", "down"]) },
  unless: noSelection,
  run(session, { way }) {
    const axis = way === "across" ? "x" : "y";
    const middleOf = (ref: Ref): Length => boxCenter(boxOfRecord(session.design, ref))[axis];
    const refs = atLeast(3, session).sort((a, b) => middleOf(a) - middleOf(b));
    const middles = refs.map(middleOf);
    const [first = 0, last = 0] = [middles[0], middles.at(-1)];
    const pitch = (last - first) / (refs.length - 1);
    return shiftEach(session, ["spread", "Spread"], refs, (ref) =>
      along(axis, first + refs.indexOf(ref) * pitch - middleOf(ref)),
    );
  },
});

function firstPadOf({ pads, transform }: PlacedPart): Point {
  return (pads.find(({ pad }) => pad.number === "1") ?? pads[0])?.transform.at ?? transform.at;
}

const snap = blockCommand("Snap", "put the first pad of each part on the grid", (session, refs) => {
  const parts = refs.filter(({ table }) => table === "parts");
  if (parts.length === 0) throw new Problem("There is no part in the block.");
  return shiftEach(session, ["snap", "Snapped"], parts, ({ id }) => {
    const part = placedPart(session.design, id);
    const pad = part ? firstPadOf(part) : ORIGIN;
    return subtract(session.view.snap(pad), pad);
  });
});

export const liningUpCommands = [align, alignTo, spread, snap];
