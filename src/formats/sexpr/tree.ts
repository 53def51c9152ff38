/** An atom is held as it is spelled, quotes and escapes included, so that it prints unchanged. */
export type Atom = string;

export interface List {
  /** The atom that follows the opening bracket, or "" if there is none. */
  readonly name: string;
  readonly items: readonly Node[];
  /** Where it opens, for a list that was read from text. */
  readonly line?: number;
}

export type Node = Atom | List;

/** Lets a caller write `condition && node` among the items of a list. */
export type MaybeNode = Node | false | undefined;

/** A fault in an S-expression or in what it says. Its catcher knows the file's name. */
export class Malformed extends Error {
  constructor(
    readonly line: number | undefined,
    cause: string,
  ) {
    super(cause);
  }
}

export function list(name: string, ...items: MaybeNode[]): List {
  return listOf(name, items);
}

export function listOf(name: string, items: readonly MaybeNode[]): List {
  return { name, items: items.filter((item) => item !== false && item !== undefined) };
}

export function isAtom(node: Node): node is Atom {
  return typeof node === "string";
}

export function isList(node: Node): node is List {
  return typeof node !== "string";
}

export function isNamed(node: Node, name: string): node is List & { readonly name: string } {
  return typeof node !== "string" && node.name === name;
}

export function child(parent: List | undefined, name: string): List | undefined {
  return parent?.items.find((node) => isNamed(node, name));
}

export function children(parent: List | undefined, name: string): List[] {
  return parent?.items.filter((node) => isNamed(node, name)) ?? [];
}
