// `npm start`: the editor on the example, or with no terminal the whole job on it from the shell.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";

const example = "fixtures/examples/counter.etch";

function etchkey(...args) {
  const { status } = spawnSync(process.execPath, ["dist/etchkey.cjs", ...args], {
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 2);
}

const given = process.argv.slice(2);
if (given.length > 0) {
  etchkey(...given);
} else if (process.stdin.isTTY && process.stdout.isTTY) {
  etchkey(example);
} else {
  mkdirSync("out", { recursive: true });
  const steps = [
    ["check", example],
    ["cam", example, "-o", "out/counter-fab"],
    ["play", example, "--keys", "kk", "--size", "150x36", "--screen"],
    ["play", example, "--keys", "{F2}ac", "--size", "120x36", "--screen"],
  ];
  for (const step of steps) {
    console.log(`\n$ etchkey ${step.join(" ")}`);
    etchkey(...step);
  }
}
