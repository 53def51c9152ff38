// Installs the dependencies and builds the bundle, each only when it is missing or out of date.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

function changedAt(path) {
  const full = join(root, path);
  if (!existsSync(full)) return 0;
  if (!statSync(full).isDirectory()) return statSync(full).mtimeMs;
  return Math.max(...readdirSync(full).map((name) => changedAt(join(path, name))), 0);
}

function run(command, args) {
  const options = { cwd: root, stdio: ["ignore", 2, 2], shell: process.platform === "win32" };
  const { status } = spawnSync(command, args, options);
  if (status !== 0) process.exit(status ?? 1);
}

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"]);
}
if (changedAt("dist/etchkey.cjs") < Math.max(changedAt("src"), changedAt("build"))) {
  run("node", ["build/bundle.mjs"]);
}
