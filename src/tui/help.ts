import { usageOf } from "../commands/command.ts";
import { helpOf } from "../commands/line.ts";
import type { Side } from "../commands/session.ts";
import { GROUPS } from "../commands/table.ts";
import { keyLabel } from "../script/keys.ts";
import { keyPaths } from "./keymap/key-paths.ts";
import { type Entry, EVERYWHERE, type Keymap, type Menu } from "./keymap/keymap.ts";

const INTRODUCTION = [
  'Point, then give a verb. The line under the picture names what the verb will act on. Letters walk the menu at the right without Enter. Esc backs out one level, ":" takes any command, and Ctrl-Q quits. F2 goes between the sheets and the board.',
];

/** A line of a page: what follows the tab is set as a column, and wraps within it. */
function entryLine(keymap: Keymap, { key, label, run, menu }: Entry, side: Side): string {
  const inside = keymap.get(menu ?? "")?.entries.map((entry) => entry.label);
  const meaning = run === undefined ? inside?.join(", ") : helpOf(run, side);
  const general = run?.includes(" ") || meaning === undefined;
  return `${keyLabel(key)}\t${general ? label : meaning}`;
}

/** The keys that work now, then those that always do, then every command of that side. */
export function helpPage(keymap: Keymap, current: Menu | undefined, side: Side): string[] {
  const paths = keyPaths(keymap, side);
  const menus = [current, keymap.get(EVERYWHERE)].flatMap((menu) =>
    menu
      ? ["", `# ${menu.title}`, ...menu.entries.map((entry) => entryLine(keymap, entry, side))]
      : [],
  );
  const groups = GROUPS.filter((group) => (group.side ?? side) === side);
  const commands = groups.flatMap(({ title, commands }) => [
    "",
    `# ${title.toUpperCase()}`,
    ...commands.flatMap((command) => {
      const keys = paths.get(command.name)?.map((path) => path.keys);
      return [`:${usageOf(command)}${keys ? `   (${keys.join(", ")})` : ""}`, `\t${command.help}`];
    }),
  ]);
  return [...INTRODUCTION, ...menus, ...commands];
}

/** The text of docs/commands.md. */
export function referencePage(keymap: Keymap): string {
  const paths = { sheet: keyPaths(keymap, "sheet"), board: keyPaths(keymap, "board") };
  const keysOn = (side: Side, name: string): string =>
    (paths[side].get(name) ?? [])
      .map(({ keys }) => keys.replace(/^(.+?)( in \w+)?$/, "`$1`$2").replace("|", "\\|"))
      .join(", ");
  const keysOf = (name: string, side: Side | undefined): string => {
    if (side) return keysOn(side, name);
    const [sheet, board] = [keysOn("sheet", name), keysOn("board", name)];
    if (sheet === board) return sheet;
    return [sheet && `Sheet: ${sheet}.`, board && `Board: ${board}.`].join(" ").trim();
  };
  const sections = GROUPS.flatMap(({ title, side, commands }) => [
    `\n## ${title}\n`,
    "| Command | Keys | Does |",
    "|---|---|---|",
    ...commands.map(
      (command) => `| \`${usageOf(command)}\` | ${keysOf(command.name, side)} | ${command.help}. |`,
    ),
  ]);
  const head = [
    "# Commands\n",
    "Type any of these after `:`. An argument that is left out is asked for, unless it is in brackets.",
    "The keys are those of the default keymap. `npm run docs` writes this page from the command table.",
  ];
  return `${[...head, ...sections].join("\n")}\n`;
}
