import fc from "fast-check";
import { expect, test } from "vitest";
import { boxHolds } from "../../../src/geometry/box.ts";
import { roughTextBox } from "../../../src/geometry/font/rough-box.ts";
import { textBox } from "../../../src/geometry/font/text-shapes.ts";
import { mm } from "../../../src/geometry/units.ts";
import { at } from "../../support/boards.ts";

test("the rough box of a text, by which pointing passes it over, holds all of it", () => {
  const size = fc.integer({ min: mm(0.2), max: mm(3) });
  const repeated = fc.string({ minLength: 1, maxLength: 1 }).map((letter) => letter.repeat(60));
  const lettering = fc.record({
    text: fc.oneof(fc.string(), repeated, fc.constantFrom("a\nb\nc\nd\ne\nf\ng", "\t\tΩ", "~{W}")),
    at: fc.constant(at(7, 9)),
    angle: fc.constantFrom(0, 17, 90, 225),
    size: fc.record({ x: size, y: size }),
    thickness: fc.integer({ min: 0, max: mm(1) }),
    horizontal: fc.constantFrom(undefined, "left", "right"),
    vertical: fc.constantFrom(undefined, "top", "bottom"),
    italic: fc.boolean(),
    mirrored: fc.boolean(),
    knockout: fc.boolean(),
  });
  const property = fc.property(lettering, (text) => {
    const rough = roughTextBox(text);
    expect(textBox(text).outline.filter((corner) => !boxHolds(rough, corner))).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});
