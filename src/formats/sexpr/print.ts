import { isAtom, type List, type Node } from "./tree.ts";

const WIDTH = 100;
const INDENT = "  ";

export function printInline(node: Node): string {
  if (isAtom(node)) return node;
  let text = `(${node.name}`;
  for (const item of node.items) text += ` ${printInline(item)}`;
  return `${text})`;
}

/** Indented text. A list whose name `staysInline` is never broken, however long it is. */
export function print(root: List, staysInline: ReadonlySet<string> = new Set()): string {
  const lines: string[] = [];
  const place = (node: List, indent: string): void => {
    if (staysInline.has(node.name) || roomAfter(node, WIDTH - indent.length) >= 0) {
      lines.push(indent + printInline(node));
      return;
    }
    lines.push(`${indent}(${node.name}`);
    node.items.forEach((item, index) => {
      if (isAtom(item)) placeAtom(lines, item, indent + INDENT);
      else if (index === 0 && node === root) placeAtom(lines, printInline(item), INDENT);
      else place(item, indent + INDENT);
    });
    lines.push(`${indent})`);
  };
  place(root, "");
  return `${lines.join("\n")}\n`;
}

/** An atom that begins with `#` never starts a line, where it would be a comment. */
function placeAtom(lines: string[], atom: string, indent: string): void {
  const last = lines.at(-1) ?? "";
  if (last.length + atom.length < WIDTH || atom.startsWith("#")) {
    lines[lines.length - 1] = `${last} ${atom}`;
  } else {
    lines.push(indent + atom);
  }
}

/** Negative as soon as the node is known not to fit. */
function roomAfter(node: Node, room: number): number {
  if (isAtom(node)) return room - node.length;
  let left = room - node.name.length - 2;
  for (const item of node.items) {
    if (left < 0) break;
    left = roomAfter(item, left - 1);
  }
  return left;
}
