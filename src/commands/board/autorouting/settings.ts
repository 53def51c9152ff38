import { type AutorouterSettings, MOST_MEMORY, MOST_THREADS } from "../../../design/preferences.ts";
import * as arg from "../../arguments.ts";
import { command } from "../../command.ts";
import { occupied } from "../../groups/routing.ts";
import type { Session } from "../../session.ts";
import { keepSettings, SEEDS, setting, TIME_LIMITS, wholeNumbers } from "../run-settings.ts";

export function settingsOf({ design }: Session): AutorouterSettings {
  return design.preferences.autorouter ?? {};
}

export function changeSettings(session: Session, label: string, wanted: AutorouterSettings): void {
  keepSettings(session, label, "autorouter", wanted);
}

const current = (name: "seed" | "threads" | "timeLimit" | "memory") => (session: Session) =>
  settingsOf(session)[name];

export const options = command({
  name: "autoroute-options",
  help: "Set the autorouter's seed, threads and limits, and whether it may move old tracks",
  unless: occupied,
  args: {
    seed: setting("Seed", current("seed"), SEEDS),
    threads: setting("Threads", current("threads"), wholeNumbers(1, MOST_THREADS, "all")),
    seconds: setting("Time limit, seconds", current("timeLimit"), TIME_LIMITS),
    megabytes: setting("Memory limit, MB", current("memory"), wholeNumbers(1, MOST_MEMORY, 2000)),
    keep: arg.oneOf("Keep old tracks", ["yes", "no"], (session) =>
      settingsOf(session).keepTracks ? "yes" : "no",
    ),
  },
  run(session, { seed, threads, seconds: timeLimit, megabytes: memory, keep }) {
    const keepTracks = keep === "yes" || undefined;
    changeSettings(session, "autoroute options", { seed, threads, timeLimit, memory, keepTracks });
  },
});
