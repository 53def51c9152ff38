import { dirname } from "node:path";
import type { Design, Id } from "../../../../design/design.ts";
import type { JsonObject } from "../../../../design/foreign.ts";
import { Problem } from "../../../../files/problem.ts";
import { netlistOf } from "../../../../schematic/nets/netlist.ts";
import type { Reading } from "../../../format.ts";
import { Notes } from "../../notes.ts";
import { asObject, asStrings, foreignOf, residueOf } from "../../residue.ts";
import { newLink } from "../links.ts";
import { noteFaults } from "./faults.ts";
import { Gathering } from "./gather.ts";
import { stemOf, type TopSheet } from "./locate.ts";
import { occurrencesOf } from "./occurrences.ts";
import { pack } from "./pack.ts";

export interface Schematic {
  /** Any file that has the project's name. */
  readonly member: string;
  readonly settings: JsonObject | undefined;
  readonly tops: readonly TopSheet[];
  /** The sheet file that the user named, which must be sound. */
  readonly wanted?: string;
}

/** Adds a project's sheets to its board, whose own parts and nets stay as they are. */
export function withSheets(board: Reading, { member, settings, tops, wanted }: Schematic): Reading {
  const gathering = new Gathering(dirname(member), board.design.about.variables, new Notes());
  gathering.gather(tops);
  const asked = wanted === undefined ? undefined : gathering.outcomeOf(wanted);
  if (asked instanceof Problem) throw asked;
  const sheets = withProjectAliases(gathering.sheets, settings);
  const drawn = { ...board.design, sheets, items: gathering.items };
  const packed = pack(drawn, occurrencesOf(drawn, gathering, stemOf(member)), gathering);
  noteFaults(packed, gathering);
  return {
    design: withSheetNets(withFoundLinks(packed)),
    notes: [...board.notes, ...gathering.notes.all()],
    sources: [...board.sources, ...gathering.sources],
    sheet: asked?.id,
  };
}

/** KiCad 10 keeps bus aliases in the project. Here the first page holds them. */
function withProjectAliases(
  sheets: Design["sheets"],
  settings: JsonObject | undefined,
): Design["sheets"] {
  const aliases = Object.entries(asObject(asObject(settings?.schematic).bus_aliases));
  const [[id, page] = []] = sheets;
  if (aliases.length === 0 || id === undefined || !page) return sheets;
  const listed = Object.fromEntries(aliases.map(([name, members]) => [name, asStrings(members)]));
  return new Map(sheets).set(id, { ...page, busAliases: { ...page.busAliases, ...listed } });
}

/** Remembers the symbol of each footprint that was matched by its reference alone. */
function withFoundLinks(design: Design): Design {
  const parts = new Map(design.parts);
  for (const [id, part] of design.parts) {
    const symbol = part.footprint === undefined ? undefined : newLink(design, id, part);
    if (symbol) parts.set(id, { ...part, foreign: foreignOf({ ...residueOf(part), symbol }) });
  }
  const isSame = [...parts].every(([id, part]) => part === design.parts.get(id));
  return isSame ? design : { ...design, parts };
}

/** Parts that are not on the board have only the sheets to say which nets they are on. */
function withSheetNets(design: Design): Design {
  const padNets = new Map<Id, [string, string][]>();
  for (const [id, part] of design.parts) if (part.footprint === undefined) padNets.set(id, []);
  if (padNets.size === 0) return design;
  for (const { name, pads } of netlistOf(design).nets) {
    if (name !== "") for (const { part, number } of pads) padNets.get(part)?.push([number, name]);
  }
  const parts = new Map(design.parts);
  for (const [id, part] of design.parts) {
    const entries = padNets.get(id);
    if (entries) parts.set(id, { ...part, padNets: Object.fromEntries(entries) });
  }
  return { ...design, parts };
}
