/**
 * Compares two KiCad files token by token, with a parser of its own. It forgives only what KiCad
 * itself does not tell apart: order, quotes, whole turns, wildcards and ways of spelling a number.
 */
export function differences(before, after) {
  const found = [];
  compare(normalise(parse(before)), normalise(parse(after)), "", found);
  return found;
}

export function parse(text) {
  const open = [[]];
  for (const token of text.match(/"(?:[^"\\]|\\.)*"|[()]|[^\s()]+/g)) {
    if (token === "(") open.push([]);
    else if (token === ")") open.at(-2).push(open.pop());
    else open.at(-1).push(token.replace(/^"(.*)"$/s, "$1"));
  }
  return open[0][0];
}

/** Every list of a name, at any depth. */
export function listsNamed(node, name) {
  if (!Array.isArray(node)) return [];
  const inner = node.flatMap((item) => listsNamed(item, name));
  return node[0] === name ? [node, ...inner] : inner;
}

const ORDERED = new Set(["pts", "polygon", "render_cache", "cells"]);
const WORD_SETS = new Set(["layers", "attr", "chamfer", "members", "justify"]);

function normalise([name, ...items]) {
  let words = items.filter((item) => !Array.isArray(item)).map(plainNumber);
  const lists = items.filter(Array.isArray).map(normalise);
  if (name === "at") words = withPlainAngle(words);
  if (name === "render_cache") words[1] = plainAngle(words[1]);
  if (name === "layers") words = words.flatMap(bothSides);
  if (name === "net_tie_pad_groups") words = words.map((group) => group.replaceAll(" ", ""));
  if (name === "data") words = [words.join("")];
  if (WORD_SETS.has(name)) words.sort();
  if (!ORDERED.has(name)) lists.sort((a, b) => (a.text < b.text ? -1 : 1));
  const head = [name, ...words].join(" ");
  return { name, head, lists, text: `(${head}${lists.map(({ text }) => text).join("")})` };
}

function plainNumber(word) {
  return /^-?\d+\.\d+$|^-0$/.test(word) ? String(Number(Number(word).toFixed(6)) + 0) : word;
}

function plainAngle(word) {
  return String(Number((((Number(word) % 360) + 360) % 360).toFixed(6)));
}

function withPlainAngle([x, y, ...rest]) {
  const angle = rest.find((word) => word !== "unlocked") ?? "0";
  return [x, y, plainAngle(angle), ...rest.filter((word) => word === "unlocked")];
}

function bothSides(layer) {
  const kind = /^(?:\*(?!\.Cu)|F&B)\.(.*)/.exec(layer)?.[1];
  return kind ? [`F.${kind}`, `B.${kind}`] : [layer];
}

function compare(before, after, path, found) {
  const here = `${path}/${before.name}`;
  if (before.head !== after.head) found.push(`${path}: (${before.head}) became (${after.head})`);
  const lost = unmatched(before.lists, after.lists);
  const gained = unmatched(after.lists, before.lists);
  if (lost.length + gained.length === 0 && before.head === after.head) {
    if (before.text !== after.text) found.push(`${here}: the order changed`);
  }
  for (const list of lost) {
    const index = gained.findIndex((other) => other.name === list.name && id(other) === id(list));
    if (index < 0) found.push(`${here}: lost ${list.text.slice(0, 120)}`);
    else compare(list, gained.splice(index, 1)[0], here, found);
  }
  for (const list of gained) found.push(`${here}: gained ${list.text.slice(0, 120)}`);
}

function unmatched(lists, others) {
  const counts = new Map();
  for (const { text } of others) counts.set(text, (counts.get(text) ?? 0) + 1);
  return lists.filter(({ text }) => counts.set(text, (counts.get(text) ?? 0) - 1).get(text) < 0);
}

function id({ lists }) {
  return lists.find(({ name }) => name === "uuid" || name === "tstamp")?.head;
}
