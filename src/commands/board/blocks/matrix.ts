import { isLocked } from "../../../board/blocks/records.ts";
import { requireOutline } from "../../../board/outline.ts";
import { waitingParts, withoutWaiting } from "../../../board/waiting.ts";
import { Problem } from "../../../files/problem.ts";
import { type Box, boxAround, growBox } from "../../../geometry/box.ts";
import type { Point } from "../../../geometry/point.ts";
import { shapesBox } from "../../../geometry/shape.ts";
import { type Angle, normalAngle } from "../../../geometry/units.ts";
import type { Division } from "../../../place/matrix/cells.ts";
import { MATRIX_ORDERS, type MatrixOptions } from "../../../place/matrix/matrix.ts";
import * as arg from "../../arguments.ts";
import { type Argument, busy, command } from "../../command.ts";
import { count, nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { inWorker } from "../../work/in-worker.ts";
import { Stopwatch } from "../long-run.ts";
import { withWindow } from "../windows.ts";
import { asPart, partSetArgument } from "./part-sets.ts";
import { freeAmong, liftedText, listed, sentences } from "./selection.ts";
import { settle } from "./settling.ts";

/** It offers the first of some words, and takes them beside what `parse` does. */
function wordOr<const Word extends string, Value>(
  label: string,
  words: readonly Word[],
  parse: (typed: string, session: Session) => Value,
): Argument<Word | Value> {
  const word = arg.oneOf(label, words, () => words[0]);
  const isWord = (typed: string): boolean => /^\s*[a-z]+\s*$/i.test(typed);
  return {
    ...word,
    parse: (typed, session) => (isWord(typed) ? word.parse : parse)(typed, session),
  };
}

const area = wordOr("Area", ["board", "window"], (typed, session): Box => {
  const [x1 = "", y1 = "", x2 = "", y2, more] = typed.split(",");
  if (y2 === undefined || more !== undefined) {
    throw new Problem(`Area: "${typed}" is not board, window or two corners, such as 10,10,60,40.`);
  }
  const corner = (x: string, y: string): Point => ({
    x: arg.position("Area", "x").parse(x, session),
    y: arg.position("Area", "y").parse(y, session),
  });
  return boxAround([corner(x1, y1), corner(x2, y2)]);
});

const cells = wordOr("Columns x rows", ["auto"], (typed): Pick<Division, "columns" | "rows"> => {
  const [, columns, rows] = /^([1-9]\d{0,4})? *(?:x *([1-9]\d{0,4})?)?$/i.exec(typed.trim()) ?? [];
  if (!columns && !rows) throw new Problem(`"${typed}" is not auto, or cells as in 4x3, 4 or x3.`);
  return { columns: Number(columns) || undefined, rows: Number(rows) || undefined };
});

const pitch = wordOr("Pitch X,Y", ["auto"], (typed, session): Point => {
  const [x = "", y = x, more] = typed.split(",");
  if (more !== undefined) throw new Problem(`"${typed}" is not auto, or a pitch such as 25,12.7.`);
  const { parse } = arg.coordinate("Pitch");
  const value = { x: parse(x, session), y: parse(y, session) };
  if (value.x <= 0 || value.y <= 0) throw new Problem("The pitch must be more than 0.");
  return value;
});

const angle = wordOr(
  "Angle",
  ["keep"],
  (typed, session): Angle => normalAngle(arg.number("Angle").parse(typed, session)),
);

async function fill(session: Session, options: MatrixOptions): Promise<void> {
  const { design, view, host } = session;
  const ids = options.parts;
  const { remark } = freeAmong(design, ids.map(asPart));
  const stopwatch = new Stopwatch();
  const result = await host.watch("Matrix", (monitor) =>
    inWorker("matrix", design, options, stopwatch.beside(monitor)),
  );
  if (!result && stopwatch.wasStopped) throw new Problem("Stopped. Nothing was changed.");
  if (!result) throw new Problem("No cell has room for any of those parts. Nothing was changed.");
  const { changes, placed, notes } = result;
  const { columns, rows, pitch: step } = result.cells;
  const left = ids
    .filter((id) => !placed.includes(id) && !isLocked(design, asPart(id)))
    .map((id) => nameOf(design, asPart(id)));
  const size = [step.x, step.y].map((length) => view.roughly(length)).join(" x ");
  const report = sentences(
    stopwatch.wasStopped ? "Stopped." : "",
    `Placed ${count(placed.length, "part")} in ${columns} x ${rows} cells of ${size}.`,
    left.length > 0 ? `Left over: ${listed(left)}.` : "",
    remark,
    liftedText(design, changes),
    ...notes.map((note) => `${note}.`),
  );
  await settle(session, "matrix", { changes, bodies: [] }, report);
  if (left.length > 4) await host.show(`${count(left.length, "part")} left over`, left);
}

export const placeMatrix = command({
  name: "place-matrix",
  help: "Put parts in the equal cells of the board or a window, by reference or for short airlines",
  args: {
    parts: partSetArgument(({ design }) =>
      waitingParts(design).length > 0 ? "side=waiting" : "*",
    ),
    area,
    cells,
    pitch,
    angle,
    order: arg.oneOf("Order by", MATRIX_ORDERS, () => "references"),
  },
  unless: busy,
  async run(session, values) {
    const { design, view } = session;
    const board = shapesBox(requireOutline(withoutWaiting(design)).areas);
    const within = (box: Box): Promise<void> =>
      fill(session, {
        parts: values.parts,
        ...(values.cells !== "auto" && values.cells),
        area: box,
        pitch: values.pitch === "auto" ? undefined : values.pitch,
        angle: values.angle === "keep" ? undefined : values.angle,
        grid: view.grid,
        order: values.order,
      });
    const named = { board: growBox(board, -design.rules.edgeClearance), window: undefined };
    const otherwise = typeof values.area === "string" ? named[values.area] : values.area;
    await withWindow(session, { title: "Matrix", otherwise }, within);
  },
});
