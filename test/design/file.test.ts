import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { insert, put, remove, revise } from "../../src/design/change.ts";
import { readEtch } from "../../src/design/file/read.ts";
import { writeEtch } from "../../src/design/file/write.ts";
import { History } from "../../src/design/history.ts";
import { Problem } from "../../src/files/problem.ts";
import { at, pour, track, via } from "../support/boards.ts";
import { EXAMPLE } from "../support/editor.ts";

const text = readFileSync(EXAMPLE, "utf8");
const example = readEtch(text, "counter.etch");

const name = fc.oneof(
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.constantFrom("constructor", "__proto__", "x", "7", "foreign"),
);
const place = fc.integer({ min: -900, max: 900 });
const edit = fc.oneof(
  fc.tuple(name, place).map(
    ([net, x]) =>
      (design) =>
        insert(design, "tracks", [track(net, [x, 1], [2, x], { mid: at(x, x) })]),
  ),
  fc.tuple(name, place).map(
    ([net, x]) =>
      (design) =>
        insert(design, "vias", [via(net, x, x, { foreign: { other: { x, y: 1 } } })]),
  ),
  place.map(
    (x) => (design) =>
      insert(design, "pours", [pour("A", [at(0, 0), { ...at(x, 0), mid: at(1, 1) }, at(0, x)])]),
  ),
  name.map((net) => (design) => [put(design, "nets", net, { netClass: "Power" })]),
  name.map((key) => (design) => [revise(design, "about", { variables: { [key]: key } })]),
  fc
    .integer({ min: 1, max: 21 })
    .map((id) => (design) => [remove(design, { table: "parts", id: String(id) })]),
);

it("reads back whatever it writes, and undo and redo restore every byte", () => {
  const property = fc.property(fc.array(edit, { maxLength: 12 }), (edits) => {
    const history = new History(example);
    for (const each of edits) history.commit("edit", each(history.design));
    const edited = writeEtch(history.design);
    expect(writeEtch(readEtch(edited, "x.etch"))).toBe(edited);
    expect(readEtch(edited, "x.etch").pours).toEqual(history.design.pours);
    while (history.undo());
    expect(writeEtch(history.design)).toBe(text);
    while (history.redo());
    expect(writeEtch(history.design)).toBe(edited);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it("refuses a file cut short anywhere", () => {
  const property = fc.property(fc.integer({ min: 0, max: text.length - 2 }), (length) => {
    expect(() => readEtch(text.slice(0, length), "x.etch")).toThrow(Problem);
  });
  fc.assert(property, { seed: 1 });
});

const withLine = (line) => `etchkey 1\n\n${line}\nend\n`;

it.each([
  [
    text.replace("etchkey 1", "etchkey 2"),
    "x.etch:1: format version 2, but this Etchkey reads up to 1",
  ],
  [withLine("track 1 {"), "x.etch:3: the record that begins here is not valid JSON"],
  [withLine('net "A" {"colour":1}'), "x.etch:3: unknown field colour"],
  [withLine('net "A" {"netClass":"Gone"}'), 'x.etch:3: class "Gone" is missing'],
  [withLine('preferences {"unit":"mm","grid":0.5}'), "x.etch:3: grid: expected whole nanometres"],
  [withLine("gizmo 1 {}"), 'x.etch:3: unknown kind of record "gizmo"'],
  [
    withLine(`net "A" {"foreign":{"a":${"[".repeat(200)}${"]".repeat(200)}}}`),
    "x.etch:3: nested deeper",
  ],
])("names the line and the cause of fault %#", (damaged, message) => {
  expect(() => readEtch(damaged, "x.etch")).toThrow(message);
});
