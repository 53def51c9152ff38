import { outlineOf } from "../../board/outline.ts";
import { placedParts } from "../../board/placed-part.ts";
import { isWaiting, waitingParts } from "../../board/waiting.ts";
import { put } from "../../design/change.ts";
import { blankDesign } from "../../design/design.ts";
import { Problem } from "../../files/problem.ts";
import { boxCenter } from "../../geometry/box.ts";
import * as arg from "../arguments.ts";
import { busy, command, type Group } from "../command.ts";
import { counterpartOf } from "../counterpart.ts";
import { invoke } from "../invoke.ts";
import type { Session } from "../session.ts";
import { newBoard } from "./new-board.ts";

async function toSheets(session: Session): Promise<void> {
  if (!session.instance) {
    const answers = [
      { key: "y", label: "Yes, start one" },
      { key: "n", label: "No" },
    ];
    if ((await session.host.ask("The design has no sheets. Start one?", answers)) !== "y") return;
    const { design } = session;
    session.commit(
      "new page",
      [...blankDesign().sheets].map(([id, sheet]) => put(design, "sheets", id, sheet)),
    );
  }
  const target = counterpartOf(session);
  session.side = "sheet";
  if (target) session.goTo(target);
}

async function toBoard(session: Session): Promise<void> {
  const { design, boardView } = session;
  const isNew =
    outlineOf(design).edges.length === 0 &&
    placedParts(design).every(({ part }) => isWaiting(part));
  const { things } = session;
  session.side = "board";
  if (isNew && !session.desk.wasAskedForBoard) {
    session.desk.wasAskedForBoard = true;
    await invoke(session, newBoard);
  }
  const waiting = waitingParts(session.design);
  if (isNew || waiting.some(({ box }) => !boardView.sees(boxCenter(box)))) session.fitBoard();
  const target = counterpartOf(session, things);
  if (target) session.goTo(target);
}

const other = command({
  name: "other-side",
  help: "Go from the sheets to the board or back, to the same part, pin or net",
  args: { side: arg.optional(arg.oneOf("Side", ["sheet", "board"])) },
  unless: busy,
  run(session, { side }) {
    if (side === session.side) return;
    return session.side === "sheet" ? toBoard(session) : toSheets(session);
  },
});

const split = command({
  name: "toggle-split",
  help: "Show the sheet and the board side by side, or only one",
  unless: ({ instance }) => (instance ? undefined : "The design has no sheets."),
  run(session) {
    if (!session.split && !session.host.isWide)
      throw new Problem("Both sides need a window of 120 columns.");
    session.split = !session.split;
    session.host.redraw();
  },
});

export const sides: Group = { title: "Sheets and board", commands: [other, split] };
