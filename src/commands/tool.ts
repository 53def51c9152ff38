import type { NetName } from "../design/artwork.ts";
import type { Design, Id, Ref } from "../design/design.ts";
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

/** A few characters on the board. Where they would cover an earlier tag, only the first shows. */
export interface Tag {
  readonly at: Point;
  readonly text: string;
}

export interface Preview {
  /** The command and its fields, for the status window. */
  readonly status: string;
  /** The design as it would be if the tool finished now. It is drawn in place of the design. */
  readonly design?: Design;
  /** The airlines stay those of the design as it is. A push opens nothing, but touches many nets. */
  readonly keepsAirlines?: boolean;
  /** Airlines to the parts that wait beside the board are not drawn. */
  readonly hidesWaiting?: boolean;
  /** Only the airlines of these nets are drawn, even while airlines are switched off. */
  readonly onlyNets?: ReadonlySet<NetName>;
  /** The record in hand. */
  readonly lifted?: Ref;
  /** On the board, the records to draw as selected, in place of the view's own. */
  readonly selected?: readonly Ref[];
  /** On a sheet, the items that are in hand or selected. */
  readonly marked?: ReadonlySet<Id>;
  /** The board is drawn grey, so that the ghosts stand out. */
  readonly dimmed?: boolean;
  readonly ghosts?: readonly Ghost[];
  /** They come before all captions, the most important first. */
  readonly tags?: readonly Tag[];
  /** Why the tool could not finish here. */
  readonly objection?: string;
}

/** The design whose airlines are drawn and counted. */
export function wiredDesign(design: Design, preview: Preview | undefined): Design {
  return preview?.keepsAirlines ? design : (preview?.design ?? design);
}

/** The names of the tools of each place. */
export const TOOLS = {
  sheet: ["get", "power", "label", "carry", "wire", "tap", "mark", "shape"],
  board: [
    "move",
    "route",
    "draw",
    "window",
    "drag",
    "select",
    "block-in-hand",
    "divide",
    "sketch",
    "stamp",
    "measure",
    "restore",
    "locate",
    "corner",
    "exchange",
    "instance",
    "swap",
    "guide",
  ],
  symbol: ["carry", "label", "mark", "shape"],
  footprint: ["pads", "move", "shape", "draw", "window"],
} as const;

/** A command that stays active over several keys. It gets commands, never keys. */
export interface Tool {
  /** Also the name of its menu in a keymap. */
  readonly name: (typeof TOOLS)[keyof typeof TOOLS][number];
  /** It holds records of the design, so Undo makes it let go instead of changing them. */
  readonly holds?: boolean;
  preview(): Preview;
  /** Enter, or a click. */
  accept(): void | Promise<void>;
  /** The pointer has taken a step. */
  pointed?(): void;
  /** Esc. Backs out one level, and says whether the tool is still active. */
  back(): boolean;
  /** Takes back the last corner, if there is one. */
  retract?(): boolean;
  /** Where Tab goes, in order. */
  stops?(): readonly Point[];
}
