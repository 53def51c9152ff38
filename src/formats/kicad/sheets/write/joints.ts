import type { Design } from "../../../../design/design.ts";
import type { Junction } from "../../../../design/sheets.ts";
import { groupBy } from "../../../../geometry/group.ts";
import { type Point, samePoint } from "../../../../geometry/point.ts";
import { contentsOf } from "../../../../schematic/contents.ts";
import type { Instance } from "../../../../schematic/hierarchy.ts";
import { type Node, pointKey, wiringOf } from "../../../../schematic/nets/wiring.ts";
import { gatesOn } from "../../../../schematic/placed-gate.ts";

/** Where its labels and block pins are. */
export function namedPoints({ labels, blockPins }: Node): Point[] {
  return [...labels.map(({ item }) => item.at), ...blockPins.map(({ pin }) => pin.at)];
}

export function endsOf({ wires }: Node): Point[] {
  return wires.flatMap(({ item }) => (item.kind === "wire" ? [item.start, item.end] : []));
}

/**
 * The junctions that KiCad 6 needs along wires to join what is joined without them here. It puts a
 * label on only the first thing that it finds under it, and forgets the ends of wires that overlap.
 */
export function neededJunctions(plain: Design, instance: Instance): Junction[] {
  const sheet = instance.sheetId;
  const wiring = wiringOf(contentsOf(plain, sheet));
  const pins = gatesOn(plain, instance).flatMap((gate) => gate.pins.map(({ at }) => pointKey(at)));
  const pinPoints = new Set(pins);
  const isAlong = (node: Node, at: Point): boolean => {
    const wires = wiring.wiresAt(at);
    const passes = wires.some(({ item }) => !samePoint(item.start, at) && !samePoint(item.end, at));
    return passes && wires.every(({ id }) => wiring.nodeOf(id) === node);
  };
  const isCrowded = (at: Point, count: number): boolean =>
    count > 1 || pinPoints.has(pointKey(at)) || wiring.wiresAt(at).length > 1;
  return wiring.nodes.flatMap((node) => {
    const labels = node.labels.map(({ item }) => item.at);
    const joints = new Set([...labels, ...endsOf(node)].map(pointKey));
    const places = groupBy([...namedPoints(node), ...endsOf(node)], pointKey);
    return [...places].flatMap(([key, [at, ...others]]): Junction[] => {
      const isNeeded =
        at && joints.has(key) && isAlong(node, at) && isCrowded(at, others.length + 1);
      return isNeeded ? [{ kind: "junction", sheet, at }] : [];
    });
  });
}
