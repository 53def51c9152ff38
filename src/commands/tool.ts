import type { Design, Ref } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import type { Point } from "../geometry/point.ts";
import type { Shape } from "../geometry/shape.ts";

/** Shapes that follow the pointer. Those without a layer are only guides. */
export interface Ghost {
  readonly shapes: readonly Shape[];
  readonly layer?: Layer;
  /** They would break a rule. */
  readonly faulty?: boolean;
}

export interface Preview {
  /** The command and its fields, for the status window. */
  readonly status: string;
  /** The design as it would be if the tool finished now. Airlines are drawn from it. */
  readonly design?: Design;
  /** The record in hand, which is drawn from that design too. */
  readonly lifted?: Ref;
  readonly ghosts?: readonly Ghost[];
  /** Why the tool could not finish here. */
  readonly objection?: string;
}

/** A command that stays active over several keys. It gets commands, never keys. */
export interface Tool {
  /** Also the name of its menu in a keymap. */
  readonly name: "move" | "route" | "draw" | "window";
  preview(): Preview;
  /** Enter, or a click. */
  accept(): void;
  /** Esc. Backs out one level, and says whether the tool is still active. */
  back(): boolean;
  /** Takes back the last corner, if there is one. */
  retract?(): boolean;
  /** Where Tab goes, in order. */
  stops?(): readonly Point[];
}
