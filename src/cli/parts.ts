import { partsMatching } from "../commands/board/parts/choosing.ts";
import type { Design, Id } from "../design/design.ts";
import { Problem } from "../files/problem.ts";

/** The parts that a repeated flag means. Each of its terms must match one. */
export function partsCalled(design: Design, filters: readonly string[]): Id[] {
  const ids = filters
    .flatMap((filter) => filter.split(","))
    .flatMap((term) => {
      const found = term.trim() === "" ? [] : partsMatching(design, term);
      if (found.length > 0) return found.map(({ id }) => id);
      throw new Problem(`no part on the board matches "${term}"`);
    });
  return [...new Set(ids)];
}
