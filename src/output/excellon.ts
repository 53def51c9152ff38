import type { Figure } from "../drawing/figure.ts";
import type { Point } from "../geometry/point.ts";
import type { Shape } from "../geometry/shape.ts";
import { type Length, MM } from "../geometry/units.ts";

/** Drill files count in micrometres. */
const STEP: Length = 1000;

interface Tool {
  readonly diameter: Length;
  readonly purpose: string;
  /** A set, so that a hole is drilled once however many pads share it. */
  readonly hits: Set<string>;
}

/**
 * An Excellon file of the holes among some figures: metric, absolute and with decimal points, so
 * that no reader has to guess a format. Attributes are comments. `plating` is such as `Plated,PTH`.
 */
export function excellon(
  holes: readonly Figure[],
  plating: string,
  fileAttributes: Readonly<Record<string, string>>,
): string {
  const tools = toolsFor(holes);
  const header = Object.entries(fileAttributes).map(([name, value]) => `; #@! TF.${name},${value}`);
  const table = tools.flatMap(({ diameter, purpose }, index) => [
    `; #@! TA.AperFunction,${plating},${purpose}`,
    `T${index + 1}C${decimal(diameter)}`,
  ]);
  const work = tools.flatMap(({ hits }, index) => [`T${index + 1}`, ...hits]);
  const lines = ["M48", ...header, "FMAT,2", "METRIC", ...table, "%", "G90", "G05", ...work, "M30"];
  return `${lines.join("\n")}\n`;
}

function toolsFor(holes: readonly Figure[]): Tool[] {
  const tools = new Map<string, Tool>();
  const leftFirst = holes.toSorted((a, b) => a.box.minX - b.box.minX || a.box.minY - b.box.minY);
  for (const { role, shapes } of leftFirst) {
    for (const shape of shapes) {
      const diameter = Math.round(shape.width / STEP) * STEP;
      if (diameter <= 0) continue;
      const purpose = role === "via" ? "ViaDrill" : "ComponentDrill";
      const key = `${diameter} ${purpose}`;
      const tool = tools.get(key) ?? { diameter, purpose, hits: new Set() };
      tools.set(key, tool);
      tool.hits.add(hit(shape));
    }
  }
  return [...tools.values()].sort((a, b) => a.diameter - b.diameter);
}

/** A slot is routed: go to one end, lower the tool, cut to the other, lift, and drill again. */
function hit(shape: Shape): string {
  if (shape.kind === "dot") return position(shape.at);
  if (shape.kind !== "line") throw new Error(`a hole cannot be a ${shape.kind}`);
  const [start, end] = [position(shape.start), position(shape.end)];
  return start === end ? start : [`G00${start}`, "M15", `G01${end}`, "M16", "G05"].join("\n");
}

function position({ x, y }: Point): string {
  return `X${decimal(x)}Y${decimal(-y)}`;
}

function decimal(length: Length): string {
  return ((Math.round(length / STEP) * STEP) / MM + 0).toFixed(3);
}
