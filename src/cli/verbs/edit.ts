import { Problem } from "../../files/problem.ts";
import type { EditorFlags } from "../../tui/interactive.ts";
import type { Graphics } from "../../tui/terminal/probe.ts";
import { sizeFault } from "../../tui/terminal/size.ts";
import { Terminal } from "../../tui/terminal/terminal.ts";

export async function edit(
  file: string | undefined,
  flags: EditorFlags & { graphics?: Graphics },
): Promise<void> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    if (file !== undefined) await (await import("../../formats/index.ts")).openDesign(file);
    throw new Problem("the editor needs a terminal; etchkey --help lists the verbs that do not");
  }
  const fault = sizeFault(process.stdout.columns, process.stdout.rows);
  if (fault) throw new Problem(fault);
  // The terminal is asked about itself first, so that it can answer while the editor loads.
  const terminal = new Terminal(flags.graphics);
  try {
    const { runInteractively } = await import("../../tui/interactive.ts");
    await runInteractively(terminal, file, flags);
  } finally {
    // Replies that were still on their way would otherwise be typed into the shell.
    await terminal.probed;
    terminal.restore();
  }
}
