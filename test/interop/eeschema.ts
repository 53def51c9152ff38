import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scanKicad, wordsOf } from "../../src/formats/kicad/atoms.ts";
import { child, children } from "../../src/formats/sexpr/tree.ts";
import { ROOT } from "../support/outside.ts";

/** Whether KiCad's schematic editor can be driven here. Says so when it cannot. */
export function haveEeschema() {
  const programs = ["eeschema", "xvfb-run", "xdotool"];
  const missing = programs.filter((name) => spawnSync("which", [name]).status !== 0);
  if (missing.length > 0) console.warn(`Skipped, for want of ${missing.join(" and ")}.`);
  return missing.length === 0;
}

/** The pads of each net, and the link of each part, as KiCad 6 itself finds them. */
export function netlistByKicad(root) {
  const script = join(ROOT, "test/interop/kicad-netlist.sh");
  const screen = "-noreset -screen 0 1280x900x24";
  const run = spawnSync("xvfb-run", ["-a", "-s", screen, "bash", script, root], {
    encoding: "utf8",
  });
  if (run.status !== 0) throw new Error(`${root}: ${run.stderr}`);
  const [netlist] = scanKicad(readFileSync(root.replace(/kicad_sch$/, "net"), "utf8"));
  const word = (node, name) => wordsOf(child(node, name))[0];
  const nets = {};
  for (const net of children(child(netlist, "nets"), "net")) {
    const pads = children(net, "node").map((node) => `${word(node, "ref")}.${word(node, "pin")}`);
    nets[word(net, "name")] = [...(nets[word(net, "name")] ?? []), ...pads].sort();
  }
  const links = children(child(netlist, "components"), "comp").map((part) => [
    word(part, "ref"),
    wordsOf(child(part, "tstamps")).map((id) => word(child(part, "sheetpath"), "tstamps") + id),
  ]);
  return { nets, links: Object.fromEntries(links) };
}
