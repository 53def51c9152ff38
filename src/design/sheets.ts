import type { Lettering } from "../geometry/font/lettering.ts";
import type { Point } from "../geometry/point.ts";
import type { Transform } from "../geometry/transform.ts";
import { type Angle, type Length, mm } from "../geometry/units.ts";
import type { Imported } from "./foreign.ts";
import type { Attributes, Stroke } from "./part-types.ts";

/** The pitch of pins: 0.1 inch. */
export const PITCH: Length = mm(2.54);
export const TEXT_SIZE: Length = mm(1.27);

/** A drawing. It is a page of the design, or what blocks hold, as often as they name it. */
export interface Sheet extends Imported {
  readonly name: string;
  /** The paper, whose top left corner is the origin. */
  readonly size: Point;
  /** Set on a sheet at the top of the hierarchy. Pages are in the order of these numbers. */
  readonly page?: number;
  /** On a page: what the names of its local nets begin with, where that is not the usual. */
  readonly netPrefix?: string;
  /** For its title block and texts. They come before the design's. */
  readonly variables?: Attributes;
  readonly noFrame?: boolean;
  /** Names that stand for lists of members in the labels of buses, on any sheet. */
  readonly busAliases?: Readonly<Record<string, readonly string[]>>;
}

/**
 * Names one use of a sheet: the id of a page, then those of the blocks on the way down, as in
 * `1/17/42`. A copy of an iterated block adds its index, as in `1/17[3]`.
 */
export type Path = string;

interface OnSheet extends Imported {
  /** The sheet's id. */
  readonly sheet: string;
}

/** Wires join at their ends, and in between only where a junction or label lies on them. */
export interface Wire extends OnSheet {
  readonly kind: "wire";
  readonly start: Point;
  readonly end: Point;
  readonly bus?: boolean;
}

/** The slanted stroke from a bus to a wire. The wire's label says which member it is. */
export interface Tap extends OnSheet {
  readonly kind: "tap";
  readonly start: Point;
  readonly end: Point;
}

export interface Junction extends OnSheet {
  readonly kind: "junction";
  readonly at: Point;
}

/** Says that a pin is open on purpose. */
export interface NoConnect extends OnSheet {
  readonly kind: "no-connect";
  readonly at: Point;
}

export const DIRECTIONS = ["input", "output", "bidirectional", "tri_state", "passive"] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** Names a net or bus: on its sheet, everywhere, or as a port to the block that holds the sheet. */
export interface Label extends OnSheet {
  readonly kind: "label";
  readonly scope: "local" | "global" | "port";
  readonly text: string;
  readonly at: Point;
  /** The way that it runs from `at`: 0, 90, 180 or 270. */
  readonly angle: Angle;
  readonly direction?: Direction;
  readonly size?: Length;
  /** It is from a program to which `A[7:0]` or `X,Y` is one name, even on a bus. */
  readonly literal?: boolean;
}

/** Shows an attribute of a gate or block, in the sheet's coordinates. */
export interface ShownAttribute extends Omit<Lettering, "text">, Imported {
  /** Also `Reference` for a gate, and `Name` or `Sheet` for a block. */
  readonly name: string;
  readonly hidden?: boolean;
}

/** What a gate is in one use of its sheet. */
export interface Use {
  /** The id of the part that it is packed into. */
  readonly part: string;
  readonly slot: number;
  /** The user chose the part and slot, so that packing afresh leaves them. */
  readonly forced?: boolean;
  /** After pin swaps: from a pin's number in the slot to the number that it has now. */
  readonly swaps?: Readonly<Record<string, string>>;
  /** After gate swaps: the part and slot that it had before the first of them. */
  readonly swappedFrom?: { readonly part: string; readonly slot: number };
  /** These come before the gate's own. */
  readonly attributes?: Attributes;
}

/** One symbol on a sheet: a whole part, one gate of a package, or a power symbol. */
export interface Gate extends OnSheet, Transform {
  readonly kind: "gate";
  /** The id of its part type. If the design has none such, it is an unknown part without pins. */
  readonly type: string;
  /** The slot that it was got as. A use may give it another of that kind. */
  readonly slot: number;
  readonly twin?: boolean;
  /** These come before the type's. */
  readonly attributes?: Attributes;
  /** Without these, the reference and value find places of their own. */
  readonly shown?: readonly ShownAttribute[];
  /** It stands for this many gates, numbered from 0. */
  readonly copies?: number;
  /** By the path of its sheet. A copy of an iterated gate adds its number, as in `1/17#2`. */
  readonly uses: Readonly<Record<Path, Use>>;
}

/** Meets the ports of the same name on the block's sheet. */
export interface BlockPin extends Imported {
  readonly name: string;
  /** On the block's border, in the sheet's coordinates. */
  readonly at: Point;
  readonly direction: Direction;
  /** As for a label. */
  readonly literal?: boolean;
}

/** A box that stands for another sheet. */
export interface Block extends OnSheet {
  readonly kind: "block";
  readonly name: string;
  /** The top left corner. */
  readonly at: Point;
  readonly size: Point;
  /** The id of the sheet inside, which the design may lack. Absent while it is only a box. */
  readonly inner?: string;
  readonly pins: readonly BlockPin[];
  /** It stands for a block for each index from the first to the last: `L0` to `L3`. */
  readonly range?: { readonly first: number; readonly last: number };
  /** What is inside can derive its own from these. */
  readonly attributes?: Attributes;
  /** By the path of the inner sheet. They come before `attributes`. */
  readonly overrides?: Readonly<Record<Path, Attributes>>;
  /** Without these, its name and sheet find places of their own. */
  readonly shown?: readonly ShownAttribute[];
}

export interface Note extends OnSheet, Lettering {
  readonly kind: "note";
}

export interface Drawing extends OnSheet, Stroke {
  readonly kind: "drawing";
}

/** Rows of text in ruled cells, which are as large as the text needs. */
export interface SheetTable extends OnSheet {
  readonly kind: "table";
  /** Derived attributes look cells up by it. */
  readonly name: string;
  /** The top left corner. */
  readonly at: Point;
  /** The first row and the first column are labels. */
  readonly rows: readonly (readonly string[])[];
}

export type Item =
  Wire | Tap | Junction | NoConnect | Label | Gate | Block | Note | Drawing | SheetTable;

export type ItemOf<Kind extends Item["kind"]> = Extract<Item, { kind: Kind }>;

/** A finding that the user has accepted. Its id is the finding's key. */
export interface Waiver {
  readonly reason?: string;
}

/** Landscape, by name. */
export const PAPERS: Readonly<Record<string, Point>> = {
  A5: { x: mm(210), y: mm(148) },
  A4: { x: mm(297), y: mm(210) },
  A3: { x: mm(420), y: mm(297) },
  A2: { x: mm(594), y: mm(420) },
  A1: { x: mm(841), y: mm(594) },
  A0: { x: mm(1189), y: mm(841) },
  A: { x: mm(279.4), y: mm(215.9) },
  B: { x: mm(431.8), y: mm(279.4) },
  C: { x: mm(558.8), y: mm(431.8) },
  D: { x: mm(863.6), y: mm(558.8) },
  E: { x: mm(1117.6), y: mm(863.6) },
};

export const DEFAULT_PAPER: Point = { x: mm(297), y: mm(210) };

/** The most copies that one iterated block or gate may stand for. */
export const MAX_COPIES = 256;
