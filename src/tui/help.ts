import { usageOf } from "../commands/command.ts";
import { commandOf } from "../commands/line.ts";
import { GROUPS } from "../commands/table.ts";
import { keyLabel } from "../script/keys.ts";
import { keyPaths } from "./keymap/key-paths.ts";
import { type Entry, EVERYWHERE, type Keymap, type Menu } from "./keymap/keymap.ts";

const INTRODUCTION = [
  'Point, then give a verb. The line under the picture names what the verb will act on. Letters walk the menu at the right without Enter. Esc backs out one level, ":" takes any command, and Ctrl-Q quits.',
];

/** A line of a page: what follows the tab is set as a column, and wraps within it. */
function entryLine(keymap: Keymap, { key, label, run, menu }: Entry): string {
  const inside = keymap.get(menu ?? "")?.entries.map((entry) => entry.label);
  const meaning = run === undefined ? inside?.join(", ") : commandOf(run)?.help;
  const general = run?.includes(" ") || meaning === undefined;
  return `${keyLabel(key)}\t${general ? label : meaning}`;
}

/** The keys that work now, then those that always do, then every command. */
export function helpPage(keymap: Keymap, current: Menu | undefined): string[] {
  const paths = keyPaths(keymap);
  const menus = [current, keymap.get(EVERYWHERE)].flatMap((menu) =>
    menu ? ["", `# ${menu.title}`, ...menu.entries.map((entry) => entryLine(keymap, entry))] : [],
  );
  const commands = GROUPS.flatMap(({ title, commands }) => [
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
  const paths = keyPaths(keymap);
  const sections = GROUPS.flatMap(({ title, commands }) => [
    `\n## ${title}\n`,
    "| Command | Keys | Does |",
    "|---|---|---|",
    ...commands.map((command) => {
      const keys = paths
        .get(command.name)
        ?.map((path) => path.keys.replace(/^(.+?)( in \w+)?$/, "`$1`$2"));
      return `| \`${usageOf(command)}\` | ${keys?.join(", ") ?? ""} | ${command.help}. |`;
    }),
  ]);
  const head = [
    "# Commands\n",
    "Type any of these after `:`. An argument that is left out is asked for, unless it is in brackets.",
    "The keys are those of the default keymap. `npm run docs` writes this page from the command table.",
  ];
  return `${[...head, ...sections].join("\n")}\n`;
}
