import { statisticsOf } from "../../board/statistics.ts";
import type { Design } from "../../design/design.ts";
import { MM } from "../../geometry/units.ts";
import { hierarchyOf } from "../../schematic/hierarchy.ts";
import { netlistOf } from "../../schematic/nets/netlist.ts";
import { read, withFreshPours } from "../designs.ts";
import { print, printJson } from "../report.ts";
import { hasOnlySheets, netsFromSheets } from "./nets.ts";

export async function info(file: string, flags: { json?: boolean }): Promise<void> {
  const design = await withFreshPours((await read(file)).design);
  const board = statisticsOf(design);
  const { parts, tracks, vias, open, copperLayers } = board;
  const { nets, pads } = hasOnlySheets(design) ? countsFromSheets(design) : board;
  const airlineMm = Number((board.airlineLength / MM).toFixed(3));
  const sheets = hierarchyOf(design).instances.length;
  const figures = { parts, nets, pads, tracks, vias, open, airlineMm, sheets, copperLayers };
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

function countsFromSheets(design: Design): { nets: number; pads: number } {
  const pads = netlistOf(design).nets.reduce((sum, net) => sum + net.pads.length, 0);
  return { nets: netsFromSheets(design).size, pads };
}
