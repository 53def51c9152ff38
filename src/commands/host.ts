import type { Monitor } from "../board/work.ts";
import type { Design } from "../design/design.ts";
import type { Footprint } from "../design/parts.ts";
import type { Point } from "../geometry/point.ts";
import type { ItemKind } from "../library/library.ts";

export interface Choice {
  readonly text: string;
  /** What the list shows in place of the text. */
  readonly label?: string;
  readonly detail?: string;
}

export interface ListRequest {
  readonly title: string;
  readonly choices: readonly Choice[];
  readonly selected?: number;
  /** Called as the bar moves. Such a list leaves most of the picture in view. */
  readonly onBrowse?: (index: number) => void;
  /** Called on Space, and gives the row's new look. */
  readonly onToggle?: (index: number) => Choice;
  /** What Space does, where that is not to show or hide. */
  readonly toggleLabel?: string;
  /** More about the row that the bar is on, for the foot of the list. */
  readonly explain?: (index: number) => readonly string[];
  /** What to show beside the list for the row that the bar is on. */
  readonly glimpse?: (index: number) => Glimpse | undefined;
}

/** A library item, to be shown in place of the picture, with a line about it. */
export interface Glimpse {
  readonly kind: ItemKind;
  readonly status: string;
  /** On the first page of a design of its own. */
  readonly symbol?: { readonly title: string; readonly design: Design };
  /** The title goes before its name. */
  readonly footprint?: { readonly title?: string; readonly footprint: Footprint };
  /** Why it cannot be used as it is. */
  readonly fault?: string;
}

export interface Field {
  readonly label: string;
  /** What it means. A form shows it in place of the suggestions. */
  readonly about?: string;
  readonly initial: string;
  /** Throws a Problem when the text will not do. A form also gives the texts of all its fields. */
  check(text: string, all?: readonly string[]): void;
  pasted?(text: string): string;
  suggest?(typed: string): readonly Choice[];
  glimpse?(typed: string, choice?: Choice): Glimpse | undefined;
}

export interface GridRequest {
  readonly title: string;
  /** The first row is the heading. */
  readonly rows: readonly (readonly string[])[];
  /** The heading can be edited, and rows and columns can be added and removed. */
  readonly growable?: boolean;
  /** Rows can be added and removed, below a heading that stays. */
  readonly lengthens?: boolean;
  /** Where the cursor starts. */
  readonly firstColumn?: number;
  /** Named columns can be added at the right. */
  readonly extendable?: boolean;
  /** These throw a Problem when one cell, or the finished table as a whole, will not do. */
  check?(row: number, column: number, text: string): void;
  checkAll?(rows: readonly (readonly string[])[]): void;
  suggest?(row: number, column: number, typed: string): readonly Choice[];
}

export interface Answer {
  readonly key: string;
  readonly label: string;
}

export interface MacroControls {
  readonly recording: boolean;
  /** Asks for the key when none is given. */
  record(key: string | undefined): Promise<void>;
  stop(): void;
  list(): readonly Choice[];
  run(key: string): void;
  delete(key: string): void;
  read(path: string): number;
  write(path: string): number;
}

export type Work<Result> = (monitor: Monitor) => Promise<Result>;

/** What commands need from whoever runs them. A request gives undefined if the user backs out. */
export interface Host {
  choose(request: ListRequest): Promise<number | undefined>;
  fill(title: string, fields: readonly Field[]): Promise<string[] | undefined>;
  editGrid(request: GridRequest): Promise<string[][] | undefined>;
  ask(question: string, answers: readonly Answer[]): Promise<string | undefined>;
  show(title: string, lines: readonly string[]): Promise<void>;
  /** As `show`, but says whether the user chose to go on. `goOn` labels that choice. */
  caution(title: string, lines: readonly string[], goOn: string): Promise<boolean>;
  /** Labels the points and lets the user pick one. */
  chooseTarget(points: readonly Point[]): Promise<number | undefined>;
  /** Shows the progress of long work, and lets the user stop it. */
  watch<Result>(title: string, work: Work<Result>): Promise<Result>;
  /** As `watch`, and shows the router's copper and counts too. */
  watchRouting<Result>(title: string, work: Work<Result>): Promise<Result>;
  openMenu(): void;
  openPopUp(): Promise<void>;
  openHelp(): Promise<void>;
  redraw(): void;
  /** Runs again the last command that was chosen from the main menus. */
  again(): Promise<void>;
  rememberFile(path: string): void;
  quit(): void;
  readonly macros: MacroControls;
  /** Whether there is room to show both sides. */
  readonly isWide: boolean;
  /** Whether the keys now arriving come from a macro. */
  readonly replaying: boolean;
  /** Whether a dialog may open unasked. It would take the keys of a script or macro. */
  readonly attended: boolean;
  /** The autorouter's threads, unless the user has set them. */
  readonly cores: number;
  /** Whether pours are being refilled in the background. */
  readonly refilling: boolean;
}
