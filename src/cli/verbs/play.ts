import { causeOf, Problem } from "../../files/problem.ts";
import { type Key, parseKeys } from "../../script/keys.ts";
import { HeadlessEditor } from "../../tui/headless.ts";
import type { EditorFlags } from "../../tui/interactive.ts";
import { loadKeymap } from "../../tui/keymap/keymap.ts";
import type { Graphics } from "../../tui/terminal/probe.ts";
import { sizeFault } from "../../tui/terminal/size.ts";
import { type OutputFlags, read, writerFor } from "../designs.ts";
import { print, warn } from "../report.ts";

interface PlayFlags extends EditorFlags, Partial<OutputFlags> {
  readonly keys: string;
  readonly screen?: boolean;
  readonly graphics?: Graphics;
  readonly size?: { readonly columns: number; readonly rows: number };
}

export async function play(file: string | undefined, flags: PlayFlags): Promise<void> {
  const { output, to, size, graphics } = flags;
  const fault = size && sizeFault(size.columns, size.rows);
  if (fault) throw new Problem(fault);
  const keys = keysOf(flags.keys);
  const write = output === undefined ? undefined : writerFor({ output, to });
  const keymap = loadKeymap(flags.keymap);
  const opened = file === undefined ? undefined : await read(file);
  const headless = new HeadlessEditor(opened, { ...size, graphics, keymap, onFailure: warn });
  if (flags.macros !== undefined) headless.editor.macros.read(flags.macros);
  await headless.press(keys);
  await write?.(headless.session.snapshot, opened?.sources);
  if (flags.screen) print(...headless.screen().split("\n"));
}

function keysOf(text: string): Key[] {
  try {
    return parseKeys(text);
  } catch (error) {
    throw new Problem(`--keys: ${causeOf(error)}`);
  }
}
