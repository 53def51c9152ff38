import { splitLine } from "../../commands/line.ts";
import type { Side } from "../../commands/session.ts";
import { BOARD_TOOLS, SHEET_TOOLS } from "../../commands/tool.ts";
import { keyLabel } from "../../script/keys.ts";
import { EVERYWHERE, entryFor, type Keymap, mainOf } from "./keymap.ts";

export interface KeyPath {
  /** Such as `z i`, `Ctrl-S` or `v in route`. */
  readonly keys: string;
  readonly line: string;
}

/** The ways to reach each command by keys on one side, the shortest first. */
export function keyPaths(keymap: Keymap, side: Side): ReadonlyMap<string, readonly KeyPath[]> {
  const paths = new Map<string, KeyPath[]>();
  const seen = new Set<string>();
  const walk = (start: string, suffix: string): void => {
    const pending = [{ name: start, before: [] as string[] }];
    for (const { name, before } of pending) {
      if (seen.has(name)) continue;
      seen.add(name);
      for (const { key, run, menu } of keymap.get(name)?.entries ?? []) {
        const keys = [...before, keyLabel(key)];
        if (menu !== undefined) pending.push({ name: menu, before: keys });
        const [command] = splitLine(run ?? "");
        const isOverridden = name === EVERYWHERE && entryFor(keymap.get(mainOf(keymap, side)), key);
        if (run === undefined || command === undefined || isOverridden) continue;
        const known = paths.get(command) ?? [];
        const alsoOutsideTools =
          suffix !== "" && known.some((path) => path.keys === keys.join(" "));
        if (!alsoOutsideTools)
          paths.set(command, [...known, { keys: keys.join(" ") + suffix, line: run }]);
      }
    }
  };
  walk(mainOf(keymap, side), "");
  walk(EVERYWHERE, "");
  for (const tool of side === "sheet" ? SHEET_TOOLS : BOARD_TOOLS) walk(tool, ` in ${tool}`);
  return paths;
}
