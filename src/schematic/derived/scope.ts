import type { Design } from "../../design/design.ts";
import type { Attributes } from "../../design/part-types.ts";
import type { Block } from "../../design/sheets.ts";
import { groupBy } from "../../geometry/group.ts";
import { memo } from "../../geometry/memo.ts";
import { type Entry, itemOf } from "../contents.ts";
import { hierarchyOf, type Instance, innerPath } from "../hierarchy.ts";
import { gateName, type PlacedGate, placedGates } from "../placed-gate.ts";
import { Unresolved } from "./syntax.ts";

/** Where a text stands, which settles what the names in it mean. */
export interface Scope {
  readonly instance: Instance;
  readonly gate?: PlacedGate;
  /** A block on that instance. */
  readonly block?: Entry<Block>;
  /** Which copy of that block is meant, where it is not the first. */
  readonly inner?: Instance;
}

/** A gate's attributes as they were typed: the use's before the gate's before the type's. */
export function writtenAttributes({ type, gate, use }: PlacedGate): Attributes {
  return { ...type?.attributes, ...gate.attributes, ...use?.attributes };
}

/** Those of the block that holds an instance, as they were typed, with its overrides applied. */
export function blockAttributes(design: Design, inner: Instance): Attributes {
  const block = itemOf(design, inner.block?.id, "block");
  return { ...block?.attributes, ...block?.overrides?.[inner.path] };
}

/** The attributes of the scope's own gate or block. */
export function ownAttributes(design: Design, scope: Scope): Attributes {
  if (scope.gate) return writtenAttributes(scope.gate);
  const inner = innerOf(design, scope);
  return inner ? blockAttributes(design, inner) : (scope.block?.item.attributes ?? {});
}

/** What the scope's block holds. */
export function innerOf(design: Design, { instance, block, inner }: Scope): Instance | undefined {
  if (inner || !block) return inner;
  return hierarchyOf(design).byPath.get(
    innerPath(instance.path, block.id, block.item.range?.first),
  );
}

/** The scope of the block that holds an instance. A page has none. */
export function scopeAbove(inner: Instance): Scope | undefined {
  return inner.parent && { instance: inner.parent, block: inner.block, inner };
}

/**
 * The scopes that a name before a colon stands for: a block on the same sheet, a gate, or all the
 * gates of a part.
 */
export function scopesNamed(design: Design, { instance }: Scope, name: string): Scope[] {
  const held = byName(hierarchyOf(design).instances).get(name) ?? [];
  const inner = held.find(({ parent }) => parent?.path === instance.path);
  if (inner) return [{ instance, block: inner.block, inner }];
  const gates = byReference(placedGates(design)).get(name);
  if (!gates) throw new Unresolved(`no part or block is called ${name}`);
  return gates.map((gate) => ({ instance: gate.instance, gate }));
}

const byName = memo((instances: readonly Instance[]) => groupBy(instances, ({ name }) => name));

const byReference = memo((gates: readonly PlacedGate[]) => {
  const packed = gates.filter((gate) => gate.part);
  return new Map([
    ...groupBy(packed, gateName),
    ...groupBy(packed, (gate) => gate.part?.reference),
  ]);
});
