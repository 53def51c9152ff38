import type { Point } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";
import { isAtom, isList, isNamed, type List, Malformed, type Node } from "../sexpr/tree.ts";
import { lengthAt, numberAt, pointOf, unquote, wordsOf } from "./atoms.ts";

/** The items of a list, taken out one by one as they are understood. The rest is its residue. */
export class Fields {
  readonly name: string;
  readonly line: number | undefined;
  private items: Node[];
  private readonly opened: Fields[] = [];

  constructor(node: List) {
    this.name = node.name;
    this.line = node.line;
    this.items = [...node.items];
  }

  fault(cause: string): Malformed {
    return new Malformed(this.line, `"${this.name}" ${cause}`);
  }

  /** The atoms that are left, without taking them. */
  atoms(): string[] {
    return this.items.filter(isAtom);
  }

  /** Takes the first atom that is left. */
  word(meaning: string): string {
    const index = this.items.findIndex(isAtom);
    if (index < 0) throw this.fault(`lacks its ${meaning}`);
    return unquote(this.items.splice(index, 1)[0] as string);
  }

  /** Takes `name`, `(name)` or `(name yes)`. A `(name no)` stays. */
  flag(name: string): boolean {
    const index = this.items.findIndex((item) => item === name || isYes(item, name));
    if (index >= 0) this.items.splice(index, 1);
    return index >= 0;
  }

  peek(name: string): List | undefined {
    return this.items.find((item) => isNamed(item, name));
  }

  take(name: string): List | undefined {
    const index = this.items.findIndex((item) => isNamed(item, name));
    return index < 0 ? undefined : (this.items.splice(index, 1)[0] as List);
  }

  need(name: string): List {
    const node = this.take(name);
    if (!node) throw this.fault(`lacks its "${name}"`);
    return node;
  }

  takeAll(name: string): List[] {
    return this.takeWhere((node) => node.name === name);
  }

  takeWhere(wanted: (node: List) => boolean): List[] {
    const taken: List[] = [];
    const left: Node[] = [];
    for (const item of this.items) {
      if (isList(item) && wanted(item)) taken.push(item);
      else left.push(item);
    }
    this.items = left;
    return taken;
  }

  /** Takes `(name value)` if it says just what the writer would say anyway. */
  skip(name: string, ...usual: string[]): void {
    const [value] = wordsOf(this.peek(name));
    if (value !== undefined && usual.includes(value)) this.take(name);
  }

  /** The fields of an inner list, which may be missing. What is left of it joins the residue. */
  open(name: string): Fields {
    const inner = new Fields(this.take(name) ?? { name, items: [], line: this.line });
    this.opened.push(inner);
    return inner;
  }

  point(name: string): Point {
    return pointOf(this.need(name));
  }

  optionalPoint(name: string): Point | undefined {
    const node = this.take(name);
    return node && pointOf(node);
  }

  length(name: string): Length | undefined {
    const node = this.take(name);
    return node && lengthAt(node, 0);
  }

  /** A length that cannot be negative. */
  size(name: string): Length | undefined {
    const length = this.length(name);
    if (length !== undefined && length < 0) throw this.fault(`has a negative "${name}"`);
    return length;
  }

  needSize(name: string): Length {
    const size = this.size(name);
    if (size === undefined) throw this.fault(`lacks its "${name}"`);
    return size;
  }

  number(name: string): number | undefined {
    const node = this.take(name);
    return node && numberAt(node, 0);
  }

  text(name: string): string | undefined {
    return wordsOf(this.take(name))[0];
  }

  rest(): Node[] {
    const inner = this.opened.map((fields) => ({ name: fields.name, items: fields.rest() }));
    return [...this.items, ...inner.filter(({ items }) => items.length > 0)];
  }
}

function isYes(node: Node, name: string): boolean {
  return isNamed(node, name) && ["yes", "true", undefined].includes(node.items[0] as string);
}
