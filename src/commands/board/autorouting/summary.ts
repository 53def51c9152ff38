import type { Length } from "../../../geometry/units.ts";
import type { RouteResult } from "../../../route/autoroute.ts";
import type { Strategy } from "../../../route/strategies/strategy.ts";
import { count } from "../../describe.ts";

/** Such as `1:05`. */
export function clockTime(seconds: number): string {
  const whole = Math.floor(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

export function completedIn({ connections, open }: RouteResult): number {
  return Math.max(0, connections - open);
}

/** Such as `38 of 40 connections`. */
export function shareCompleted(result: RouteResult): string {
  return `${completedIn(result)} of ${count(result.connections, "connection")}`;
}

/** What a run of the optimiser alone did to the vias and to the length of track. */
export function gainOf(result: RouteResult, lengthText: (length: Length) => string): string {
  const vias = result.lifted.vias - result.vias;
  const length = result.lifted.length - result.length;
  if (result.lifted.length + result.length === 0 && vias === 0) return "nothing to improve";
  return [
    `${count(Math.abs(vias), "via")} ${vias < 0 ? "more" : "fewer"}`,
    `${lengthText(Math.abs(length))} ${length < 0 ? "longer" : "shorter"}`,
  ].join(", ");
}

/** Such as `fan-out, route x2, optimise`. */
export function passesText({ passes }: Pick<Strategy, "passes">): string {
  const runs: { kind: string; times: number }[] = [];
  for (const { kind } of passes) {
    const last = runs.at(-1);
    if (last?.kind === kind) last.times++;
    else runs.push({ kind, times: 1 });
  }
  return runs.map(({ kind, times }) => (times > 1 ? `${kind} x${times}` : kind)).join(", ");
}
