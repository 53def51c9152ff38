import type { Command, Group } from "./command.ts";
import { automatic } from "./groups/automatic.ts";
import { drawing } from "./groups/drawing.ts";
import { editing } from "./groups/editing.ts";
import { files } from "./groups/files.ts";
import { general } from "./groups/general.ts";
import { inquiry } from "./groups/inquiry.ts";
import { layers } from "./groups/layers.ts";
import { macros } from "./groups/macros.ts";
import { pointing } from "./groups/pointing.ts";
import { properties } from "./groups/properties.ts";
import { routing } from "./groups/routing.ts";
import { viewing } from "./groups/viewing.ts";

/** Every command. Menus, keys, pop-ups, forms, help and the reference page all come from here. */
export const GROUPS: readonly Group[] = [
  editing,
  properties,
  routing,
  drawing,
  automatic,
  inquiry,
  pointing,
  viewing,
  layers,
  files,
  macros,
  general,
];

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  GROUPS.flatMap((group) => group.commands).map((command) => [command.name, command]),
);
