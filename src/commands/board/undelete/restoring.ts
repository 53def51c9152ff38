import { copperOf } from "../../../board/copper.ts";
import { violationsOf } from "../../../board/violations.ts";
import { applyChanges, type Change, nextId, put } from "../../../design/change.ts";
import { type Design, type Id, type Table, tableOf } from "../../../design/design.ts";
import { findingText } from "../../../design/finding.ts";
import { copperStack, isCopper } from "../../../design/layers.ts";
import type { Part } from "../../../design/parts.ts";
import { Problem } from "../../../files/problem.ts";
import { listDifference } from "../../../geometry/list-difference.ts";
import { checkReference } from "../../../live/references.ts";
import { confirms } from "../../confirm.ts";
import { count, nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { binOf, type Deleted } from "./bin.ts";

/** Gathers the changes that put deleted things back, under new ids, since their own may be taken. */
class Return {
  readonly changes: Change[] = [];
  private readonly nextIds = new Map<Table, number>();

  constructor(private readonly design: Design) {}

  add({ table, id, batch }: Deleted): Id {
    const { design } = this;
    const newId = this.takeId(table);
    const record = tableOf(batch, table).get(id);
    if (!record) return newId;
    const layers =
      "layer" in record ? [record.layer] : "from" in record ? [record.from, record.to] : [];
    const stack = copperStack(design.setup.copperLayers);
    const lost = layers.find(
      (layer) => isCopper(layer) && layer[0] !== "*" && !stack.includes(layer),
    );
    if (lost) throw new Problem(`The board no longer has ${lost}.`);
    const pour = table === "pours" && batch.pours.get(id);
    this.changes.push(put(design, table, newId, pour ? { ...pour, stale: true } : record));
    const part = table === "parts" && batch.parts.get(id);
    if (part) this.addBelongings(batch, part, id, newId);
    return newId;
  }

  private takeId(table: Table): Id {
    const id = this.nextIds.get(table) ?? nextId(this.design, table);
    this.nextIds.set(table, id + 1);
    return String(id);
  }

  /** A footprint or type that the design has under that name holds, as it would for a new part. */
  private addBelongings(batch: Design, part: Part, oldId: Id, id: Id): void {
    const { design, changes } = this;
    checkReference(design, id, part.reference);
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

/** The board may have changed where they were. */
function firstShort(before: Design, after: Design): string | undefined {
  for (const item of listDifference(copperOf(before), copperOf(after)).added) {
    const short = violationsOf(after, item, { ignoreFills: true }).find(
      ({ rule }) => rule === "short",
    );
    if (short && item.kind !== "fill") return findingText(short);
  }
  return undefined;
}

/** Puts things back as one undo step, after asking if that makes a short. */
export async function restore(session: Session, things: readonly Deleted[]): Promise<void> {
  const { design, boardView } = session;
  const [first] = things;
  if (!first) return;
  const returning = new Return(design);
  const ids = things.map((thing) => returning.add(thing));
  const { changes } = returning;
  const short = firstShort(design, applyChanges(design, changes));
  if (short && !(await confirms(session, `Then ${short}. Undelete anyway?`))) return;
  const name = things.length === 1 ? nameOf(first.batch, first) : count(things.length, "thing");
  session.commit(`undelete ${name}`, changes);
  things.forEach((thing, index) => {
    const record = session.design[thing.table].get(ids[index] ?? "");
    if (record) binOf(boardView).noteReturn(thing, record);
  });
  binOf(boardView).remove(things);
  session.say(`Undeleted ${name}.`);
}
