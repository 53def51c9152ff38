import fc from "fast-check";
import { expect, test } from "vitest";
import { quote, scanKicad, unquote } from "../../../src/formats/kicad/atoms.ts";
import { print, printInline } from "../../../src/formats/sexpr/print.ts";
import { scan } from "../../../src/formats/sexpr/scan.ts";

test("any tree of any strings is scanned as it was printed", () => {
  const atom = fc.oneof(fc.string({ unit: "binary" }).map(quote), fc.stringMatching(/^[#\w.|-]+$/));
  const { tree } = fc.letrec((tie) => ({
    tree: fc.record({
      name: fc.stringMatching(/^\w+$/),
      items: fc.array(fc.oneof({ maxDepth: 3 }, atom, tie("tree"))),
    }),
  }));
  const property = fc.property(tree, (root) => {
    expect(scanKicad(print(root)).map(printInline)).toEqual([printInline(root)]);
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

test("a quoted string reads as it was", () => {
  const characters = fc.constantFrom("\\", '"', "\n", "\r", "n", "x", "4", "é", " ");
  const property = fc.property(fc.string({ unit: characters }), (text) => {
    expect(unquote(quote(text))).toBe(text);
  });
  fc.assert(property, { seed: 4 });
});

test("escapes and comments are for the format to choose", () => {
  const text = '(path "C:\\" x\n# y\n)';
  const [plain] = scan(text, { escapes: false, comments: false });
  expect(plain.items).toEqual(['"C:\\"', "x", "#", "y"]);
  expect(scan(text, { escapes: false, comments: true })[0].items).toHaveLength(2);
  expect(() => scanKicad(text)).toThrow("not closed");
});
