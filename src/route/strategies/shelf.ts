import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { shippedPath, userPath } from "../../files/installation.ts";
import { orProblem, Problem, printable } from "../../files/problem.ts";
import { readText } from "../../files/read.ts";
import { readStrategy, strategyName } from "./read.ts";
import { DEFAULT_STRATEGY, type Strategy } from "./strategy.ts";

export interface ListedStrategy {
  readonly name: string;
  /** For a file that cannot be read, the reason. */
  readonly summary: string;
  readonly path: string;
}

/** The default first, then by name. */
export function listStrategies(): ListedStrategy[] {
  return [...strategyPaths()].map(([name, path]) => {
    const read = orProblem(() => readStrategy(readText(path), path));
    return { name, path, summary: read instanceof Problem ? read.message : read.summary };
  });
}

/** By its path, or by its name from the user's folder or the shipped ones. */
export function loadStrategy(nameOrPath: string): Strategy {
  const paths = strategyPaths();
  const isPath = /[/.]/.test(nameOrPath);
  const path = paths.get(nameOrPath.toLowerCase()) ?? (isPath ? nameOrPath : undefined);
  if (path !== undefined) return readStrategy(readText(path), path);
  const names = [...paths.keys()].join(", ");
  throw new Problem(`no strategy is called "${printable(nameOrPath)}": there is ${names}`);
}

export function shippedDefault(): Strategy {
  const path = shippedPath("strategies", `${DEFAULT_STRATEGY}.toml`);
  return readStrategy(readText(path), path);
}

/** A user's file hides the shipped one of the same name. */
function strategyPaths(): Map<string, string> {
  const files = [shippedPath("strategies"), userPath("strategies")].flatMap(filesIn);
  const rank = (name: string): string => (name === DEFAULT_STRATEGY ? "" : name);
  const named = files.map((path) => [strategyName(path), path] as const);
  return new Map(named.sort(([a], [b]) => rank(a).localeCompare(rank(b), "en")));
}

function filesIn(folder: string): string[] {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) return [];
  return readdirSync(folder)
    .filter((file) => /^[^.].*\.toml$/i.test(file))
    .map((file) => join(folder, file));
}
