import { applyChanges, type Change } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import type { PinType } from "../../design/part-types.ts";
import { type Block, type Direction, PITCH } from "../../design/sheets.ts";
import { Problem } from "../../files/problem.ts";
import { boxCenter, joinBoxes } from "../../geometry/box.ts";
import { plainText } from "../../geometry/font/markup.ts";
import { groupBy } from "../../geometry/group.ts";
import type { Point } from "../../geometry/point.ts";
import { contentsOf } from "../contents.ts";
import { itemBox } from "../extents.ts";
import { hierarchyOf, type Instance, innerPath, instancesOf } from "../hierarchy.ts";
import { netlistOf } from "../nets/netlist.ts";
import type { SheetNet } from "../nets/netlist-types.ts";
import { type Node, wiringOf } from "../nets/wiring.ts";
import { findWire } from "./autowire.ts";
import { addInnerSheet, boxFor, type Port, putItems, rehouse } from "./blocks.ts";
import { Draft } from "./draft.ts";
import { freeName } from "./fragment.ts";
import { labelPin, outletAt, stubFrom } from "./pin-names.ts";
import { changedConnection } from "./same-nets.ts";
import { type Contact, isPin, Survey } from "./survey.ts";
import { prune, tidy } from "./tidy.ts";

/** A net that the selection is on. */
interface Crossing extends Port {
  /** The points of it that go inside, and those that stay. */
  readonly inside: readonly Point[];
  readonly outside: readonly Point[];
  /** It goes on beyond the selection, and so needs a port. */
  readonly leaves: boolean;
  /** Its name is that of a label on this sheet. */
  readonly isLabelled: boolean;
}

/** Moves items onto a new sheet and leaves a block in their place, with every net as it was. */
export function wrap(
  design: Design,
  instance: Instance,
  selected: readonly Id[],
  name: string,
): Change[] {
  const whole = new Draft(design, instance);
  const moved = withTheirWiring(whole, selected);
  const crossings = crossingsOf(whole, moved);
  const ports = crossings.filter((crossing) => crossing.leaves);

  const outer = new Draft(design, instance);
  const inner = addInnerSheet(outer, name, []);
  const blockId = outer.newId();
  const moves = instancesOf(design, instance.sheetId).map(({ path }) => ({
    from: path,
    to: innerPath(path, blockId),
  }));
  const affected = [...rehouse(design, moved, moves)];
  outer.also(
    ...putItems(
      outer.base,
      affected.map(([id, item]) => [id, moved.has(id) ? { ...item, sheet: inner } : item]),
    ),
  );
  for (const id of moved) outer.remove(id);
  prune(outer, outer.touched.values());
  const block: Omit<Block, "sheet"> = {
    kind: "block",
    name,
    inner,
    ...boxFor(ports.map(portOnly), cornerFor(whole, moved, ports)),
  };
  outer.set(blockId, block);
  for (const port of ports) wireOutside(outer, block, port);
  const first = tidy(outer).changes();

  const between = applyChanges(design, first);
  const inside = hierarchyOf(between).byPath.get(innerPath(instance.path, blockId));
  if (!inside) throw new Problem("The hierarchy is at its limit.");
  const second = nameInside(between, inside, crossings);
  const fault = changedConnection(design, applyChanges(between, second));
  if (fault) throw new Problem(`${fault} Mark a block with more room round it.`);
  return [...first, ...second];
}

function portOnly({ name, direction }: Port): Port {
  return { name, direction };
}

/** Ports stay, since they belong to this sheet. Wiring goes along if it reaches only what goes. */
function withTheirWiring(draft: Draft, selected: readonly Id[]): Set<Id> {
  const isPort = (id: Id): boolean => {
    const item = draft.items.get(id);
    return item?.kind === "label" && item.scope === "port";
  };
  const moved = new Set(selected.filter((id) => !isPort(id)));
  const wiring = wiringOf(contentsOf(draft.base, draft.instance.sheetId));
  const contacts = new Survey(draft).contacts.filter(({ item }) => item.kind !== "tap");
  for (const [node, on] of groupBy(contacts, ({ at }) => wiring.nodeAt(at))) {
    const pins = on.filter((contact) => isPin(contact) && !isPower(draft, contact));
    if (
      pins.length === 0 ||
      !pins.every(({ id }) => moved.has(id)) ||
      on.some(({ id }) => isPort(id))
    )
      continue;
    for (const { id } of [...on, ...node.wires]) moved.add(id);
  }
  return moved;
}

function isPower({ base }: Draft, { item }: Contact): boolean {
  return item.kind === "gate" && base.partTypes.get(item.type)?.role === "power";
}

function crossingsOf(draft: Draft, moved: ReadonlySet<Id>): Crossing[] {
  const { base, instance } = draft;
  const wiring = wiringOf(contentsOf(base, instance.sheetId));
  const netlist = netlistOf(base);
  const netAt = (at: Point): SheetNet | undefined => netlist.netsOf(instance, wiring.nodeAt(at))[0];
  const contacts = new Survey(draft).contacts.filter(
    (contact) => isPin(contact) || contact.item.kind === "label",
  );
  const taken = new Set(draft.all("label").map(({ item }) => item.text));
  return [...groupBy(contacts, ({ at }) => netAt(at))].flatMap(([net, on]): Crossing | [] => {
    const inside = on
      .filter((contact) => moved.has(contact.id) && isPin(contact))
      .map(({ at }) => at);
    if (!net || inside.length === 0) return [];
    const outside = on.filter(({ id }) => !moved.has(id)).map(({ at }) => at);
    const pins = net.pins.filter(
      ({ gate }) => gate.instance.path === instance.path && moved.has(gate.id),
    );
    const isGlobal = (node: Node): boolean =>
      on.some(
        (contact) =>
          wiring.nodeAt(contact.at) === node &&
          moved.has(contact.id) &&
          namesGlobally(draft, contact),
      );
    const isCarried =
      inside.every((at) => isGlobal(wiring.nodeAt(at))) &&
      on.every(
        (contact) =>
          moved.has(contact.id) ||
          !inside.some((at) => wiring.nodeAt(at) === wiring.nodeAt(contact.at)),
      );
    if (isCarried) return [];
    const label = on.flatMap(({ item }) => (item.kind === "label" ? item.text : []))[0];
    const name =
      label ?? freeName(net.named ? net.name.replace(/^.*\//, "") : pinTitle(pins), taken);
    taken.add(name);
    const leaves = outside.length > 0 || pins.length < net.pins.length;
    return {
      name,
      direction: directionOf(pins.map((pin) => pin.type)),
      inside,
      outside,
      leaves,
      isLabelled: label !== undefined,
    };
  });
}

function namesGlobally(draft: Draft, contact: Contact): boolean {
  return (
    isPower(draft, contact) || (contact.item.kind === "label" && contact.item.scope === "global")
  );
}

function pinTitle(pins: SheetNet["pins"]): string {
  return pins.map(({ name }) => plainText(name)).find((name) => /^\w+$/.test(name)) ?? "P1";
}

function directionOf(types: readonly PinType[]): Direction {
  if (types.includes("output")) return "output";
  if (types.includes("bidirectional")) return "bidirectional";
  return types.includes("input") ? "input" : "passive";
}

function cornerFor(draft: Draft, moved: ReadonlySet<Id>, ports: readonly Port[]): Point {
  const entries = contentsOf(draft.base, draft.instance.sheetId).filter(
    (entry) => moved.has(entry.id) && isPin(entry),
  );
  if (entries.length === 0) throw new Problem("There is no part in the block.");
  const center = boxCenter(
    joinBoxes(entries.map((entry) => itemBox(draft.base, draft.instance, entry))),
  );
  const { size } = boxFor(ports, center);
  const snap = (value: number): number => Math.round(value / PITCH) * PITCH;
  return { x: snap(center.x - size.x / 2), y: snap(center.y - size.y / 2) };
}

/** One point for each run of wire that the points are on now. */
function separateRuns(draft: Draft, points: readonly Point[]): { at: Point; node: Node }[] {
  const wiring = wiringOf([...draft.items].map(([id, item]) => ({ id, item })));
  return [...new Map(points.map((at) => [wiring.nodeAt(at), at]))].map(([node, at]) => ({
    at,
    node,
  }));
}

function wireOutside(
  draft: Draft,
  block: Pick<Block, "pins">,
  { name, outside, isLabelled }: Crossing,
): void {
  const from = block.pins.find((pin) => pin.name === name)?.at;
  if (!from) return;
  const unnamed = separateRuns(draft, outside).filter(
    ({ node }) => !node.labels.some(({ item }) => item.text === name),
  );
  let needsLabel = isLabelled || outside.length === 0;
  for (const { at, node } of unnamed) {
    const goals = node.wires.map(({ id }) => id);
    const corners = isLabelled ? undefined : findWire(draft, { from, to: at, goals });
    if (corners) draft.addWires(corners);
    else nameAt(draft, at, name);
    needsLabel ||= !corners;
  }
  if (needsLabel) nameAt(draft, from, name);
}

function nameAt(draft: Draft, at: Point, text: string): void {
  const outlet = outletAt(draft, at);
  if (outlet) labelPin(draft, outlet, text);
  else draft.add({ kind: "label", scope: "local", text, at, angle: 0 });
}

function nameInside(design: Design, instance: Instance, crossings: readonly Crossing[]): Change[] {
  const draft = new Draft(design, instance);
  for (const { id, item } of draft.all("wire")) draft.set(id, item);
  prune(draft, draft.touched.values());
  for (const { name: text, direction, inside, leaves } of crossings) {
    const runs = separateRuns(draft, inside);
    for (const { at, node } of leaves || runs.length > 1 ? runs : []) {
      const scope = leaves ? "port" : "local";
      const label = node.labels.find(({ item }) => item.text === text && item.scope === "local");
      const outlet = outletAt(draft, at) ?? { at, angle: 0 };
      if (label) draft.set(label.id, { ...label.item, scope, direction });
      else
        draft.add({
          kind: "label",
          scope,
          text,
          direction,
          at: stubFrom(draft, outlet),
          angle: outlet.angle,
        });
    }
  }
  return tidy(draft).changes();
}
