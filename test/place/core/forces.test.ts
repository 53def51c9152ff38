import { expect, test } from "vitest";
import { layoutOf } from "../../../src/place/core/build.ts";
import { relax } from "../../../src/place/core/forces.ts";
import { Random } from "../../../src/route/random.ts";
import { boardWith } from "../../support/generated-boards.ts";

const SIDE = 8;

test.each([1, 2, 3])("the forces unfold a mesh that lay at random, with seed %d", (seed) => {
  const list = Array.from({ length: SIDE * SIDE }, (_, index) => {
    const [row, column] = [Math.floor(index / SIDE), index % SIDE];
    const level = [`H${row}_${column}`, `H${row}_${column + 1}`];
    return [
      `U${index + 1}`,
      "Cell",
      "SOIC-8",
      [...level, `V${row}_${column}`, `V${row + 1}_${column}`],
    ];
  });
  const design = boardWith(list, 70, 70);
  const layout = layoutOf(design, [...design.parts.keys()], {});
  const random = new Random(seed);
  const anywhere = () => Math.round(5000 + 60_000 * random.next());
  for (const piece of layout.movable) layout.put(piece, anywhere(), anywhere(), piece.poses[0]);
  const before = layout.wiring.length();

  relax(layout);

  expect(layout.wiring.length()).toBeLessThan(0.4 * before);
  const squares = layout.movable.map(({ spot }) => `${spot.x >> 12} ${spot.y >> 12}`);
  expect(new Set(squares).size).toBe(SIDE * SIDE);
});
