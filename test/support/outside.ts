import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SHARED = join(ROOT, "../shared");
export const DEMOS = "/usr/share/kicad/demos";

/** Whether the outside judges and KiCad's demos are here. Says so when they are not. */
export function haveJudges() {
  const missing = [join(SHARED, "judges"), DEMOS].filter((path) => !existsSync(path));
  if (missing.length > 0) console.warn(`Skipped, for want of ${missing.join(" and ")}.`);
  return missing.length === 0;
}

/** Runs a judge and gives the JSON that it prints. */
export function judge(name, ...args) {
  const run = spawnSync("/usr/bin/python3", [join(SHARED, "judges", name), ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const last = run.stdout.trim().split("\n").at(-1);
  if (!last?.startsWith("{")) throw new Error(`${name} ${args.join(" ")}: ${run.stderr}`);
  return JSON.parse(last);
}

export function boardsUnder(folder) {
  if (!existsSync(folder)) return [];
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    name.endsWith(".kicad_pcb"),
  );
  return names.sort().map((name) => join(folder, name));
}

const scratches = [];
process.on("exit", () => {
  for (const folder of scratches) rmSync(folder, { recursive: true, force: true });
});

/** A new, empty folder that goes when the tests end. */
export function scratch() {
  scratches.push(mkdtempSync(join(tmpdir(), "etchkey-")));
  return scratches.at(-1);
}

/** Runs the built program as a user would. */
export function etchkey(...args) {
  return etchkeyIn(undefined, ...args);
}

export function etchkeyIn(cwd, ...args) {
  const env = { ...process.env, XDG_CONFIG_HOME: scratch() };
  const options = { encoding: "utf8", cwd, env, maxBuffer: 2 ** 28 };
  return spawnSync(process.execPath, [join(ROOT, "dist/etchkey.cjs"), ...args], options);
}
