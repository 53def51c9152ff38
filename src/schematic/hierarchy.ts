import type { Design, Id } from "../design/design.ts";
import type { Block, Path, Sheet } from "../design/sheets.ts";
import { memoWith } from "../geometry/memo.ts";
import { contentsOf, type Entry, entriesOf } from "./contents.ts";

export const MAX_DEPTH = 64;
export const MAX_INSTANCES = 4096;

/** One use of a sheet. */
export interface Instance {
  readonly path: Path;
  readonly sheetId: Id;
  readonly sheet: Sheet;
  /** A page's own name, or that of the block, with its index if it is iterated. */
  readonly name: string;
  /** Its place in the hierarchy's order, from 1. */
  readonly number: number;
  readonly depth: number;
  /** What the names of its local nets begin with. */
  readonly netPrefix: string;
  readonly parent?: Instance;
  /** The block on the parent that holds it, and which of that block's copies it is, from 0. */
  readonly block?: Entry<Block>;
  readonly copy?: number;
}

/** A block that is not followed down. */
export interface Break {
  readonly cause: "missing" | "recursive" | "too-deep" | "too-many";
  readonly instance: Instance;
  readonly block: Entry<Block>;
}

export interface Hierarchy {
  /** Each page, followed by all that lies under it. */
  readonly instances: readonly Instance[];
  readonly byPath: ReadonlyMap<Path, Instance>;
  readonly breaks: readonly Break[];
}

export function hierarchyOf(design: Design): Hierarchy {
  return expand(design.items, design.sheets);
}

export function instancesOf(design: Design, sheet: Id): Instance[] {
  return hierarchyOf(design).instances.filter((instance) => instance.sheetId === sheet);
}

/** Such as `Main/L0`. */
export function instanceTitle({ parent, name }: Instance): string {
  return parent ? `${instanceTitle(parent)}/${name}` : name;
}

/** The indices of an iterated block's copies, in order. */
export function indicesOf({ first, last }: NonNullable<Block["range"]>): number[] {
  const step = last < first ? -1 : 1;
  return Array.from({ length: Math.abs(last - first) + 1 }, (_, copy) => first + copy * step);
}

export function innerPath(parent: Path, block: Id, index?: number): Path {
  return index === undefined ? `${parent}/${block}` : `${parent}/${block}[${index}]`;
}

const expand = memoWith((items: Design["items"], sheets: Design["sheets"]): Hierarchy => {
  const instances: Instance[] = [];
  const breaks: Break[] = [];
  const visit = (facts: Omit<Instance, "number">): void => {
    const instance = { ...facts, number: instances.length + 1 };
    instances.push(instance);
    for (const block of entriesOf(contentsOf({ items }, instance.sheetId), "block")) {
      const { inner, range } = block.item;
      if (inner === undefined) continue;
      for (const [copy, index] of (range ? indicesOf(range) : [undefined]).entries()) {
        const sheet = sheets.get(inner);
        const cause = sheet ? obstacle(instance, inner, instances.length) : "missing";
        if (cause) breaks.push({ cause, instance, block });
        if (cause || !sheet) break;
        const name = `${block.item.name}${index ?? ""}`;
        visit({
          path: innerPath(instance.path, block.id, index),
          sheetId: inner,
          sheet,
          name,
          depth: instance.depth + 1,
          netPrefix: `${instance.netPrefix}${name}/`,
          parent: instance,
          block,
          copy: range && copy,
        });
      }
    }
  };
  for (const [place, [id, sheet]] of pagesOf(sheets).entries()) {
    const netPrefix = sheet.netPrefix ?? (place === 0 ? "" : `${sheet.name}/`);
    visit({ path: id, sheetId: id, sheet, name: sheet.name, depth: 0, netPrefix });
  }
  return { instances, byPath: new Map(instances.map((each) => [each.path, each])), breaks };
});

function pagesOf(sheets: Design["sheets"]): [Id, Sheet][] {
  return [...sheets]
    .filter(([, sheet]) => sheet.page !== undefined)
    .sort(([a, first], [b, second]) => (first.page ?? 0) - (second.page ?? 0) || +a - +b);
}

function obstacle(instance: Instance, inner: Id, count: number): Break["cause"] | undefined {
  if (liesIn(instance, inner)) return "recursive";
  if (instance.depth >= MAX_DEPTH) return "too-deep";
  return count >= MAX_INSTANCES ? "too-many" : undefined;
}

/** Whether an instance is of that sheet, or anywhere under one that is. */
export function liesIn(instance: Instance | undefined, sheet: Id): boolean {
  return instance !== undefined && (instance.sheetId === sheet || liesIn(instance.parent, sheet));
}
