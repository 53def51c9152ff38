import { requireCoarseHatch } from "../../../board/pours/hatch.ts";
import { routingSizes } from "../../../board/rules.ts";
import type { Hatch, NetName, Pour } from "../../../design/artwork.ts";
import type { Design } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { flattenContour } from "../../../geometry/sketch.ts";
import { type Length, mm, normalAngle } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import {
  layersSetting,
  nameSetting,
  type Setting,
  type Settings,
  setting,
  wordOr,
} from "./setting.ts";

const USUAL_HATCH: Hatch = { width: mm(0.3), gap: mm(0.97), angle: 45 };
const USUAL_RADIUS = mm(1);
const HIGHEST_PRIORITY = 100_000;

type Where = Pick<Pour, "layers" | "contours" | "wholeBoard" | "plane">;
type Style = Omit<Pour, keyof Where | "name" | "net" | "priority" | "locked" | "foreign" | "stale">;

/** A pour with the sizes of its net's class. */
export function newPour(design: Design, net: NetName, where: Where): Pour {
  const { clearance, trackWidth } = routingSizes(design, net);
  return {
    net,
    ...where,
    priority: 0,
    clearance,
    minWidth: trackWidth,
    connection: "thermal",
    thermalGap: Math.max(clearance, mm(0.4)),
    spokeWidth: Math.max(trackWidth, mm(0.5)),
    islands: "remove",
    stale: true,
  };
}

/** All that one pour can pass on to another. */
export function styleOf(pour: Pour): Style {
  const { clearance, minWidth, connection, thermalGap, spokeWidth, thermalVias } = pour;
  const { islands, hatch, smoothing } = pour;
  const reliefs = { connection, thermalGap, spokeWidth, thermalVias };
  return { clearance, minWidth, ...reliefs, islands, hatch, smoothing };
}

export function priorityArgument(initial: Argument<number>["initial"]): Argument<number> {
  const base = arg.number("Priority");
  return {
    ...base,
    initial,
    parse(typed, session) {
      const value = base.parse(typed, session);
      if (Number.isInteger(value) && value >= 0 && value <= HIGHEST_PRIORITY) return value;
      throw new Problem(`Priority is a whole number from 0 to ${HIGHEST_PRIORITY}.`);
    },
  };
}

function netArgument({ net, plane }: Pour): Argument<NetName> {
  return plane ? arg.net("Net", () => net) : arg.netOrNone("Net", net);
}

function size(
  name: string,
  label: string,
  field: "clearance" | "minWidth" | "thermalGap" | "spokeWidth",
) {
  return setting(
    name,
    (pour: Pour) => arg.size(label, () => pour[field]),
    (value) => ({ [field]: value }),
  );
}

/** A spoke may be all that joins a pad, so the fab must be able to make it. */
function spokeArgument({ spokeWidth }: Pour): Argument<Length> {
  const base = arg.size("Spoke width", () => spokeWidth);
  return {
    ...base,
    parse(typed, session) {
      const width = base.parse(typed, session);
      const least = session.design.rules.minTrackWidth;
      if (width >= least || width === spokeWidth) return width;
      throw new Problem(
        `A spoke must be as wide as the fab's least track, ${session.view.length(least)}.`,
      );
    },
  };
}

function ofHatch(field: "width" | "gap" | "angle", kind: typeof arg.size): Setting<Pour> {
  return setting(
    `hatch-${field}`,
    (pour: Pour) => kind(`Hatch ${field}`, () => (pour.hatch ?? USUAL_HATCH)[field]),
    (value, { hatch }) => {
      if (!hatch) throw new Problem("A solid pour has no hatch. Make its pattern grid or lines.");
      return { hatch: { ...hatch, [field]: field === "angle" ? normalAngle(value) : value } };
    },
  );
}

function patternOf({ hatch }: Pour) {
  if (!hatch) return "solid";
  return hatch.lines ? "lines" : "grid";
}

function islandsArgument({ islands }: Pour): Argument<Pour["islands"]> {
  const area = arg.number("Islands");
  const least: Argument<number> = {
    label: area.label,
    initial: () => (typeof islands === "number" ? `${islands} mm2` : islands),
    parse(typed, session) {
      const value = area.parse(typed.replace(/mm[2²]\s*$/i, ""), session);
      if (value > 0) return value;
      throw new Problem("Islands: the least area to keep must be above 0 mm2.");
    },
  };
  const either = wordOr(["remove", "keep"], least, "the least area to keep, in mm2");
  const example = { text: "5 mm2", detail: "keep those of at least this area" };
  return {
    ...either,
    suggest: (session, typed) => [...(either.suggest?.(session, typed) ?? []), example],
  };
}

/** `sharp`, or `round` or `chamfer` with a size. */
function cornersArgument({ smoothing }: Pour): Argument<Pour["smoothing"]> {
  const kind = arg.oneOf("Corners", ["sharp", "round", "chamfer"]);
  const radius = arg.size("The size of corners", () => smoothing?.radius);
  return {
    label: kind.label,
    initial: (session) =>
      smoothing
        ? `${smoothing.kind === "fillet" ? "round" : "chamfer"} ${radius.initial?.(session)}`
        : "sharp",
    suggest: () => ["sharp", "round 1mm", "chamfer 1mm"].map((text) => ({ text })),
    parse(typed, session) {
      const [word = "", ...rest] = typed.trim().split(/\s+/);
      const chosen = kind.parse(word, session);
      if (chosen === "sharp") return undefined;
      return {
        kind: chosen === "round" ? "fillet" : chosen,
        radius: rest.length > 0 ? radius.parse(rest.join(" "), session) : USUAL_RADIUS,
      };
    },
  };
}

const ROWS: readonly Setting<Pour>[] = [
  nameSetting(),
  setting("net", netArgument, (net) => ({ net })),
  layersSetting(),
  setting(
    "priority",
    ({ priority }: Pour) => priorityArgument(() => String(priority)),
    (priority) => ({ priority }),
  ),
  size("clearance", "Clearance", "clearance"),
  size("least-width", "Least width", "minWidth"),
  setting(
    "pattern",
    (pour: Pour) => arg.oneOf("Pattern", ["solid", "grid", "lines"], () => patternOf(pour)),
    (pattern, { hatch = USUAL_HATCH }) => ({
      hatch:
        pattern === "solid" ? undefined : { ...hatch, lines: pattern === "lines" || undefined },
    }),
  ),
  ofHatch("width", arg.size),
  ofHatch("gap", arg.size),
  ofHatch("angle", arg.number),
  setting(
    "pads",
    ({ connection }: Pour) =>
      arg.oneOf("Pads", ["thermal", "solid", "holes-only", "none"], () =>
        connection === "thermal-holes" ? "holes-only" : connection,
      ),
    (manner) => ({ connection: manner === "holes-only" ? "thermal-holes" : manner }),
  ),
  setting(
    "vias",
    ({ thermalVias }: Pour) =>
      arg.oneOf("Vias", ["solid", "thermal"], () => (thermalVias ? "thermal" : "solid")),
    (manner) => ({ thermalVias: manner === "thermal" || undefined }),
  ),
  size("thermal-gap", "Thermal gap", "thermalGap"),
  setting("spoke-width", spokeArgument, (spokeWidth) => ({ spokeWidth })),
  setting("islands", islandsArgument, (islands) => ({ islands })),
  setting("corners", cornersArgument, (smoothing) => ({ smoothing })),
];

export const POUR_SETTINGS = ROWS.map(({ name }) => name);

export function checkPour(pour: Pour): void {
  requireCoarseHatch(
    pour,
    pour.contours.flatMap((contour) => flattenContour(contour)),
  );
}

/** A plane belongs to its layer, and its priority follows from how its regions nest. */
export function settingsOfPour({ plane }: Pour): Settings<Pour> {
  const rows = ROWS.filter(({ name }) => !plane || (name !== "layers" && name !== "priority"));
  return { rows, check: checkPour };
}

/** A new region within a plane, with that plane's settings. */
export function regionLike(plane: Pour, net: NetName, contours: Pour["contours"]): Pour {
  const { layers } = plane;
  return { net, layers, contours, priority: 0, ...styleOf(plane), plane: true, stale: true };
}
