import type { NetName } from "../design/artwork.ts";
import { applyChanges, type Change, put } from "../design/change.ts";
import type { Design } from "../design/design.ts";
import { Problem } from "../files/problem.ts";
import { meansOpen } from "../schematic/checks/survey.ts";
import { contentsOf } from "../schematic/contents.ts";
import { netlistOf } from "../schematic/nets/netlist.ts";
import type { SheetNet } from "../schematic/nets/netlist-types.ts";
import { wiringOf } from "../schematic/nets/wiring.ts";
import { addLabel, labelTextOf, rewriteNames } from "./labels.ts";
import { heldNames, withNets } from "./pad-nets.ts";
import { regrouping } from "./regrouping.ts";

export interface Renaming {
  readonly changes: readonly Change[];
  /** The net that has the name already, and that this one would be joined to. */
  readonly joins?: NetName;
}

/** For a net that no sheet draws. Its class goes along when the edit is followed. */
export function renameOnBoard(design: Design, from: NetName, to: NetName): Renaming {
  const changes: Change[] = [];
  let isTaken = heldNames(design).has(to) || netlistOf(design).byName.has(to);
  for (const [id, part] of design.parts) {
    const keys = Object.keys(part.padNets).filter((key) => part.padNets[key] === from);
    const nets = keys.map((key) => [key, to] as const);
    if (keys.length > 0) changes.push(put(design, "parts", id, withNets(part, nets)));
  }
  for (const table of ["tracks", "vias", "pours", "graphics"] as const) {
    for (const [id, record] of design[table]) {
      if (record.net === from) changes.push(put(design, table, id, { ...record, net: to }));
      isTaken ||= record.net === to;
    }
  }
  return { changes, joins: isTaken ? to : undefined };
}

/**
 * Rewrites what names the net. Where that would cut it, as with the member of a bus, a label is
 * added that outranks the old name. Each way is tried on a copy, and must change nothing else.
 */
export function renameOnSheets(design: Design, net: SheetNet, name: NetName): Renaming {
  const text = labelTextOf(net, name);
  if (meansOpen(text)) throw new Problem(`${text} says that a pin is open, so no net can have it.`);
  const ways = [
    () => (net.named ? rewriteNames(design, net, text) : []),
    () => addLabel(design, net, text, "local"),
    () => addLabel(design, net, text, "global"),
  ];
  for (const way of ways) {
    const changes = way();
    const renaming = changes.length > 0 && judge(design, changes, net, text);
    if (renaming) return renaming;
  }
  throw new Problem(`No label can give this net the name ${name} and leave its pins as they are.`);
}

function judge(
  design: Design,
  changes: readonly Change[],
  net: SheetNet,
  text: string,
): Renaming | undefined {
  const trial = applyChanges(design, changes);
  const groups = regrouping(design, trial);
  const heir = heirOf(trial, net);
  if (!groups || !heir?.named) return undefined;
  const joined = (groups.get(heir) ?? []).filter((other) => other !== net);
  const namesake = joined.find((other) => labelTextOf(other) === text);
  if (labelTextOf(heir) !== text) return undefined;
  // On a sheet that is used several times, the same happens in each use.
  const isAskedFor = (nets: readonly SheetNet[]): boolean =>
    nets.filter((each) => labelTextOf(each) !== text).length <= 1;
  if (![...groups.values()].every(isAskedFor)) return undefined;
  const isTaken = netlistOf(design).byName.has(heir.name) || heldNames(design).has(heir.name);
  return { changes, joins: namesake?.name ?? (isTaken ? heir.name : undefined) };
}

function heirOf(trial: Design, { pads: [pad], stretches: [stretch] }: SheetNet) {
  const netlist = netlistOf(trial);
  if (pad) return netlist.netOfPad(pad.part, pad.number);
  if (!stretch) return undefined;
  const { instance, node } = stretch;
  const moved = wiringOf(contentsOf(trial, instance.sheetId)).nodeAt(node.at);
  return netlist.netsOf(instance, moved)[0];
}
