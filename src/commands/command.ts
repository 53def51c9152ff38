import type { Choice, Glimpse } from "./host.ts";
import type { Side, WorkshopKind } from "./place.ts";
import type { Session } from "./session.ts";

export interface Argument<Value> {
  readonly label: string;
  /** What it means, for the message line of a form. */
  readonly about?: string;
  /** Left out, it is undefined instead of being asked for. */
  readonly optional?: boolean;
  /** Throws a Problem when the text will not do. */
  parse(text: string, session: Session): Value;
  /** What the prompt or form offers. */
  initial?(session: Session): string;
  suggest?(session: Session, typed: string): readonly Choice[];
  /** What to show beside the list. `choice` is the picked row, or the first. */
  glimpse?(session: Session, typed: string, choice?: Choice): Glimpse | undefined;
  /** Long work that must come before asking, or before parsing the text that was `given`. */
  prepare?(session: Session, given?: string): Promise<unknown>;
  /** Makes one line of pasted text, where the ends of its lines mean something. */
  pasted?(text: string): string;
}

/** Says why a command does not apply now, or nothing if it does. */
export type Condition = (session: Session) => string | undefined;

/** What the pointer means on the board. A `text` is a part's, and a `drawing` is all the rest. */
export type PointedKind = "pad" | "part" | "text" | "track" | "via" | "drawing" | "nothing";

export interface PopUpEntry {
  readonly label: string;
  readonly line?: string;
  /** On the board, where much lies in one place, it is offered only for these. */
  readonly on?: readonly PointedKind[];
  readonly unless?: Condition;
}

type Arguments = Readonly<Record<string, Argument<unknown>>>;
type Values<Args extends Arguments> = { [Name in keyof Args]: ReturnType<Args[Name]["parse"]> };

interface Declaration<Args extends Arguments> {
  /** Scripts and keymaps use it, so it never changes. */
  readonly name: string;
  readonly help: string;
  readonly args?: Args;
  readonly unless?: Condition;
  /** The line to run from the pop-up, with its label, when it suits what is under the pointer. */
  readonly popUp?: PopUpEntry;
  run(session: Session, values: Values<Args>): void | Promise<void>;
}

export type Command = Declaration<Arguments>;

export interface Group {
  readonly title: string;
  /** Its commands work only there. A command of the same name may serve the other side. */
  readonly side?: Side;
  /** Its commands work only in these editors of library items, where they stand in for others. */
  readonly workshops?: readonly WorkshopKind[];
  readonly commands: readonly Command[];
}

export function command<Args extends Arguments>(declaration: Declaration<Args>): Command {
  return declaration as Command;
}

export const busy: Condition = ({ tool }) => tool && `Finish the ${tool.name} first, or press Esc.`;

/** The first of the conditions that objects. */
export function anyOf(...conditions: Condition[]): Condition {
  return (session) => conditions.map((condition) => condition(session)).find(Boolean);
}

export function usageOf({ name, args = {} }: Command): string {
  const words = Object.entries(args).map(([key, { optional }]) =>
    optional ? `[${key.toUpperCase()}]` : key.toUpperCase(),
  );
  return [name, ...words].join(" ");
}
