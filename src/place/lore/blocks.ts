import type { Design, Id } from "../../design/design.ts";
import { groupBy } from "../../geometry/group.ts";
import { memo } from "../../geometry/memo.ts";
import { own } from "../../live/edit.ts";
import { type Circuit, circuitOf, type Member } from "./circuit.ts";
import { keptSheet } from "./kept.ts";

const GROUP = "Group";

/** The parts that belong together. No part is in two blocks, and no block has only one. */
export function blocksOf(design: Design): Id[][] {
  return blocksIn(circuitOf(design));
}

const blocksIn = memo(({ members }: Circuit): Id[][] =>
  [...groupBy(members.values(), blockOf)].flatMap(([name, block]) =>
    name !== "" && block.length > 1 ? [block.map((member) => member.id)] : [],
  ),
);

/** Its `Group` field, or else the use of a hierarchical sheet that has most of its gates. Or empty. */
export const blockOf = memo(({ part, gates }: Member): string => {
  const group = own(part.fields, GROUP)?.trim();
  if (group) return `group ${group}`;
  if (gates.length === 0) return keptSheet(part) ?? "";
  const byUse = [...groupBy(gates, (gate) => gate.instance)];
  const [instance] = byUse.sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  return instance?.parent ? `sheet ${instance.path}` : "";
});
