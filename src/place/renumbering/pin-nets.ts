import { allNets } from "../../board/blocks/extract.ts";
import type { NetName } from "../../design/artwork.ts";
import { type Change, put, remove } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { withNets } from "../../live/pad-nets.ts";
import type { WasIs } from "../../live/renumber.ts";
import { netlistOf } from "../../schematic/nets/netlist.ts";

/** It changes the names in every record, all at once, so nothing follows from it. */
export function renameNets(design: Design, renames: ReadonlyMap<NetName, NetName>): Change[] {
  const changes: Change[] = [];
  for (const [id, part] of design.parts) {
    const pads = Object.entries(part.padNets);
    const revised = withNets(
      part,
      pads.map(([key, net]) => [key, renames.get(net) ?? net]),
    );
    if (revised !== part) changes.push(put(design, "parts", id, revised));
  }
  for (const table of ["tracks", "vias", "pours", "graphics"] as const) {
    for (const [id, record] of design[table]) {
      const net = renames.get(record.net ?? "");
      if (net) changes.push(put(design, table, id, { ...record, net }));
    }
  }
  return [...changes, ...movedSettings(design, renames)];
}

/** Nets such as `Net-(R1-Pad2)` take the new references of their parts. */
export function pinNetNames(design: Design, names: readonly WasIs[]): Map<NetName, NetName> {
  const { byName } = netlistOf(design);
  const renames = new Map<NetName, NetName>();
  for (const { id, was, is } of names) {
    for (const net of Object.values(design.parts.get(id)?.padNets ?? {})) {
      const [head = ""] = /^(Net|unconnected)-\(/.exec(net) ?? [];
      const tail = net.slice(head.length + was.length);
      // The letters are those of a gate, as in `Net-(U1B-Q)`.
      const isAfterPin = head !== "" && net.startsWith(head + was) && /^[A-Z]*-.*\)/.test(tail);
      if (isAfterPin && !byName.get(net)?.named) renames.set(net, head + is + tail);
    }
  }
  const taken = new Set([...allNets(design), ...byName.keys()].filter((net) => !renames.has(net)));
  for (const [net, wanted] of renames) {
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`;
    taken.add(name);
    renames.set(net, name);
  }
  return renames;
}

function movedSettings(design: Design, renames: ReadonlyMap<NetName, NetName>): Change[] {
  const heirs = new Map(Array.from(renames, ([from, to]) => [to, design.nets.get(from)]));
  return [...new Set([...renames.keys(), ...heirs.keys()])].flatMap((id) => {
    const settings = heirs.get(id);
    if (settings) return put(design, "nets", id, settings);
    return design.nets.has(id) ? remove(design, { table: "nets", id }) : [];
  });
}
