import { isShort } from "../../../board/blocks/faults.ts";
import { type BoardRecord, netsOfRecord, recordOf } from "../../../board/blocks/records.ts";
import { copperOf } from "../../../board/copper.ts";
import { violationsOf } from "../../../board/violations.ts";
import { type Change, nextId, put } from "../../../design/change.ts";
import type { Design, Id, Table } from "../../../design/design.ts";
import { findingText } from "../../../design/finding.ts";
import { ALL_COPPER, copperStack, isCopper, type Layer } from "../../../design/layers.ts";
import type { Part } from "../../../design/parts.ts";
import { valueKey } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import { listDifference } from "../../../geometry/list-difference.ts";
import { memo } from "../../../geometry/memo.ts";
import { follow } from "../../../live/follow.ts";
import { withNets } from "../../../live/pad-nets.ts";
import { prefixOf, References } from "../../../live/references.ts";
import { confirms } from "../../confirm.ts";
import { count, nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { isUnnumbered } from "../blocks/copier.ts";
import { binOf, type Deleted } from "./bin.ts";
import { NetsSince } from "./nets.ts";

/** Gathers the changes that put deleted things back, under new ids, since their own may be taken. */
class Return {
  readonly changes: Change[] = [];
  readonly ids = new Map<Deleted, Id>();
  private readonly nextIds = new Map<Table, number>();
  private references: References | undefined;

  constructor(private readonly design: Design) {}

  add(thing: Deleted, nets: NetsSince): void {
    const { design } = this;
    const { table, id, batch } = thing;
    const record = recordOf(batch, thing);
    if (!record) return;
    const lost = lostLayer(design, record);
    if (lost) throw new Problem(`The board no longer has ${lost}.`);
    if (this.isThere(table, renamed(record, nets))) return;
    const newId = this.takeId(table);
    this.ids.set(thing, newId);
    const unfilled = "priority" in record ? { ...record, stale: true } : record;
    const named =
      "padNets" in record ? { ...record, reference: this.referenceFor(thing, record) } : unfilled;
    this.changes.push(put(design, table, newId, renamed(named, nets)));
    if ("padNets" in record) this.addBelongings(batch, record, id, newId);
  }

  /** The same segment or via may have been laid again. */
  private isThere(table: Table, record: BoardRecord): boolean {
    if (table !== "tracks" && table !== "vias") return false;
    return routingIn(this.design).has(routingKey(record));
  }

  /** A part that is on no sheet takes a free reference if its own has gone to another. */
  private referenceFor(thing: Deleted, part: Part): string {
    if (!hasNamesake(this.design, thing, part)) return part.reference;
    if (thing.batch.items.size > 0)
      throw new Problem(`Another part is called ${part.reference}. Rename that one first.`);
    this.references ??= new References([
      ...this.design.parts.values(),
      ...thing.batch.parts.values(),
    ]);
    return this.references.take(prefixOf(part.reference));
  }

  private takeId(table: Table): Id {
    const id = this.nextIds.get(table) ?? nextId(this.design, table);
    this.nextIds.set(table, id + 1);
    return String(id);
  }

  /** A footprint or type that the design has under that name holds, as it would for a new part. */
  private addBelongings(batch: Design, part: Part, oldId: Id, id: Id): void {
    const { design, changes } = this;
    const footprint = batch.footprints.get(part.footprint ?? "");
    if (footprint && part.footprint && !design.footprints.has(part.footprint))
      changes.push(put(design, "footprints", part.footprint, footprint));
    for (const gate of batch.items.values()) {
      if (gate.kind !== "gate" || !design.sheets.has(gate.sheet)) continue;
      const own = Object.entries(gate.uses).filter(([, use]) => use.part === oldId);
      if (own.length === 0) continue;
      const uses = Object.fromEntries(own.map(([path, use]) => [path, { ...use, part: id }]));
      changes.push(put(design, "items", this.takeId("items"), { ...gate, uses }));
      const type = batch.partTypes.get(gate.type);
      if (type && !design.partTypes.has(gate.type))
        changes.push(put(design, "partTypes", gate.type, type));
    }
  }
}

function lostLayer({ setup }: Design, record: BoardRecord): Layer | undefined {
  const stack = copperStack(setup.copperLayers);
  const isLost = (layer: Layer): boolean =>
    isCopper(layer) && layer !== ALL_COPPER && !stack.includes(layer);
  if ("layers" in record) return record.layers.every(isLost) ? record.layers[0] : undefined;
  if ("drill" in record) return [record.from, record.to].find(isLost);
  return "layer" in record && isLost(record.layer) ? record.layer : undefined;
}

function renamed(record: BoardRecord, nets: NetsSince): BoardRecord {
  if ("padNets" in record) {
    const pads = Object.entries(record.padNets);
    return withNets(
      record,
      pads.map(([key, net]) => [key, nets.nameOf(net)]),
    );
  }
  return "net" in record && record.net ? { ...record, net: nets.nameOf(record.net) } : record;
}

/** Holes and logos that shared a reference before may do so again. */
function hasNamesake(design: Design, { witnesses }: Deleted, { reference }: Part): boolean {
  const namesakesIn = (parts: Design["parts"]): number =>
    [...parts.values()].filter((it) => it.reference.toUpperCase() === reference.toUpperCase())
      .length;
  return !isUnnumbered(reference) && namesakesIn(design.parts) >= namesakesIn(witnesses);
}

const routingIn = memo(
  ({ tracks, vias }: Design) => new Set([...tracks.values(), ...vias.values()].map(routingKey)),
);

/** The same whichever way round a segment runs. */
function routingKey(record: BoardRecord): string {
  const plain = { ...record, foreign: undefined, locked: undefined };
  if (!("start" in record)) return valueKey(plain);
  return (
    [valueKey(plain), valueKey({ ...plain, start: record.end, end: record.start })].sort()[0] ?? ""
  );
}

/** The board may have changed where they were. */
function firstShort(before: Design, after: Design): string | undefined {
  for (const item of listDifference(copperOf(before), copperOf(after)).added) {
    if (item.kind === "fill") continue;
    const short = violationsOf(after, item, { ignoreFills: true }).find(isShort);
    if (short) return findingText(short);
  }
  return undefined;
}

/** The sheets see to the nets of the parts that they show. */
function firstMerger(things: readonly Deleted[], nets: NetsSince): string | undefined {
  const net = things
    .filter(({ table, batch }) => table === "parts" && batch.items.size === 0)
    .flatMap((thing) => netsOfRecord(recordOf(thing.batch, thing)))
    .find((each) => nets.isUsurped(each));
  return net && `${net} joins another net that has taken its name`;
}

/** Puts things of one deletion back as one undo step, after asking if that joins nets. */
export async function restore(session: Session, things: readonly Deleted[]): Promise<void> {
  const { design, boardView, footprints } = session;
  const [first] = things;
  if (!first) return;
  const returning = new Return(design);
  const outcome = (): Design => follow(design, [...returning.changes], { footprints }).design;
  const nets = new NetsSince(first, design);
  for (const thing of things) if (thing.table === "parts") returning.add(thing, nets);
  // Copper goes by the nets that its parts have once they are back, which the sheets may decide.
  const settled = new NetsSince(first, outcome());
  for (const thing of things) if (thing.table !== "parts") returning.add(thing, settled);
  const doubt = firstShort(design, outcome()) ?? firstMerger(things, nets);
  if (doubt && !(await confirms(session, `Then ${doubt}. Undelete anyway?`))) return;
  const name = things.length === 1 ? nameOf(first.batch, first) : count(things.length, "thing");
  session.commit(`undelete ${name}`, returning.changes);
  for (const [thing, id] of returning.ids) {
    const record = session.design[thing.table].get(id);
    if (record) binOf(boardView).note(thing, record);
  }
  binOf(boardView).remove(things);
  const [id = ""] = returning.ids.values();
  const isPart = things.length === 1 && first.table === "parts";
  const now = isPart ? nameOf(session.design, { table: "parts", id }) : name;
  const there = things.length - returning.ids.size;
  session.say(
    `Undeleted ${name}${now === name ? "" : ` as ${now}`}${there > 0 ? `, of which ${there} had been laid again` : ""}.`,
  );
}
