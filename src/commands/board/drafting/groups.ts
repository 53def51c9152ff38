import type { Group } from "../../command.ts";
import { cornerCommands } from "./corners.ts";
import { formCommands } from "./forms.ts";
import { inHandCommands } from "./in-hand.ts";
import { manyTextCommands } from "./many-texts.ts";
import { partTextCommands } from "./part-texts.ts";
import { placingCommands } from "./placing.ts";
import { rulerCommands } from "./ruler.ts";

export const draftingGroups: readonly Group[] = [
  {
    title: "Drafting",
    side: "board",
    commands: [
      ...placingCommands,
      ...inHandCommands,
      ...formCommands,
      ...cornerCommands,
      ...rulerCommands,
    ],
  },
  {
    title: "The texts of parts",
    side: "board",
    commands: [...partTextCommands, ...manyTextCommands],
  },
];
