import { memo, memoWith } from "../geometry/memo.ts";
import type { Field } from "./field.ts";
import type { NetFacts } from "./net-plan.ts";

type OnField<Item, Value> = (item: Item, field: Field, net: NetFacts) => Value;

/** Remembers results with the field, so that an item which outlives it does not keep its maps. */
export function perField<Item extends object, Value>(
  compute: OnField<Item, Value>,
): OnField<Item, Value> {
  const on = memo((field: Field) =>
    memoWith((item: Item, net: NetFacts) => compute(item, field, net)),
  );
  return (item, field, net) => on(field)(item, net);
}
