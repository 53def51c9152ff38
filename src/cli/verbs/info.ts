import { statisticsOf } from "../../board/statistics.ts";
import { MM } from "../../geometry/units.ts";
import { read, withFreshPours } from "../designs.ts";
import { print, printJson } from "../report.ts";

export async function info(file: string, flags: { json?: boolean }): Promise<void> {
  const design = await withFreshPours((await read(file)).design);
  const { parts, nets, pads, tracks, vias, open, airlineLength, copperLayers } =
    statisticsOf(design);
  const airlineMm = Number((airlineLength / MM).toFixed(3));
  // A design is a board alone: the model has no table of sheets.
  const figures = { parts, nets, pads, tracks, vias, open, airlineMm, sheets: 0, copperLayers };
  if (flags.json) return printJson(figures);
  const labels: Record<string, string> = {
    airlineMm: "airlines, mm",
    copperLayers: "copper layers",
  };
  print(
    ...Object.entries(figures).map(
      ([name, value]) => `${(labels[name] ?? name).padEnd(15)}${value}`,
    ),
  );
}
