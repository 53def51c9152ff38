import { netsFromCopper, padsByNet } from "../../board/nets.ts";
import { compareNames } from "../../design/design.ts";
import { problemAt } from "../../files/problem.ts";
import { read, withFreshPours } from "../designs.ts";
import { print, printJson } from "../report.ts";

export async function nets(file: string, flags: { json?: boolean; from?: string }): Promise<void> {
  const { design } = await read(file);
  if (flags.from === "sheets")
    throw problemAt(file, undefined, "the design has no sheets, only a board");
  const netlist =
    flags.from === "copper" ? netsFromCopper(await withFreshPours(design)) : padsByNet(design);
  const listed = [...netlist]
    .map(([net, pads]) => [net, [...new Set(pads.map((pad) => pad.name))].sort()] as const)
    .sort(([a], [b]) => compareNames(a, b));
  if (flags.json) printJson(Object.fromEntries(listed));
  else print(...listed.map(([net, pads]) => `${net}: ${pads.sort(compareNames).join(" ")}`));
}
