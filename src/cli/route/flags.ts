import { type Command, Option } from "commander";
import { GREATEST_SEED, MOST_MEMORY, MOST_THREADS } from "../../design/preferences.ts";
import type { Box } from "../../geometry/box.ts";
import type { OutputFlags, SessionFlags } from "../designs.ts";
import { corners, repeated, seconds, whole } from "../values.ts";

export interface RouteFlags extends OutputFlags, SessionFlags {
  readonly afresh?: boolean;
  readonly optimise?: boolean;
  readonly keepTracks?: boolean;
  readonly net?: readonly string[];
  readonly part?: readonly string[];
  readonly window?: Box;
  readonly strategy?: string;
  readonly listStrategies?: boolean;
  readonly threads?: number;
  readonly seed?: number;
  readonly timeLimit?: number;
  readonly memory?: number;
  readonly json?: boolean;
}

export function withRouteFlags(command: Command): Command {
  const afresh = new Option("--afresh", "first lift all routing that is not locked");
  const optimise = new Option("--optimise", "only improve the routing that is there");
  const window = new Option("--window <x1,y1,x2,y2>", "only within these corners, in mm");
  return command
    .addOption(afresh.conflicts("keepTracks"))
    .addOption(optimise.conflicts(["afresh", "keepTracks"]))
    .option("--keep-tracks", "never move the routing that is there")
    .option("--net <name>", "only this net, or those that match; may be repeated", repeated)
    .option("--part <refs>", "only the connections of these parts, such as U1,R*", repeated)
    .addOption(window.argParser(corners).conflicts("part"))
    .option("--strategy <name|file>", "the passes and costs (default: the design's)")
    .option("--list-strategies", "list the strategies, and route nothing")
    .option("--threads <n>", "how many to use (default: one for each core)", whole(1, MOST_THREADS))
    .option("--seed <n>", "the same seed and threads give the same result", whole(0, GREATEST_SEED))
    .option("--time-limit <seconds>", "stop then, with the best result so far", seconds)
    .option(
      "--memory <mb>",
      "refuse a board that needs more (default: 2000)",
      whole(1, MOST_MEMORY),
    )
    .option("--json", "print JSON")
    .on("option:list-strategies", () => {
      for (const argument of command.registeredArguments) argument.argOptional();
      for (const option of command.options) option.makeOptionMandatory(false);
    });
}
