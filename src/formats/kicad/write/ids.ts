import { createHash } from "node:crypto";
import { isAtom, isList, type List, type Node } from "../../sexpr/tree.ts";
import { unquote } from "../atoms.ts";

export function uuidFrom(seed: string): string {
  const hex = createHash("sha256").update(seed).digest("hex");
  const fields = [hex.slice(0, 8), hex.slice(8, 12), `4${hex.slice(13, 16)}`];
  return [...fields, `8${hex.slice(17, 20)}`, hex.slice(20, 32)].join("-");
}

/** The ids that have been written. */
export class Ids {
  private readonly used = new Set<string>();

  has(id: string): boolean {
    return this.used.has(id);
  }

  keep(id: string): string {
    this.used.add(id);
    return id;
  }

  /** A new uuid. The same seeds in the same order give the same ones. */
  make(seed: string): string {
    const id = uuidFrom(seed);
    return this.used.has(id) ? this.make(id) : this.keep(id);
  }
}

/** Takes items that are gone out of groups and tuning patterns, and drops those left empty. */
export function pruneGroups(nodes: readonly Node[], exists: (id: string) => boolean): Node[] {
  const groupIds = new Set(nodes.filter(isGroup).map(idOf));
  const isThere = (member: Node): boolean =>
    isAtom(member) && (exists(unquote(member)) || groupIds.has(unquote(member)));
  const pruned = nodes.flatMap((node): Node[] => {
    if (!isGroup(node)) return [node];
    const before = membersOf(node);
    const members = { name: "members", items: before.items.filter(isThere) };
    if (members.items.length === 0 && before.items.length > 0) return [];
    return [{ ...node, items: node.items.map((item) => (item === before ? members : item)) }];
  });
  return pruned.length < nodes.length ? pruneGroups(pruned, exists) : pruned;
}

function isGroup(node: Node): node is List & { readonly name: "group" | "generated" } {
  return isList(node) && (node.name === "group" || node.name === "generated");
}

function membersOf(node: List): List {
  const members = node.items.filter(isList).find(({ name }) => name === "members");
  return members ?? { name: "members", items: [] };
}

export function idOf(node: List): string | undefined {
  const holder = node.items.filter(isList).find(({ name }) => /^(uuid|tstamp|id)$/.test(name));
  const [id] = holder?.items ?? [];
  return id !== undefined && isAtom(id) ? unquote(id) : undefined;
}
