import fc from "fast-check";
import { expect, it } from "vitest";
import { parseKeys } from "../../src/script/keys.ts";
import { readMacros, writeMacros } from "../../src/script/macro-file.ts";

it("takes a bare letter in braces as an arrow, and one after a modifier as itself", () => {
  expect(parseKeys("a{R}{d}{\\R}{^s}{shift-right}{LBRACE}")).toEqual([
    "a",
    "{RIGHT}",
    "{DOWN}",
    "{\\R}",
    "{^S}",
    "{SHIFT-RIGHT}",
    "{",
  ]);
});

it("reads back any macros that it writes", () => {
  const key = fc.constantFrom(..."aZ {}=\\^é", "{UP}", "{F1}", "{ENTER}", "{\\U}", "{MACROBREAK}");
  const macros = fc.dictionary(
    fc.constantFrom("{F1}", "{^F2}", "{\\G}", "{SHIFT-TAB}"),
    fc.array(key),
  );
  const property = fc.property(macros, (made) => {
    const map = new Map(Object.entries(made));
    expect(readMacros(writeMacros(map), "m.mac")).toEqual(map);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
