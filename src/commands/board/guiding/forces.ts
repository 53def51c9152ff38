import type { Design, Id } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { type Force, forcePadsOf, forcesOf, USUAL_FORCE_PADS } from "../../../place/aids/forces.ts";
import * as arg from "../../arguments.ts";
import { busy, command } from "../../command.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { partTarget } from "../../things.ts";
import type { View } from "../../view.ts";
import { setPreferences } from "../view/named.ts";
import { inMm, writeFigures } from "./figures-file.ts";

const MOST_PADS = 1_000_000;

/** Anticlockwise, as angles go. */
const HEADINGS = ["right", "up right", "up", "up left", "left", "down left", "down", "down right"];

function pullText({ pull, strength, airlines }: Force, view: View): string {
  const eighth = Math.round(Math.atan2(-pull.y, view.mirrored ? -pull.x : pull.x) / (Math.PI / 4));
  const heading = strength < 1 ? "" : ` ${HEADINGS.at(eighth)}`;
  return `${view.roughly(strength)}${heading}, by ${count(airlines, "airline")}`;
}

/** For the page about a part. */
export function forceLines(design: Design, view: View, id: Id): string[] {
  const force = forcesOf(design).find(({ placed }) => placed.id === id);
  return force ? [`Pulled ${pullText(force, view)}`] : [];
}

async function browse(session: Session, forces: readonly Force[]): Promise<void> {
  const { host, view } = session;
  await host.choose({
    title: "The most pulled parts",
    choices: forces.map((force) => ({
      text: force.placed.part.reference,
      detail: pullText(force, view),
    })),
    onBrowse(index) {
      const force = forces[index];
      if (force) session.goTo(partTarget(force.placed));
    },
  });
}

export const listForces = command({
  name: "forces",
  help: "List the pull of its airlines on each part, the strongest first, or write that as CSV",
  args: { file: arg.optional(arg.path("Write forces to")) },
  unless: busy,
  run(session, { file }) {
    const forces = forcesOf(session.design);
    if (file !== undefined) {
      const rows = forces.map(({ placed, at, pull, strength, airlines }) => [
        placed.part.reference,
        ...[at.x, at.y, pull.x, pull.y, strength].map(inMm),
        airlines,
      ]);
      const heading = ["part", "x_mm", "y_mm", "pull_x_mm", "pull_y_mm", "pull_mm", "airlines"];
      return writeFigures(session, file, heading, rows);
    }
    if (forces.length > 0) return browse(session, forces);
    const limit = count(forcePadsOf(session.design), "pad");
    session.say(`No net of fewer than ${limit} has an airline between placed parts.`);
  },
});

export const forceLimit = command({
  name: "force-limit",
  help: "Leave nets with this many pads or more, such as supplies, out of the force vectors",
  args: { pads: arg.number("Nets pull with fewer pads than", ({ design }) => forcePadsOf(design)) },
  unless: busy,
  run(session, { pads }) {
    if (!Number.isInteger(pads) || pads < 1 || pads > MOST_PADS) {
      throw new Problem("The number of pads is a whole number from 1 to 1,000,000.");
    }
    if (pads !== forcePadsOf(session.design)) {
      const forcePads = pads === USUAL_FORCE_PADS ? undefined : pads;
      setPreferences(session, "set the limit of forces", { forcePads });
    }
    session.say(`Nets of fewer than ${count(pads, "pad")} pull on parts.`);
  },
});
