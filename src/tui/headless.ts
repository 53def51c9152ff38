import { adopt } from "../commands/design-files.ts";
import type { Session } from "../commands/session.ts";
import type { Opened } from "../formats/index.ts";
import type { Key } from "../script/keys.ts";
import { Editor, type EditorOptions } from "./editor.ts";
import { DEFAULT_KEYMAP, loadKeymap } from "./keymap/keymap.ts";
import { ASSUMED_CELL, type Graphics } from "./terminal/probe.ts";
import { MIN_COLUMNS, MIN_ROWS } from "./terminal/size.ts";

export interface HeadlessOptions extends Partial<Omit<EditorOptions, "abilities">> {
  readonly graphics?: Graphics;
}

/** The real editor without a terminal. It neither reads nor writes the user's own macros. */
export class HeadlessEditor {
  readonly editor: Editor;
  private running: Promise<void> | undefined;

  constructor(opened: Opened | undefined, options: HeadlessOptions = {}) {
    const { graphics = "braille", keymap = loadKeymap(DEFAULT_KEYMAP) } = options;
    const abilities = {
      graphics,
      unicode: graphics !== "ascii",
      colors: 256,
      cell: ASSUMED_CELL,
    } as const;
    const size = { columns: options.columns ?? MIN_COLUMNS, rows: options.rows ?? MIN_ROWS };
    this.editor = new Editor({ ...options, ...size, keymap, abilities });
    if (opened) adopt(this.editor.session, opened);
  }

  get session(): Session {
    return this.editor.session;
  }

  /** Resolves when the keys and all the work that they start are done, or the editor has quit. */
  async press(keys: readonly Key[]): Promise<void> {
    for (const key of keys) this.editor.inputs.push(key);
    this.running ??= this.editor.run();
    await Promise.race([this.running, this.editor.inputs.idle()]);
  }

  screen(): string {
    this.editor.render();
    return this.editor.display.surface.text();
  }
}
