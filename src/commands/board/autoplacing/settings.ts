import {
  DEFAULT_IO_WEIGHT,
  EFFORTS,
  FLIPPING,
  GREATEST_IO_WEIGHT,
  GREATEST_WAY_WEIGHT,
  type PlacerSettings,
  TURNING,
  WIDEST_PLACING_STEP,
} from "../../../design/preferences.ts";
import { evaluateLength } from "../../../geometry/arithmetic.ts";
import type { Point } from "../../../geometry/point.ts";
import { type Length, MM } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { type Argument, command } from "../../command.ts";
import { occupied } from "../../groups/routing.ts";
import type { Session } from "../../session.ts";
import { keepSettings, SEEDS, setting, TIME_LIMITS, wholeNumbers } from "../run-settings.ts";
import { GRID_WORDING, gridText, parseGrid } from "./grid.ts";

export function settingsOf({ design }: Session): PlacerSettings {
  return design.preferences.placer ?? {};
}

/** The usual word stands for the setting's absence. */
function word<const Word extends string>(
  label: string,
  words: readonly Word[],
  usual: Word,
  current: (settings: PlacerSettings) => Word | undefined,
): Argument<Word | undefined> {
  const base = arg.oneOf(label, words, (session) => current(settingsOf(session)) ?? usual);
  return {
    ...base,
    parse(typed, session) {
      const value = typed.trim() === "" ? usual : base.parse(typed, session);
      return value === usual ? undefined : value;
    },
  };
}

function grid(label: string, name: "chipGrid" | "smallGrid"): Argument<Point | undefined> {
  const current = (session: Session): string | undefined => {
    const pitch = settingsOf(session)[name];
    return pitch && gridText(pitch);
  };
  return setting(label, current, {
    usual: "auto",
    wording: GRID_WORDING,
    read: (text, { view }) => parseGrid(text, view.unit),
  });
}

function currentSpacing(session: Session): string | undefined {
  const { spacing } = settingsOf(session);
  return spacing === undefined ? undefined : `${spacing / MM}mm`;
}

const spacing = setting<Length>("Least spacing", currentSpacing, {
  usual: "auto",
  wording: '"auto" or a length from 0 to 100 mm',
  read(text, { view }) {
    const length = evaluateLength(text, view.unit) ?? -1;
    return length >= 0 && length <= WIDEST_PLACING_STEP ? length : undefined;
  },
});

type Figure = "seed" | "ioWeight" | "levelWeight" | "uprightWeight" | "timeLimit";

const current = (name: Figure) => (session: Session) => settingsOf(session)[name];

const WEIGHTS = wholeNumbers(0, GREATEST_IO_WEIGHT, DEFAULT_IO_WEIGHT);
const WAY_WEIGHTS = wholeNumbers(1, GREATEST_WAY_WEIGHT, 1);

function explained<Value>(argument: Argument<Value>, about: string): Argument<Value> {
  return { ...argument, about };
}

export const options = command({
  name: "autoplace-options",
  help: "Set the placer's seed, effort, grids and spacing, and whether it turns, flips and swaps",
  unless: occupied,
  args: {
    seed: explained(
      setting("Seed", current("seed"), SEEDS),
      "The same number gives the same board, and another number another try.",
    ),
    effort: explained(
      word("Effort", EFFORTS, "normal", ({ effort }) => effort),
      "How long to search: quick, normal or thorough.",
    ),
    turning: explained(
      word("Turning", TURNING, "any", ({ turning }) => turning),
      "How parts may turn: any right angle, quarter (0 or 90 degrees) or none.",
    ),
    flipping: explained(
      word("To the other side", FLIPPING, "none", ({ flipping }) => flipping),
      "Which surface parts may change sides: none, small (two pads) or all.",
    ),
    swap: explained(
      word("Swap pins and gates", ["yes", "no"], "no", ({ swaps }) => (swaps ? "yes" : "no")),
      "Whether to swap them after placing: yes or no. The sheets follow.",
    ),
    spacing: explained(spacing, "Between courtyards: auto, or a length such as 0.5mm."),
    chips: explained(
      grid("Grid of chips", "chipGrid"),
      "For the first pads of chips and connectors: auto, 2.54mm or 0.7x1.4in.",
    ),
    small: explained(
      grid("Grid of small parts", "smallGrid"),
      "For the first pads of all other parts: auto, or a pitch such as 1.27mm.",
    ),
    weight: explained(
      setting("Connectors' weight", current("ioWeight"), WEIGHTS),
      `From 0 to ${GREATEST_IO_WEIGHT}: the higher, the sooner parts wired to connectors are placed.`,
    ),
    level: explained(
      setting("Level weight", current("levelWeight"), WAY_WEIGHTS),
      `From 1 to ${GREATEST_WAY_WEIGHT}: the higher, the shorter airlines are from left to right.`,
    ),
    upright: explained(
      setting("Upright weight", current("uprightWeight"), WAY_WEIGHTS),
      `From 1 to ${GREATEST_WAY_WEIGHT}: the higher, the shorter airlines are from top to bottom.`,
    ),
    seconds: explained(
      setting("Time limit, seconds", current("timeLimit"), TIME_LIMITS),
      "The run stops then with its best result, as on Esc: none, or a number.",
    ),
  },
  run(session, { swap, chips, small, weight, level, upright, seconds, ...same }) {
    keepSettings(session, "autoplace options", "placer", {
      ...same,
      swaps: swap === "yes" || undefined,
      chipGrid: chips,
      smallGrid: small,
      ioWeight: weight,
      levelWeight: level,
      uprightWeight: upright,
      timeLimit: seconds,
    });
  },
});
