import type { Length } from "../../../geometry/units.ts";
import type { RouteResult } from "../../../route/autoroute.ts";
import type { Pass, Settings, Strategy } from "../../../route/strategies/strategy.ts";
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

/** Without a line for each connection that a stop left open, of which there may be hundreds. */
export function notesWorthTelling({ notes, failures }: RouteResult): string[] {
  const cutOff = new Set(
    failures.flatMap(({ reason, text }) => (reason === "stopped" ? text : [])),
  );
  return notes.filter((note) => !cutOff.has(note));
}

/** What a run of the optimiser alone did to the vias and to the length of track. */
export function gainOf(result: RouteResult, lengthText: (length: Length) => string): string {
  const vias = result.lifted.vias - result.vias;
  const length = result.lifted.length - result.length;
  if (result.lifted.length + result.length === 0 && vias === 0) return "nothing to improve";
  const distance = lengthText(Math.abs(length));
  const gains = [
    vias !== 0 && `${count(Math.abs(vias), "via")} ${vias < 0 ? "more" : "fewer"}`,
    distance !== lengthText(0) && `${distance} ${length < 0 ? "longer" : "shorter"}`,
  ];
  return gains.filter(Boolean).join(", ") || "the same vias and length";
}

/** Such as `fan-out, route x2, optimise`. */
export function passesText({ passes, settings }: Strategy): string {
  const runs: { kind: string; times: number }[] = [];
  for (const kind of passes.map((pass) => passText(pass, settings))) {
    const last = runs.at(-1);
    if (last?.kind === kind) last.times++;
    else runs.push({ kind, times: 1 });
  }
  return runs.map(({ kind, times }) => (times > 1 ? `${kind} x${times}` : kind)).join(", ");
}

function passText(pass: Pass, shared: Settings): string {
  if (pass.kind !== "route") return pass.kind;
  const { byPair, sweep } = pass;
  const { mostVias, ripUp } = { ...shared, ...pass.settings };
  const lacks = [mostVias === 0 && "vias", ripUp === false && "rip-up"].filter(Boolean);
  const words = [
    "route",
    lacks.length > 0 && `without ${lacks.join(" or ")}`,
    byPair && "by layer pairs",
    sweep !== undefined && "in a sweep",
  ];
  return words.filter(Boolean).join(" ");
}
