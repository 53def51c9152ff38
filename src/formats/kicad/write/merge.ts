import { isAtom, isList, type List, listOf, type MaybeNode, type Node } from "../../sexpr/tree.ts";

/** Lists of which the model holds only a part. */
const NESTED = new Set([
  ...["stroke", "effects", "font", "justify", "drill", "options", "primitives", "padstack"],
  ...["attr", "connect_pads", "fill", "keepout", "stackup", "pcbplotparams"],
]);

/** Adds kept nodes to a list that was made from the model. Where both say a thing, it wins. */
export function merge(made: List, kept: readonly Node[]): List {
  if (kept.length === 0) return made;
  const items = [...made.items];
  for (const node of kept) {
    if (isAtom(node)) {
      const firstList = items.findIndex(isList);
      if (!made.items.includes(node))
        items.splice(firstList < 0 ? items.length : firstList, 0, node);
      continue;
    }
    const rival = made.items.filter(isList).find(({ name }) => name === node.name);
    const index = rival ? items.indexOf(rival) : -1;
    if (!rival) items.push(node);
    else if (index >= 0 && isContainer(rival, node)) items[index] = merge(rival, node.items);
  }
  return { name: made.name, items };
}

/** A zone's `fill` holds settings, where a drawing's is one word. */
function isContainer(made: List, kept: List): boolean {
  return NESTED.has(made.name) && (made.name !== "fill" || kept.items.some(isList));
}

/** A list, unless it would be empty. */
export function group(name: string, ...items: MaybeNode[]): List | undefined {
  const node = listOf(name, items);
  return node.items.length > 0 ? node : undefined;
}

export function append(node: List, items: readonly MaybeNode[]): List {
  return listOf(node.name, [...node.items, ...items]);
}
