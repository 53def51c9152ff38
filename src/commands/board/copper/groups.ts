import type { Group } from "../../command.ts";
import { formCommands } from "./forms.ts";
import { listingCommands } from "./listing.ts";
import { planeCommands } from "./planes.ts";
import { shapingCommands } from "./shaping.ts";

export const copperGroups: readonly Group[] = [
  { title: "Planes", side: "board", commands: planeCommands },
  {
    title: "Pours and keep-outs",
    side: "board",
    commands: [...listingCommands, ...formCommands, ...shapingCommands],
  },
];
