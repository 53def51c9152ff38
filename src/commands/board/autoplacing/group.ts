import type { Group } from "../../command.ts";
import { showReport } from "./report.ts";
import { placeCommands } from "./scopes.ts";
import { options } from "./settings.ts";
import { unplacing } from "./unplacing.ts";

export const autoplacing: Group = {
  title: "Automatic placement",
  side: "board",
  commands: [...placeCommands, unplacing, showReport, options],
};
