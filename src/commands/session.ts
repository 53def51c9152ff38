import type { Finding } from "../board/finding.ts";
import { markStalePours } from "../board/pours/stale.ts";
import type { Change } from "../design/change.ts";
import { type Design, emptyDesign, sameRef } from "../design/design.ts";
import { History } from "../design/history.ts";
import { copperStack, type Layer } from "../design/layers.ts";
import { boxCenter } from "../geometry/box.ts";
import { Cache } from "../geometry/memo.ts";
import { samePoint } from "../geometry/point.ts";
import { extentOf } from "./extent.ts";
import type { Host } from "./host.ts";
import { type Target, type Thing, thingsAt } from "./things.ts";
import type { Tool } from "./tool.ts";
import { View, type WindowSize } from "./view.ts";

export interface DesignFile {
  /** As shown in the status window. */
  readonly name: string;
  /** Where Save writes. Absent until an imported or new design has been given a `.etch` file. */
  readonly path?: string;
  /** The name to offer then. */
  readonly offer: string;
  /** The foreign files it was read from, the main one first. */
  readonly sources: readonly string[];
}

export interface Message {
  readonly text: string;
  readonly isError: boolean;
  /** It may be cut off at the end of the line. */
  readonly isBrief?: boolean;
}

export interface CheckResult {
  /** The result holds only while this is the current design. */
  readonly design: Design;
  readonly findings: readonly Finding[];
}

export const UNTITLED: DesignFile = { name: "untitled", offer: "untitled.etch", sources: [] };

/** One open design, and all that commands know about the user's work on it. */
export class Session {
  history = new History(emptyDesign());
  file = UNTITLED;
  view: View;
  tool: Tool | undefined;
  message: Message | undefined;
  checked: CheckResult | undefined;
  /** What could not be carried over from the file that was opened. */
  importNotes: readonly string[] = [];
  /** What the pointer was last sent to by name, which settles what it means there. */
  private aim: Target | undefined;
  private readonly pointedAt = new Cache<readonly Thing[]>();
  /** The last Find, and the pads it has been to. */
  search: { readonly text: string; readonly visited: Set<string> } | undefined;

  constructor(
    readonly host: Host,
    size: WindowSize,
  ) {
    this.view = new View(this.design.preferences, this.copperLayers, size);
    this.load(this.design, UNTITLED);
  }

  get design(): Design {
    return this.history.design;
  }

  /** The design with the editor's settings in it, as it is saved. */
  get snapshot(): Design {
    return { ...this.design, preferences: { unit: this.view.unit, grid: this.view.grid } };
  }

  get copperLayers(): readonly Layer[] {
    return copperStack(this.design.setup.copperLayers);
  }

  /** Everything under the pointer, the likeliest first. */
  get things(): readonly Thing[] {
    const { design, view } = this;
    const inputs = [design, view.pointer, view.reach, view.layer, view.shown];
    const things = this.pointedAt.get(inputs, () => thingsAt(design, view));
    const aimed = this.aimed;
    if (!aimed) return things;
    const same = (thing: Thing): boolean => sameRef(thing, aimed) && thing.padKey === aimed.padKey;
    return [aimed, ...things.filter((thing) => !same(thing))];
  }

  /** The thing that the pointer was sent to, while it is still there. */
  get aimed(): Thing | undefined {
    const thing =
      this.aim && samePoint(this.aim.at, this.view.pointer) ? this.aim.thing : undefined;
    return thing && this.design[thing.table].has(thing.id) ? thing : undefined;
  }

  load(design: Design, file: DesignFile): void {
    this.history = new History(design);
    this.file = file;
    this.tool = undefined;
    this.checked = undefined;
    this.importNotes = [];
    this.aim = undefined;
    this.search = undefined;
    this.view = new View(design.preferences, this.copperLayers, this.view.size);
    const extent = extentOf(design);
    this.view.fit(extent);
    this.view.point(this.view.snap(boxCenter(extent)));
  }

  goTo(target: Target): void {
    this.view.point(target.at);
    this.aim = target;
  }

  /** Makes an edit as one undo step, and marks the pours that it touches as stale. */
  commit(label: string, changes: readonly Change[]): void {
    this.history.commit(label, [...changes, ...markStalePours(this.design, changes)]);
  }

  say(text: string): void {
    this.message = { text, isError: false };
  }

  complain(text: string): void {
    this.message = { text, isError: true };
  }
}
