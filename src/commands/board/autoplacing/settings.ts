import {
  DEFAULT_IO_WEIGHT,
  EFFORTS,
  FLIPPING,
  GREATEST_IO_WEIGHT,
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

const current = (name: "seed" | "ioWeight" | "timeLimit") => (session: Session) =>
  settingsOf(session)[name];

const WEIGHTS = wholeNumbers(0, GREATEST_IO_WEIGHT, DEFAULT_IO_WEIGHT);

export const options = command({
  name: "autoplace-options",
  help: "Set the placer's seed, effort, grids and spacing, and whether it turns, flips and swaps",
  unless: occupied,
  args: {
    seed: setting("Seed", current("seed"), SEEDS),
    effort: word("Effort", EFFORTS, "normal", ({ effort }) => effort),
    turning: word("Turning", TURNING, "any", ({ turning }) => turning),
    flipping: word("To the other side", FLIPPING, "none", ({ flipping }) => flipping),
    swap: word("Swap pins and gates", ["yes", "no"], "no", ({ swaps }) => (swaps ? "yes" : "no")),
    spacing,
    chips: grid("Grid of chips", "chipGrid"),
    small: grid("Grid of small parts", "smallGrid"),
    weight: setting("Connectors' weight", current("ioWeight"), WEIGHTS),
    seconds: setting("Time limit, seconds", current("timeLimit"), TIME_LIMITS),
  },
  run(session, { swap, chips, small, weight, seconds, ...same }) {
    keepSettings(session, "autoplace options", "placer", {
      ...same,
      swaps: swap === "yes" || undefined,
      chipGrid: chips,
      smallGrid: small,
      ioWeight: weight,
      timeLimit: seconds,
    });
  },
});
