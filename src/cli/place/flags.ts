import { type Command, InvalidArgumentError, Option } from "commander";
import { GRID_WORDING, parseGrid } from "../../commands/board/autoplacing/grid.ts";
import { type OutlineSize, parseOutlineSize } from "../../commands/board/outline-size.ts";
import {
  EFFORTS,
  FLIPPING,
  GREATEST_IO_WEIGHT,
  GREATEST_SEED,
  GREATEST_WAY_WEIGHT,
  type Manner,
  TURNING,
  WIDEST_PLACING_STEP,
} from "../../design/preferences.ts";
import { orProblem, Problem } from "../../files/problem.ts";
import type { Box } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { type Length, parseLength } from "../../geometry/units.ts";
import type { OutputFlags } from "../designs.ts";
import { corners, repeated, seconds, whole } from "../values.ts";

/** Lets the placer choose, whatever the design's options say. */
export const AUTO = "auto";

type Measures = "chipGrid" | "smallGrid" | "spacing";

export interface PlaceFlags extends OutputFlags, Omit<Manner, Measures> {
  readonly outline?: OutlineSize;
  readonly afresh?: boolean;
  readonly improve?: boolean;
  readonly keep?: readonly string[];
  readonly parts?: readonly string[];
  readonly window?: Box;
  readonly swap?: boolean;
  readonly chipGrid?: Point | typeof AUTO;
  readonly smallGrid?: Point | typeof AUTO;
  readonly spacing?: Length | typeof AUTO;
  readonly timeLimit?: number;
  readonly json?: boolean;
}

export function withPlaceFlags(command: Command): Command {
  const afresh = new Option("--afresh", "lift all routing, and place all that is not locked");
  const oneOf = (flags: string, help: string, words: readonly string[]): Option =>
    new Option(flags, help).choices(words);
  const wayWeight = whole(1, GREATEST_WAY_WEIGHT);
  return command
    .option("--outline <size>", "for a board that has none: 100x80 in mm, 4x3in or fit", outline)
    .addOption(afresh.conflicts(["improve", "parts"]))
    .option("--keep <refs>", "leave these where they are, such as J1,P*", repeated)
    .option("--improve", "look for better places from where the parts are")
    .option("--parts <pattern>", "place only these, such as U1,R* or group=psu", repeated)
    .option("--window <x1,y1,x2,y2>", "place within these corners, in mm", corners)
    .option("--swap", "also swap pins and gates")
    .option("--seed <n>", "the same seed gives the same result", whole(0, GREATEST_SEED))
    .addOption(oneOf("--effort <level>", "how long to search", EFFORTS))
    .addOption(oneOf("--turning <angles>", "how parts may turn", TURNING))
    .addOption(oneOf("--flipping <parts>", "which surface parts may change sides", FLIPPING))
    .option("--spacing <length>", "the least space between courtyards, in mm", spacing)
    .option(
      "--chip-grid <pitch>",
      "the grid of chips and connectors, such as 2.54 or 0.7x1.4in",
      grid,
    )
    .option("--small-grid <pitch>", "the grid of all other parts", grid)
    .option(
      "--io-weight <n>",
      "0 to 10: how early parts wired to connectors are placed",
      whole(0, GREATEST_IO_WEIGHT),
    )
    .option("--level-weight <n>", "1 to 10: what a length from left to right counts for", wayWeight)
    .option("--upright-weight <n>", "the same from top to bottom", wayWeight)
    .option("--time-limit <seconds>", "stop then, with the best result so far", seconds)
    .option("--json", "print JSON");
}

function outline(text: string): OutlineSize {
  const size = orProblem(() => parseOutlineSize(text));
  if (!(size instanceof Problem)) return size;
  throw new InvalidArgumentError('It must be "fit" or sides from 5 to 1000 mm, such as 100x80.');
}

function grid(text: string): Point | typeof AUTO {
  const pitch = text === AUTO ? AUTO : parseGrid(text, "mm");
  if (pitch) return pitch;
  throw new InvalidArgumentError(`It must be ${GRID_WORDING}.`);
}

function spacing(text: string): Length | typeof AUTO {
  if (text === AUTO) return AUTO;
  const length = parseLength(text, "mm") ?? -1;
  if (length >= 0 && length <= WIDEST_PLACING_STEP) return length;
  throw new InvalidArgumentError('It must be "auto" or a length from 0 to 100 mm.');
}
