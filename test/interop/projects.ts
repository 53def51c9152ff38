import { cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect } from "vitest";
import { DEMOS, etchkey, SHARED, scratch } from "../support/outside.ts";

export const boardOf = (root) => root.replace(/kicad_sch$/, "kicad_pcb");

/** The name and root sheet of each KiCad demo and sample project. */
export function projects() {
  const paths = [DEMOS, join(SHARED, "samples/kicad")]
    .filter(existsSync)
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
    );
  return paths
    .filter((path) => path.endsWith(".kicad_pro"))
    .map((path) => [basename(path, ".kicad_pro"), path.replace(/pro$/, "sch")])
    .filter(([, root]) => existsSync(root))
    .sort();
}

/** Copies the sheets and the project file to a new folder, and gives the root there. */
export function withoutBoard(root) {
  const folder = scratch();
  const filter = (path) => statSync(path).isDirectory() || /\.kicad_(sch|pro)$/.test(path);
  cpSync(dirname(root), folder, { recursive: true, filter });
  return join(folder, basename(root));
}

/** What `etchkey nets` prints. */
export function netsOf(path, from) {
  const { status, stdout, stderr } = etchkey("nets", path, "--from", from, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The names of the nets that join pads on one side, and have no equal on the other. */
export function disagreements(one, other) {
  const spelled = (pads) => [...new Set(pads)].sort().join(" ");
  const unmatched = (nets, rivals) => {
    const known = new Set(Object.values(rivals).map(spelled));
    const isUnmatched = (pads) => new Set(pads).size > 1 && !known.has(spelled(pads));
    return Object.keys(nets).filter((name) => isUnmatched(nets[name]));
  };
  return [...new Set([...unmatched(one, other), ...unmatched(other, one)])].sort();
}
