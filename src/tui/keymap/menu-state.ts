import { commandOf } from "../../commands/line.ts";
import type { Session } from "../../commands/session.ts";
import type { Key } from "../../script/keys.ts";
import {
  type Entry,
  EVERYWHERE,
  entryFor,
  isFunctionKey,
  type Keymap,
  type Menu,
  mainOf,
  rowsOf,
} from "./keymap.ts";

/** Where the user is in the tree of menus. */
export class MenuState {
  private path: string[] = [];
  /** The row of the bar that the arrows move. Without one, they move the pointer. */
  selected: number | undefined;
  /** The submenu that was open when the running command was given. */
  left: Menu | undefined;

  constructor(
    readonly keymap: Keymap,
    private readonly session: Session,
  ) {}

  get isOpen(): boolean {
    return this.selected !== undefined;
  }

  get inTool(): boolean {
    return this.session.tool !== undefined;
  }

  /** The menu of the active tool, or the main one. */
  get root(): Menu | undefined {
    return this.keymap.get(this.session.tool?.name ?? mainOf(this.keymap, this.session.place));
  }

  get current(): Menu | undefined {
    const name = this.path.at(-1);
    return name === undefined ? this.root : this.keymap.get(name);
  }

  /** What the menu window lists. */
  get rows(): readonly Entry[] {
    return this.current ? rowsOf(this.current) : [];
  }

  find(key: Key): Entry | undefined {
    const main = this.keymap.get(mainOf(this.keymap, this.session.place));
    const above = isFunctionKey(key) ? [this.root, main] : [];
    const menus = [this.current, ...above, this.keymap.get(EVERYWHERE)];
    return menus.map((menu) => entryFor(menu, key)).find(Boolean);
  }

  works(entry: Entry): boolean {
    if (entry.run !== undefined) return !commandOf(entry.run)?.unless?.(this.session);
    const entries = this.keymap.get(entry.menu ?? "")?.entries ?? [];
    return entries.some((each) => each.menu !== undefined || this.works(each));
  }

  open(name?: string): void {
    if (name !== undefined) this.path.push(name);
    this.selected = 0;
  }

  moveBar(by: number): void {
    const { length } = this.rows;
    this.selected = ((this.selected ?? 0) + by + length) % Math.max(1, length);
  }

  back(): void {
    this.path.pop();
    this.selected = this.path.length > 0 ? 0 : undefined;
  }

  close(): void {
    this.left = this.path.length > 0 ? this.current : undefined;
    this.path = [];
    this.selected = undefined;
  }
}
