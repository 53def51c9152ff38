import { completedIn, gainOf, passesText } from "../../commands/board/autorouting/summary.ts";
import { count } from "../../commands/describe.ts";
import { orProblem, Problem } from "../../files/problem.ts";
import type { Point } from "../../geometry/point.ts";
import { toMm } from "../../geometry/units.ts";
import type { RouteResult } from "../../route/autoroute.ts";
import { listStrategies, loadStrategy } from "../../route/strategies/shelf.ts";
import type { Warning } from "../../route/survey/index.ts";
import { inMm, print, printJson, printTable } from "../report.ts";

export interface Run {
  readonly result: RouteResult;
  readonly warnings: readonly Warning[];
  readonly strategy: string;
  readonly threads: number;
  readonly stopped: boolean;
}

const place = ({ x, y }: Point): number[] => [toMm(x), toMm(y)];

/** `elsewhere` counts the open connections that the run was not asked to make. */
export function printRun({ result }: Run, isOptimised: boolean, elsewhere: number): void {
  const done = isOptimised
    ? `Optimised: ${gainOf(result, inMm)}`
    : `Routed ${inMm(result.length)} with ${count(result.vias, "via")}`;
  const rest = elsewhere > 0 ? `, and ${elsewhere} on the rest of the board` : "";
  print(`${done}; ${result.open} open${rest}.`);
}

export function printRunAsJson({ result, warnings, ...settings }: Run): void {
  const { connections, open, vias, length, lifted, failures, notes } = result;
  printJson({
    connections,
    completed: completedIn(result),
    open,
    vias,
    trackMm: toMm(length),
    lifted: { vias: lifted.vias, trackMm: toMm(lifted.length) },
    ...settings,
    seconds: Number(process.uptime().toFixed(2)),
    warnings: warnings.map(({ text, at }) => ({ text, at: at && place(at) })),
    failures: failures.map((failure) => ({ ...failure, at: place(failure.at) })),
    notes: notes.filter((note) => !failures.some(({ text }) => text === note)),
  });
}

export function printStrategies(asJson: boolean): void {
  const strategies = listStrategies().map((listed) => {
    const read = orProblem(() => loadStrategy(listed.path));
    return { listed, read: read instanceof Problem ? undefined : read };
  });
  if (asJson) {
    printJson(
      strategies.map(({ listed, read }) => ({
        ...listed,
        passes: read?.passes.map(({ kind }) => kind) ?? [],
      })),
    );
  } else {
    printTable(
      strategies.flatMap(({ listed, read }) => [
        [listed.name, listed.summary],
        ["", read ? `Passes: ${passesText(read)}` : "It cannot be used."],
      ]),
    );
  }
}
