import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { PLACES } from "../../src/commands/place.ts";
import { COMMANDS, commandAt, groupsAt } from "../../src/commands/table.ts";
import { referencePage } from "../../src/tui/help.ts";
import { keyPaths } from "../../src/tui/keymap/key-paths.ts";
import { loadKeymap, mainOf, readKeymap, rowsOf } from "../../src/tui/keymap/keymap.ts";
import { EXAMPLE, editing } from "../support/editor.ts";
import { ROOT } from "../support/outside.ts";

const keymap = loadKeymap("etchkey");
const withEntry = (entry) => `[main]\ntitle = "MINE"\nentries = [\n  { ${entry} },\n]\n`;

it("gives every command a key, but for those that another one leads to", () => {
  const places = PLACES.map((place) => keyPaths(keymap, place));
  const keyless = [...COMMANDS.keys()].filter((name) => !places.some((paths) => paths.has(name)));
  const forms =
    "gate label note table block part track via text pour pin stroke pad graphic lettering";
  const throughEdit = forms.split(" ").map((kind) => `edit-${kind}`);
  const throughLists = ["pad-stack", "via-stack", "track-width", "drill-size"].flatMap((list) =>
    ["add", "edit", "name", "delete"].map((action) => `${list}-${action}`),
  );
  const throughAreas = ["pour-form", "keep-out-form", "set-pour", "set-keep-out"];
  expect(keyless.sort()).toEqual(
    [...throughEdit, ...throughLists, ...throughAreas, "layer", "layer-show", "macro-run"].sort(),
  );
});

it.each(PLACES)(
  "has room at 80x24 for the menu of the %s, whose commands all belong there",
  (place) => {
    const menu = keymap.get(mainOf(keymap, place));
    const { entries } = menu;
    expect(rowsOf(menu).length).toBeLessThanOrEqual(36);
    const names = entries.flatMap(({ run }) => run?.split(" ")[0] ?? []);
    expect(names.filter((name) => !commandAt(place, name))).toEqual([]);
  },
);

it("cuts no label short in the board's menus at 80x24", async () => {
  const editor = await editing();
  const cut = [];
  for (const { key, menu } of keymap.get(mainOf(keymap, "board")).entries.filter((it) => it.menu)) {
    const screen = await editor.press(`{ESC}${key}`);
    const rows = rowsOf(keymap.get(menu));
    const shows = ({ label, short }) => screen.includes(label) || screen.includes(short ?? label);
    cut.push(...rows.filter((row) => !shows(row)).map(({ label }) => `${label} in ${menu}`));
  }
  expect(cut).toEqual([]);
});

it.each(PLACES)("has no two commands of one name on the %s", (place) => {
  const names = groupsAt(place).flatMap(({ commands }) => commands.map(({ name }) => name));
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

it("uses no key twice in a menu", () => {
  const repeated = [...keymap].flatMap(([name, { entries }]) =>
    entries
      .filter(({ key }, index) => entries.findIndex((entry) => entry.key === key) !== index)
      .map(({ key }) => `${key} in ${name}`),
  );
  expect(repeated).toEqual([]);
});

it("refuses a menu that includes itself", () => {
  const text = '[main]\ntitle = "A"\ninclude = "main"\nentries = []\n';
  expect(() => readKeymap(text, "mine.toml")).toThrow("mine.toml:1: menu [main] includes itself");
});

it("has a reference page that is up to date (npm run docs)", () => {
  expect(readFileSync(join(ROOT, "docs/commands.md"), "utf8")).toBe(referencePage(keymap));
});

it("feeds both the menu and the keys from a user's keymap", async () => {
  const mine = readKeymap(withEntry('key = "T", label = "Timer", run = "find U1"'), "mine.toml");
  expect(await (await editing(EXAMPLE, { keymap: mine })).press("t")).toMatch(
    /MINE[\s\S]*T +Timer[\s\S]*NE555/,
  );
});

it.each([
  ['key = "x", label = "X", run = "explode"', 'mine.toml:4: no command is called "explode"'],
  ['key = "x", label = "X", menu = "lost"', "mine.toml:4: there is no menu [lost]"],
  ['key = "{ESC}", label = "X", run = "undo"', "mine.toml:4: Esc cannot be given another meaning"],
  ["key = ", "mine.toml:4: "],
])("refuses the entry %s by its line", (entry, message) => {
  expect(() => readKeymap(withEntry(entry), "mine.toml")).toThrow(message);
});
