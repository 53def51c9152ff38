import { revise } from "../../../design/change.ts";
import {
  type AutorouterSettings,
  GREATEST_SEED,
  MOST_MEMORY,
  MOST_THREADS,
} from "../../../design/preferences.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import { type Argument, command } from "../../command.ts";
import { occupied } from "../../groups/routing.ts";
import type { Session } from "../../session.ts";

export function settingsOf({ design }: Session): AutorouterSettings {
  return design.preferences.autorouter ?? {};
}

/** Settings that are undefined leave the design, so that one with none is saved without them. */
export function changeSettings(session: Session, label: string, wanted: AutorouterSettings): void {
  const before = settingsOf(session);
  const names = Object.keys(wanted) as (keyof AutorouterSettings)[];
  if (names.every((name) => wanted[name] === before[name])) return;
  const set = Object.entries({ ...before, ...wanted }).filter(([, value]) => value !== undefined);
  const autorouter = set.length > 0 ? Object.fromEntries(set) : undefined;
  session.history.commit(label, [revise(session.design, "preferences", { autorouter })]);
}

interface Range {
  /** What stands for the setting's absence. */
  readonly usual: string;
  readonly wording: string;
  allows(value: number): boolean;
}

function setting(
  label: string,
  name: "seed" | "threads" | "timeLimit" | "memory",
  { usual, wording, allows }: Range,
): Argument<number | undefined> {
  return {
    label,
    initial: (session) => String(settingsOf(session)[name] ?? usual),
    parse(typed) {
      const text = typed.trim().toLowerCase();
      if (text === "" || text === usual) return undefined;
      if (allows(Number(text))) return Number(text);
      throw new Problem(`${label} is ${wording}, not "${typed}".`);
    },
  };
}

const isWhole = (least: number, most: number) => (value: number) =>
  Number.isInteger(value) && value >= least && value <= most;

export const options = command({
  name: "autoroute-options",
  help: "Set the autorouter's seed, threads and limits, and whether it may move old tracks",
  unless: occupied,
  args: {
    seed: setting("Seed", "seed", {
      usual: "1",
      wording: `a whole number from 0 to ${GREATEST_SEED}`,
      allows: isWhole(0, GREATEST_SEED),
    }),
    threads: setting("Threads", "threads", {
      usual: "all",
      wording: `"all" or a whole number from 1 to ${MOST_THREADS}`,
      allows: isWhole(1, MOST_THREADS),
    }),
    seconds: setting("Time limit, seconds", "timeLimit", {
      usual: "none",
      wording: '"none" or a number above 0',
      allows: (value) => value > 0 && Number.isFinite(value),
    }),
    megabytes: setting("Memory limit, MB", "memory", {
      usual: "2000",
      wording: `a whole number from 1 to ${MOST_MEMORY}`,
      allows: isWhole(1, MOST_MEMORY),
    }),
    keep: arg.oneOf("Keep old tracks", ["yes", "no"], (session) =>
      settingsOf(session).keepTracks ? "yes" : "no",
    ),
  },
  run(session, { seed, threads, seconds: timeLimit, megabytes: memory, keep }) {
    const keepTracks = keep === "yes" || undefined;
    changeSettings(session, "autoroute options", { seed, threads, timeLimit, memory, keepTracks });
  },
});
