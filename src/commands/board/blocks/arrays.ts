import { boxOfRecords } from "../../../board/blocks/records.ts";
import type { Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { add, ORIGIN, type Point, samePoint, scale } from "../../../geometry/point.ts";
import { formatLength } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { type Argument, command } from "../../command.ts";
import type { Session } from "../../session.ts";
import type { Motion } from "../../tools/reposition.ts";
import { blockOf } from "./block.ts";
import { shift } from "./carrying.ts";
import { placeCopy } from "./copier.ts";
import { noSelection, selectionOf, sentences, titleOf } from "./selection.ts";
import { settle } from "./settling.ts";
import { copierFor, sharedNets, sharingArgument, sharingText } from "./sharing.ts";

const MOST_IN_A_ROW = 1_000;
const MOST_RECORDS = 100_000;

function countArgument(label: string, initial: number): Argument<number> {
  const base = arg.number(label, () => initial);
  return {
    ...base,
    parse(typed, session) {
      const value = base.parse(typed, session);
      if (Number.isInteger(value) && value >= 1 && value <= MOST_IN_A_ROW) return value;
      throw new Problem(`${label} must be a whole number from 1 to ${MOST_IN_A_ROW}.`);
    },
  };
}

/** It offers the least number of grid steps that clears the block. */
function stepArgument(label: string, axis: "x" | "y"): Argument<Point> {
  return {
    label,
    initial(session) {
      const { grid, unit } = session.view;
      const box = boxOfRecords(session.design, selectionOf(session));
      const size = axis === "x" ? box.maxX - box.minX : box.maxY - box.minY;
      const step = formatLength((Math.ceil(size / grid) + 1) * grid, unit);
      return axis === "x" ? `${step},0` : `0,${step}`;
    },
    parse(typed, session) {
      const [x, y, more] = typed.split(",");
      if (x === undefined || y === undefined || more !== undefined) {
        throw new Problem(`${label}: "${typed}" is not a step, such as 2.54,0.`);
      }
      const { parse } = arg.coordinate(label);
      return { x: parse(x, session), y: parse(y, session) };
    },
  };
}

function refuseExcess(session: Session, copies: number): void {
  if (copies < 1) throw new Problem("The count includes the original, so it must be 2 or more.");
  const records = copies * selectionOf(session).length;
  if (records <= MOST_RECORDS) return;
  throw new Problem(`That would add ${records} things, and the limit is ${MOST_RECORDS}.`);
}

/** Adds a copy for each motion, and then selects them with the original. */
async function repeat(session: Session, motions: readonly Motion[], nets = "usual"): Promise<void> {
  const { design } = session;
  const refs = selectionOf(session);
  const block = blockOf(session, refs);
  const shared = sharedNets(session, block, nets);
  const copier = copierFor(session, block.design, shared);
  const bodies: (readonly Ref[])[] = [];
  const changes = motions.flatMap((motion) => {
    const copy = copier.next();
    bodies.push(copy.refs);
    return placeCopy(design, copy, motion);
  });
  const made = motions.length === 1 ? "Made 1 copy." : `Made ${motions.length} copies.`;
  const notes = [...block.notes, ...copier.belongings.notes];
  const report = sentences(made, sharingText(block.design, shared), ...notes);
  await settle(session, `repeat ${titleOf(design, refs)}`, { changes, bodies }, report);
  session.view.selected = [...refs, ...bodies.flat()];
}

const inRows = command({
  name: "block-repeat",
  help: "Step and repeat the selection along two vectors; the counts include the original",
  args: {
    columns: countArgument("Count", 2),
    step: stepArgument("Step X,Y", "x"),
    rows: countArgument("Rows", 1),
    rowStep: stepArgument("Row step X,Y", "y"),
    nets: sharingArgument,
  },
  unless: noSelection,
  run(session, { columns, step, rows, rowStep, nets }) {
    refuseExcess(session, columns * rows - 1);
    const places = Array.from({ length: columns * rows }, (_, index) =>
      add(scale(step, index % columns), scale(rowStep, Math.floor(index / columns))),
    );
    if (new Set(places.map(({ x, y }) => `${x} ${y}`)).size < places.length) {
      throw new Problem("With those steps, two copies would lie in one place.");
    }
    const moves = places.filter((place) => !samePoint(place, ORIGIN));
    return repeat(
      session,
      moves.map((place) => shift(ORIGIN, place)),
      nets,
    );
  },
});

const inCircle = command({
  name: "block-circle",
  help: "Repeat the selection round the pointer, anticlockwise; 360 degrees fill the circle evenly",
  args: {
    count: countArgument("Count", 4),
    degrees: arg.number("Over degrees", () => 360),
    nets: sharingArgument,
  },
  unless: noSelection,
  run(session, { count, degrees, nets }) {
    refuseExcess(session, count - 1);
    if (degrees === 0 || Math.abs(degrees) > 360) {
      throw new Problem("The degrees must be from -360 to 360, and not 0.");
    }
    const step = degrees / (Math.abs(degrees) === 360 ? count : count - 1);
    const still = shift(session.view.pointer, session.view.pointer);
    const motions = Array.from({ length: count - 1 }, (_, index) => ({
      ...still,
      angle: (index + 1) * step,
    }));
    return repeat(session, motions, nets);
  },
});

export const arrayCommands = [inRows, inCircle];
