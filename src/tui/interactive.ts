import { availableParallelism, constants } from "node:os";
import { basename, dirname } from "node:path";
import { Practice } from "../commands/board/routing/practice.ts";
import { adopt, examples } from "../commands/design-files.ts";
import { templates } from "../commands/library/keeping/templates.ts";
import { mentionRescuedItems } from "../commands/workshop/recovering.ts";
import { userPath } from "../files/installation.ts";
import { causeOf, printable } from "../files/problem.ts";
import { openDesign } from "../formats/index.ts";
import { Editor } from "./editor.ts";
import { deliver } from "./events.ts";
import { loadKeymap } from "./keymap/keymap.ts";
import { recentFiles, rememberFile } from "./recent-files.ts";
import { rescue } from "./rescue.ts";
import type { Terminal } from "./terminal/terminal.ts";

export interface EditorFlags {
  readonly keymap: string;
  readonly macros?: string;
}

/** So long without a frame counts as a pause. */
const PAUSE_MS = 10;

/** Runs the editor on a real terminal until the user quits. */
export async function runInteractively(
  terminal: Terminal,
  file: string | undefined,
  flags: EditorFlags,
): Promise<void> {
  const keymap = loadKeymap(flags.keymap);
  const opened = file === undefined ? undefined : await openDesign(file);
  await terminal.probed;

  // Frames are drawn only when no key is waiting, so a slow link loses frames and never keys.
  let due = false;
  let pause: NodeJS.Timeout | undefined;
  const onChange = (): void => {
    if (due) return;
    due = true;
    setImmediate(() => {
      due = false;
      terminal.write(editor.render());
      practice.resume();
      clearTimeout(pause);
      pause = setTimeout(() => editor.display.prepare(editor.session), PAUSE_MS).unref();
    });
  };
  const { columns, rows, abilities } = terminal;
  const macroFile = userPath("macros.mac");
  const onOpen = (path: string): void => void setImmediate(() => setImmediate(rememberFile, path));
  const screen = { columns, rows, abilities, onChange };
  const live = { refillsInBackground: true, attended: true, cores: availableParallelism() };
  const editor = new Editor({ ...screen, ...live, keymap, macroFile, onOpen });
  const practice = new Practice(editor.session);
  editor.session.live.workInSlices(onChange);
  if (flags.macros !== undefined) editor.macros.read(flags.macros);
  if (opened) adopt(editor.session, opened);

  guardWork(terminal, editor);
  terminal.onChange = () => {
    editor.reset(terminal.columns, terminal.rows, terminal.abilities);
    onChange();
  };
  terminal.listen((event) => deliver(editor, event));
  if (!opened) await offerDesigns(editor);
  mentionRescuedItems(editor.session);
  await editor.run();
}

async function offerDesigns(editor: Editor): Promise<void> {
  const opening = (path: string, detail: string) => ({
    text: basename(path),
    detail,
    line: `open ${JSON.stringify(path)}`,
  });
  const choices = [
    ...recentFiles().map((path) => opening(path, dirname(path))),
    ...examples().map((path) => opening(path, "example")),
    ...templates().map(({ name }) => ({
      text: name,
      detail: "template",
      line: `new-from-template ${JSON.stringify(name)}`,
    })),
    { text: "Open a file", line: "open" },
    { text: "New design", line: "new" },
  ];
  const chosen = choices[(await editor.host.choose({ title: "Etchkey", choices })) ?? -1];
  if (chosen) await editor.runLine(chosen.line);
}

/** On any way out but Quit, unsaved work is written to a file of its own. */
function guardWork(terminal: Terminal, editor: Editor): void {
  const leave = (cause: string, status: number): void => {
    const { design, items } = rescue(editor.session);
    const paths = [design ?? [], items].flat();
    if (design) rememberFile(design);
    const kept = paths.length > 0 ? `; unsaved work is in ${paths.join(" and ")}` : "";
    terminal.restore();
    process.stderr.on("error", () => undefined);
    process.stderr.write(`${printable(`etchkey: ${cause}${kept}`)}\n`);
    process.exit(status);
  };
  for (const signal of ["SIGHUP", "SIGTERM", "SIGINT", "SIGQUIT"] as const) {
    process.on(signal, () => leave(`ended by ${signal}`, 128 + constants.signals[signal]));
  }
  process.stdin.on("end", () => leave("the terminal has gone", 2));
  process.on("uncaughtException", (error) => leave(causeOf(error), 2));
}
