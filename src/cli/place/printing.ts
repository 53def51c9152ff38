import { referencesOf } from "../../commands/board/autoplacing/choosing.ts";
import type { Outcome } from "../../commands/board/autoplacing/placing.ts";
import { lackText } from "../../commands/board/autoplacing/summary.ts";
import { type Length, MM } from "../../geometry/units.ts";
import { printJson, warn } from "../report.ts";

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

function unplacedIn({ design, misfits }: Outcome) {
  return misfits.map(({ id, reason, area }) => {
    const [reference] = referencesOf(design, [id]);
    return { reference, reason, areaMm2: rounded(area, 1) };
  });
}

export function warnOfMisfits(outcome: Outcome): void {
  const lines = unplacedIn(outcome).map(
    ({ reference, reason }) => `${reference} is not placed: ${reason}.`,
  );
  warn(...[...lines, lackText(outcome.lackingArea)].filter(Boolean));
}

export function printOutcomeAsJson(outcome: Outcome, stopped: boolean): void {
  const { design, placed, moved, lackingArea, airlines, lifted, notes } = outcome;
  const inMm = (length: Length): number => rounded(length / MM, 3);
  printJson({
    placed: referencesOf(design, placed),
    moved,
    unplaced: unplacedIn(outcome),
    lackingAreaMm2: rounded(lackingArea, 1),
    airlineMm: { before: inMm(airlines.before), after: inMm(airlines.after) },
    lifted,
    stopped,
    seconds: rounded(process.uptime(), 2),
    notes,
  });
}
