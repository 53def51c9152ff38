import type { Bounds, Quantity } from "../../design/special-rules.ts";
import { memo } from "../../geometry/memo.ts";
import type { Length } from "../../geometry/units.ts";
import { type Clause, clausesOf } from "./book.ts";
import { type Scene, subjectLayers } from "./subject.ts";

/** A figure, with the clause that set it unless it is the ordinary one. */
export interface Ruling {
  readonly value: Length;
  readonly clause?: Clause;
}

/** Takes an ordinary figure through the special rules. Sizes for new copper are never only raised. */
export function rule(scene: Scene, quantity: Quantity, bound: keyof Bounds, ordinary: Length) {
  const clauses = strongestFirst(clausesOf(scene.design))(quantity);
  let raised: Ruling | undefined;
  let base: Ruling = { value: ordinary };
  for (const clause of clauses) {
    const value = clause[quantity]?.[bound];
    const raises = clause.raises && bound === "min";
    if (value === undefined || (raises && raised && value <= raised.value)) continue;
    if (!applies(clause, scene)) continue;
    if (raises) {
      raised = { value, clause };
      continue;
    }
    base = { value, clause };
    break;
  }
  return raised && raised.value > base.value ? raised : base;
}

/** Without a layer, a clause applies if the thing is on any of its layers. */
export function applies({ layers, test }: Clause, scene: Scene): boolean {
  const { design, a, layer } = scene;
  if (layers) {
    const among = layer === undefined ? subjectLayers(design, a) : [layer];
    if (!among.some((each) => layers.includes(each))) return false;
  }
  return test?.holds(scene) ?? true;
}

const strongestFirst = memo((clauses: readonly Clause[]) => {
  const known: Partial<Record<Quantity, Clause[]>> = {};
  return (quantity: Quantity): readonly Clause[] => {
    known[quantity] ??= clauses.filter((clause) => clause[quantity]).reverse();
    return known[quantity];
  };
});
