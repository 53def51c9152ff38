import type { Group } from "../../command.ts";
import { showReport } from "./report.ts";
import { optimiseCommands, routeCommands } from "./scopes.ts";
import { options } from "./settings.ts";
import { strategyCommands } from "./strategies.ts";

export const autorouting: Group = {
  title: "Autorouting",
  side: "board",
  commands: [...routeCommands, ...optimiseCommands, showReport, ...strategyCommands, options],
};
