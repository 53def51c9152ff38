import { netsFromCopper, padsByNet } from "../../board/nets.ts";
import type { NetName } from "../../design/artwork.ts";
import { compareNames, type Design } from "../../design/design.ts";
import { problemAt } from "../../files/problem.ts";
import { netlistOf } from "../../schematic/nets/netlist.ts";
import { read, withFreshPours } from "../designs.ts";
import { print, printJson } from "../report.ts";

type PadsByNet = ReadonlyMap<NetName, readonly { readonly name: string }[]>;

export async function nets(file: string, flags: { json?: boolean; from?: string }): Promise<void> {
  const { design } = await read(file);
  const source = flags.from ?? (hasOnlySheets(design) ? "sheets" : "board");
  if (source === "sheets" && design.sheets.size === 0)
    throw problemAt(file, undefined, "the design has no sheets, only a board");
  const listed = [...(await netsFrom(source, design))]
    .map(([net, pads]) => [net, [...new Set(pads.map((pad) => pad.name))].sort()] as const)
    .sort(([a], [b]) => compareNames(a, b));
  if (flags.json) printJson(Object.fromEntries(listed));
  else print(...listed.map(([net, pads]) => `${net}: ${pads.sort(compareNames).join(" ")}`));
}

/** Whether the board has nothing to say about nets and pads, because no part has a footprint. */
export function hasOnlySheets({ sheets, parts }: Design): boolean {
  return sheets.size > 0 && [...parts.values()].every((part) => part.footprint === undefined);
}

/** Those that have a name and a pad. */
export function netsFromSheets(design: Design): PadsByNet {
  const withPads = [...netlistOf(design).byName].filter(([, net]) => net.pads.length > 0);
  return new Map(withPads.map(([name, net]) => [name, net.pads]));
}

async function netsFrom(source: string, design: Design): Promise<PadsByNet> {
  if (source === "sheets") return netsFromSheets(design);
  return source === "copper" ? netsFromCopper(await withFreshPours(design)) : padsByNet(design);
}
