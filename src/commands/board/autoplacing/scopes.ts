import { boxOfRecords } from "../../../board/blocks/records.ts";
import type { Id, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { growBox } from "../../../geometry/box.ts";
import { mm } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { type Argument, anyOf, busy, command } from "../../command.ts";
import { occupied } from "../../groups/routing.ts";
import { nothingWaits } from "../../groups/waiting-parts.ts";
import { askFor } from "../../invoke.ts";
import type { Session } from "../../session.ts";
import { selectionOf } from "../blocks/selection.ts";
import { partsArgument } from "../parts/choosing.ts";
import { CORNERS, withWindow } from "../windows.ts";
import { freeParts, partsWithin, unlockedAmong, unplacedParts } from "./choosing.ts";
import { partsToKeep, usualKeepList, withoutKept } from "./keeping.ts";
import { withPartsBrought } from "./placing.ts";
import { lacksOutline, runPlacer } from "./running.ts";

/** The selected parts fill their own box to the brim, which would leave the placer no play. */
const PLAY = mm(1.27);

const notReady = anyOf(occupied, lacksOutline);

const waiting = command({
  name: "autoplace",
  help: "Place the parts that wait or lie off the board; Esc keeps the best so far",
  unless: notReady,
  async run(session) {
    const edit = withPartsBrought(session.design, session.footprints);
    const parts = unplacedParts(edit.design);
    if (parts.length === 0)
      throw new Problem(`${nothingWaits(edit.design)} Re-place afresh places them all anew.`);
    await runPlacer(session, { parts, isWhole: true }, edit);
  },
});

const keep: Argument<Id[]> = {
  label: "Keep in place (as J1,P*)",
  initial: ({ design }) => usualKeepList(design),
  parse: (typed, { design }) => partsToKeep(design, typed),
};

const afresh = command({
  name: "autoplace-afresh",
  help: "Lift all routing, and place every part again but those that are locked or kept, as J1,P*",
  args: { keep },
  unless: notReady,
  run(session, values) {
    const edit = withPartsBrought(session.design, session.footprints);
    const parts = withoutKept(edit.design, freeParts(edit.design), values.keep);
    if (parts.length === 0) throw new Problem("No part is left to place: all are locked or kept.");
    return runPlacer(session, { parts, liftsRouting: true, isWhole: true }, edit);
  },
});

const matching = command({
  name: "autoplace-parts",
  help: "Place the parts that match, as R*, 10k or group=psu, wherever they are now",
  args: { parts: partsArgument("Autoplace parts") },
  unless: notReady,
  run: (session, { parts }) => runPlacer(session, { parts: unlockedAmong(session.design, parts) }),
});

function selectedParts(session: Session): Ref[] {
  return selectionOf(session).filter(({ table }) => table === "parts");
}

const idsOf = (refs: readonly Ref[]): Id[] => refs.map(({ id }) => id);

const window = command({
  name: "autoplace-window",
  help: "Place the selected parts, or those in a window, anew within the room that they have",
  args: CORNERS,
  unless: anyOf(busy, lacksOutline),
  run(session, corners) {
    const selected = corners.corner ? [] : selectedParts(session);
    if (selected.length > 0) return placeSelection(session, selected);
    return withWindow(session, { title: "Autoplace window", ...corners }, (box) => {
      const within = partsWithin(session.design, box);
      if (within.length === 0) throw new Problem("No part lies wholly in that window.");
      return runPlacer(session, { parts: unlockedAmong(session.design, within), window: box });
    });
  },
});

/** Parts that are not on the board yet have no room of their own, and may go anywhere. */
function placeSelection(session: Session, selected: readonly Ref[]): Promise<void> {
  const { design } = session;
  const parts = unlockedAmong(design, idsOf(selected));
  const unplaced = new Set(unplacedParts(design));
  const hasRoom = !parts.some((id) => unplaced.has(id));
  const window = hasRoom ? growBox(boxOfRecords(design, selected), PLAY) : undefined;
  return runPlacer(session, { parts, window });
}

function partsOrUnplaced(): Argument<Id[]> {
  const base = partsArgument("Parts (empty: all that wait)");
  return {
    ...base,
    suggest: undefined,
    parse(typed, session) {
      const { design } = session;
      if (typed.trim() !== "") return unlockedAmong(design, base.parse(typed, session));
      const unplaced = unplacedParts(design);
      if (unplaced.length > 0) return unplaced;
      throw new Problem(nothingWaits(design));
    },
  };
}

const into = command({
  name: "autoplace-into",
  help: "Place the parts that wait, or those that match, in two corners or a window from the pointer",
  args: { parts: partsOrUnplaced(), ...CORNERS },
  unless: anyOf(busy, lacksOutline),
  run: (session, { parts, ...corners }) =>
    withWindow(session, { title: "Autoplace into", ...corners }, (box) =>
      runPlacer(session, { parts, window: box }),
    ),
});

const improve = command({
  name: "autoplace-improve",
  help: "Look for better places from where the parts are: those named or selected, or else all",
  args: { parts: arg.optional(partsArgument("Parts")) },
  unless: notReady,
  async run(session, values) {
    const { design } = session;
    const chosen = values.parts ?? idsOf(selectedParts(session));
    if (chosen.length > 0) {
      await runPlacer(session, { parts: unlockedAmong(design, chosen), improves: true });
      return;
    }
    const kept = await askFor(session, keep);
    if (!kept) return;
    const parts = withoutKept(design, freeParts(design), kept);
    if (parts.length === 0) throw new Problem("No part is left to move: all are locked or kept.");
    await runPlacer(session, { parts, improves: true });
  },
});

export const placeCommands = [waiting, afresh, matching, window, into, improve];
