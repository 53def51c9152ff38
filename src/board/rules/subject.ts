import type { Design } from "../../design/design.ts";
import { copperStack, type Layer } from "../../design/layers.ts";
import type { Copper } from "../copper.ts";

/**
 * As much of a piece of copper as its rules depend on, so that planned copper can ask too. Without
 * `shapes` it lies in no area, and a via without a `hole` goes through the board.
 */
export type RuleSubject = Pick<Copper, "kind" | "net"> &
  Partial<Pick<Copper, "owner" | "pad" | "shapes" | "box" | "hole">>;

/** What a rule is asked about: one thing, or the space between two. */
export interface Scene {
  readonly design: Design;
  readonly a: RuleSubject;
  readonly b?: RuleSubject;
  readonly layer?: Layer;
}

export function subjectLayers(design: Design, { hole, shapes }: RuleSubject): readonly Layer[] {
  return hole?.layers ?? (shapes ? [...shapes.keys()] : copperStack(design.setup.copperLayers));
}

export type ViaKind = "through" | "blind" | "buried" | "micro";

export function viaKindOf({ hole }: RuleSubject): ViaKind {
  if (!hole) return "through";
  if (hole.micro) return "micro";
  const front = hole.layers[0] === "F.Cu";
  const back = hole.layers.at(-1) === "B.Cu";
  if (front && back) return "through";
  return front || back ? "blind" : "buried";
}
