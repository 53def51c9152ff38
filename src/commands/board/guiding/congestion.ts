import { requireOutline } from "../../../board/outline.ts";
import { AXES, type Cut, congestionOf, loadOf, tightest } from "../../../place/aids/congestion.ts";
import type { Axis } from "../../../place/aids/cut-room.ts";
import * as arg from "../../arguments.ts";
import { busy, command } from "../../command.ts";
import { count } from "../../describe.ts";
import { originOf } from "../../origin.ts";
import type { Session } from "../../session.ts";
import { inMm, writeFigures } from "./figures-file.ts";

/** Those of both axes fit one page at 80x24. */
const BANDS = 6;

function cutText(session: Session, axis: Axis, cut: Cut): string {
  const place = `${axis.toUpperCase()} ${session.view.roughly(cut.at - originOf(session)[axis])}`;
  const load = cut.airlines > cut.room ? "overfull" : `${Math.round(loadOf(cut) * 100)}%`;
  return `${place}\t${count(cut.airlines, "airline")}, room for ${cut.room}: ${load}`;
}

function inBands(cuts: readonly Cut[]): Cut[][] {
  const size = Math.ceil(cuts.length / BANDS);
  return Array.from({ length: Math.ceil(cuts.length / size) }, (_, band) =>
    cuts.slice(band * size, (band + 1) * size),
  );
}

export const listCongestion = command({
  name: "congestion",
  help: "Show how many airlines cross the tightest cuts and how many tracks fit, or write all as CSV",
  args: { file: arg.optional(arg.path("Write congestion to")) },
  unless: busy,
  async run(session, { file }) {
    requireOutline(session.design);
    const cutsOf = (axis: Axis): readonly Cut[] => congestionOf(session.design)?.[axis].cuts ?? [];
    if (file !== undefined) {
      const rows = AXES.flatMap((axis) =>
        cutsOf(axis).map(({ at, airlines, room }) => [axis, inMm(at), airlines, room]),
      );
      return writeFigures(session, file, ["axis", "at_mm", "airlines", "room"], rows);
    }
    const lines = AXES.flatMap((axis) => [
      `# The tightest cuts from ${axis === "x" ? "left to right" : "top to bottom"}`,
      ...inBands(cutsOf(axis)).map((band) => cutText(session, axis, tightest(band))),
    ]);
    await session.host.show("Congestion", lines);
  },
});
