import { Belongings } from "../../../board/blocks/belongings.ts";
import { allNets, netsIn } from "../../../board/blocks/extract.ts";
import { raisePours } from "../../../board/blocks/raising.ts";
import {
  ALL_KINDS,
  allRecords,
  type BoardRecord,
  recordOf,
} from "../../../board/blocks/records.ts";
import { putAnnotation } from "../../../board/drafting/annotations.ts";
import type { NetName } from "../../../design/artwork.ts";
import { applyChanges, type Change, nextId, put } from "../../../design/change.ts";
import {
  type Design,
  emptyDesign,
  type Id,
  type Ref,
  sortedByName,
  type Table,
} from "../../../design/design.ts";
import type { Part } from "../../../design/parts.ts";
import { memo } from "../../../geometry/memo.ts";
import { prefixOf, References } from "../../../live/references.ts";
import { isAutomatic, netlistOf } from "../../../schematic/nets/netlist.ts";
import { type Motion, reposition } from "../../tools/reposition.ts";

/** Every net that the board or the sheets have. */
export const boardNets = memo((design: Design): ReadonlySet<NetName> => {
  const parts = Array.from(design.parts.keys(), (id): Ref => ({ table: "parts", id }));
  const drawn = design.sheets.size > 0 ? netlistOf(design).nets.map(({ name }) => name) : [];
  return new Set([...netsIn(design, [...parts, ...allRecords(design)]), ...drawn]);
});

/** Holes and logos that have no number, such as `REF**`, may share a reference. */
export function isUnnumbered(reference: string): boolean {
  return /^$|\*$/.test(reference);
}

/** One copy of a block, with ids, references and nets that are free on the board. */
export interface Copy {
  /** It holds only the copy, where the block lay. */
  readonly design: Design;
  readonly refs: readonly Ref[];
  /** What the board needs beside those records: footprints, classes and the settings of nets. */
  readonly needs: readonly Change[];
}

/** Adds a copy to the board, taken through a motion. */
export function placeCopy(board: Design, { design, refs, needs }: Copy, motion: Motion): Change[] {
  const moved = applyChanges(
    design,
    refs.flatMap((ref) => reposition(design, ref, motion)),
  );
  const raised = applyChanges(moved, raisePours(board, moved));
  const records = ALL_KINDS.flatMap((table) =>
    [...raised[table]].map(([id, record]) => put(board, table, id, record)),
  );
  return [...needs, ...records];
}

/** Makes any number of copies of a block for one board. */
export class Copier {
  readonly belongings: Belongings;
  private readonly references: References;
  private readonly takenNets: Set<string>;
  private readonly nextIds = new Map<Table, number>();
  /** The first copy brings what all of them need. */
  private readonly pending: Change[];

  constructor(
    private readonly board: Design,
    private readonly block: Design,
    /** The board's net for a net of the block, or nothing if each copy is to have its own. */
    private readonly sharedAs: (net: NetName) => NetName | undefined,
  ) {
    this.references = new References(board.parts.values());
    const nets = [...boardNets(board), ...board.nets.keys()];
    this.takenNets = new Set(nets.map((net) => net.toUpperCase()));
    const own = [...allNets(block)].filter((net) => sharedAs(net) === undefined);
    this.belongings = new Belongings(board, block, own);
    this.pending = [...this.belongings.changes];
  }

  next(): Copy {
    const { board, block } = this;
    const nets = new Map([...allNets(block)].map((net) => [net, this.nameFor(net)]));
    const references = this.takeReferences();
    const empty = { ...emptyDesign(), setup: board.setup };
    const refs: Ref[] = [];
    const changes = allRecords(block).flatMap(({ table, id }) => {
      const record = recordOf(block, { table, id });
      if (!record) return [];
      const ref = { table, id: this.takeId(table) };
      refs.push(ref);
      const copy = this.copyOf(record, nets, references.get(id));
      return "kind" in copy ? putAnnotation(empty, ref.id, copy) : put(empty, table, ref.id, copy);
    });
    const settings = [...nets].flatMap(([old, name]) => {
      const net = this.sharedAs(old) === undefined && block.nets.get(old);
      return net ? put(board, "nets", name, { ...net, foreign: undefined }) : [];
    });
    const needs = [...this.pending.splice(0), ...settings];
    return { design: applyChanges(empty, changes), refs, needs };
  }

  /** What another program noted, such as its link to a symbol, belongs to the original alone. */
  private copyOf(original: BoardRecord, nets: Map<NetName, NetName>, reference = ""): BoardRecord {
    const record = { ...original, foreign: undefined, locked: undefined };
    // A second pour of the whole board would spread over the first, and not stay with its block.
    const bounds = "priority" in record && { wholeBoard: undefined, plane: undefined };
    if ("net" in record)
      return {
        ...record,
        ...bounds,
        net: record.net && (nets.get(record.net) ?? ""),
      } as BoardRecord;
    if (!("padNets" in record)) return record;
    const pads = Object.entries(record.padNets).map(([key, net]) => [key, nets.get(net) ?? ""]);
    const footprint = this.belongings.footprintIds.get(record.footprint ?? "");
    return { ...record, reference, footprint, padNets: Object.fromEntries(pads) };
  }

  private takeId(table: Table): Id {
    const id = this.nextIds.get(table) ?? nextId(this.board, table);
    this.nextIds.set(table, id + 1);
    return String(id);
  }

  /** Free references stay. */
  private takeReferences(): Map<Id, string> {
    const parts = sortedByName([...this.block.parts], ([, part]) => part.reference);
    const stays = ({ reference }: Part): boolean =>
      isUnnumbered(reference) || this.references.claim(reference);
    const kept = new Set(parts.filter(([, part]) => stays(part)));
    return new Map(
      parts.map((entry) => {
        const [id, { reference }] = entry;
        return [id, kept.has(entry) ? reference : this.references.take(prefixOf(reference))];
      }),
    );
  }

  /** A made-up name is never kept, since the sheets may make up the same one later. */
  private nameFor(net: NetName): NetName {
    const shared = this.sharedAs(net);
    if (shared !== undefined) return shared;
    const isFree = (name: NetName): boolean =>
      !this.takenNets.has(name.toUpperCase()) && (name === net || !allNets(this.block).has(name));
    let name = net;
    for (let number = 2; !isFree(name) || (name === net && isAutomatic(net)); number++) {
      name = `${net}_${number}`;
    }
    this.takenNets.add(name.toUpperCase());
    return name;
  }
}
