import { type Command, usageOf } from "../commands/command.ts";
import { helpOf } from "../commands/line.ts";
import { PLACES, type Place } from "../commands/place.ts";
import { commandAt, GROUPS, groupsAt } from "../commands/table.ts";
import { groupBy } from "../geometry/group.ts";
import { keyLabel } from "../script/keys.ts";
import { keyPaths } from "./keymap/key-paths.ts";
import { type Entry, EVERYWHERE, type Keymap, type Menu } from "./keymap/keymap.ts";
import type { MenuState } from "./keymap/menu-state.ts";

const INTRODUCTION =
  'Point, then give a verb. The line under the picture names what the verb will act on. Letters walk the menu at the right without Enter. Esc backs out one level, ":" takes any command, and Ctrl-Q quits.';

const SIDES = "F2 goes between the sheets and the board.";

const ABOUT: Readonly<Record<Place, string>> = {
  sheet: SIDES,
  board: SIDES,
  symbol:
    "This is the editor of one part, and your design waits behind it. Add pins as a list: VCC A0..A7:in /CS=12 Q:out, where a pin without a number has the next one. Or paste a data sheet's table of pins. F2 goes to the part's footprint, or starts one.",
  footprint:
    "This is the editor of one footprint, seen from the front, and your design waits behind it. Put down pads, singly or as an array. Outline then draws courtyard, silk and pin-1 mark round them. The cross is the origin.",
};

/** A line of a page: what follows the tab is set as a column, and wraps within it. */
function entryLine(keymap: Keymap, { key, label, run, menu }: Entry, place: Place): string {
  const inside = keymap.get(menu ?? "")?.entries.map((entry) => entry.label);
  const meaning = run === undefined ? inside?.join(", ") : helpOf(run, place);
  const general = run?.includes(" ") || meaning === undefined;
  return `${keyLabel(key)}\t${general ? label : meaning}`;
}

/**
 * The menu in which help was asked for, if any. Then the keys that work now, those that always do,
 * and every command of that place.
 */
export function helpPage({ keymap, root, left }: MenuState, place: Place): string[] {
  const paths = keyPaths(keymap, place);
  const section = ({ title, entries }: Menu): string[] => [
    `# ${title}`,
    ...entries.map((entry) => entryLine(keymap, entry, place)),
  ];
  const isAsked = left !== undefined && !left.entries.some(({ run }) => run === "help");
  const asked = isAsked ? [...section(left), ""] : [];
  const menus = [root, keymap.get(EVERYWHERE)].flatMap((menu) =>
    menu ? ["", ...section(menu)] : [],
  );
  const commands = groupsAt(place).flatMap(({ title, commands }) => [
    "",
    `# ${title.toUpperCase()}`,
    ...commands.flatMap((command) => {
      const keys = paths.get(command.name)?.map((path) => path.keys);
      return [`:${usageOf(command)}${keys ? `   (${keys.join(", ")})` : ""}`, `\t${command.help}`];
    }),
  ]);
  return [...asked, `${INTRODUCTION} ${ABOUT[place]}`, ...menus, ...commands];
}

/** The text of docs/commands.md. */
export function referencePage(keymap: Keymap): string {
  const paths = new Map(PLACES.map((place) => [place, keyPaths(keymap, place)]));
  const keysAt = (place: Place, name: string): string =>
    (paths.get(place)?.get(name) ?? [])
      .map(({ keys }) => keys.replace(/^(.+?)( in [\w-]+)?$/, "`$1`$2").replace("|", "\\|"))
      .join(", ");
  const keysOf = (command: Command): string => {
    const places = PLACES.filter((place) => commandAt(place, command.name) === command);
    const byKeys = groupBy(places, (place) => keysAt(place, command.name));
    if (byKeys.size === 1) return [...byKeys.keys()].join("");
    const told = [...byKeys].map(([keys, alike]) => keys && `${alike.join(", ")}: ${keys}.`);
    return told.filter(Boolean).map(capitalised).join(" ");
  };
  const sections = GROUPS.flatMap(({ title, commands }) => [
    `\n## ${title}\n`,
    "| Command | Keys | Does |",
    "|---|---|---|",
    ...commands.map(
      (command) => `| \`${usageOf(command)}\` | ${keysOf(command)} | ${command.help}. |`,
    ),
  ]);
  const head = [
    "# Commands\n",
    "Type any of these after `:`. An argument that is left out is asked for, unless it is in brackets.",
    "The keys are those of the default keymap. `npm run docs` writes this page from the command table.",
  ];
  return `${[...head, ...sections].join("\n")}\n`;
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
