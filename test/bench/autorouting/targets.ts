// What the autorouter is held to. `judge` gives whether the results meet it, and the figure.
import { printHead, printRow } from "../timing.ts";
import { narrowPercent, shown, sum, thinnestNeck } from "./tables.ts";

const inSet = (name) => (board) => board.set === name;
const named = (name) => (board) => board.name === name;
const rivalCompletes = ({ set, rival }) => set === "dac2020" && rival.open === 0;

const atMost = (limit, figure, unit, digits) => (results) => {
  const value = figure(results);
  return [value <= limit, `${shown(value, digits)} ${unit}`];
};

const none = (isBad) => (results) => {
  const bad = results.filter(isBad).map(({ name }) => name);
  return [bad.length === 0, bad.length > 0 ? `not ${bad.join(", ")}` : "all"];
};

const total = (key) => (results) => sum(results, (each) => each[key]);
const most = (key) => (results) => Math.max(...results.map((each) => each[key]));
const incomplete = (results) => results.filter(({ open }) => open > 0).length;
const openPercent = (results) => (100 * total("open")(results)) / total("connections")(results);

function ratio(limit, key, digits) {
  return (results) => {
    const [ours, theirs] = [total(key)(results), sum(results, ({ rival }) => rival[key])];
    return [ours <= limit * theirs, `${shown(ours, digits)} against ${shown(theirs)}`];
  };
}

function neckAtLeast(least) {
  return (results) => {
    const neck = thinnestNeck(results);
    return neck === undefined ? [true, "no necks"] : [neck >= least, `${neck} mm`];
  };
}

const TARGETS = [
  ["No board gains a violation", () => true, none(({ gained }) => gained > 0)],
  [
    "DAC 2020: at most 2 of 10 boards incomplete",
    inSet("dac2020"),
    atMost(2, incomplete, "incomplete"),
  ],
  ["DAC 2020: at most 20 open in all", inSet("dac2020"), atMost(20, total("open"), "open")],
  ["DAC 2020: each board within 60 s", inSet("dac2020"), atMost(60, most("seconds"), "s", 1)],
  ["DAC 2020: at most 3% of the track narrow", inSet("dac2020"), atMost(3, narrowPercent, "%", 2)],
  ["DAC 2020: no neck under 0.127 mm", inSet("dac2020"), neckAtLeast(0.127)],
  ["The six that Freerouting completes: 1.25 times its vias", rivalCompletes, ratio(1.25, "vias")],
  ["The same six: 1.1 times its length", rivalCompletes, ratio(1.1, "lengthMm")],
  ["The same six: a fifth of its seconds", rivalCompletes, ratio(0.2, "seconds", 1)],
  [
    "PCBench: no more open than Freerouting's best",
    inSet("pcbench"),
    none(({ open, rival }) => open > rival.open),
  ],
  [
    "Reported files: routed, and the session read back",
    inSet("reported"),
    none(({ failure }) => failure),
  ],
  [
    "Demos: complete with two layers",
    ({ set, name }) => set === "demos" && !/^(video|kit-dev)/.test(name),
    none(({ layers, open }) => layers === 2 && open > 0),
  ],
  [
    "kit-dev-coldfire-xilinx_5213: complete",
    named("kit-dev-coldfire-xilinx_5213"),
    atMost(0, total("open"), "open"),
  ],
  ["video: at most 1% open", named("video"), atMost(1, openPercent, "%", 2)],
  ["video: within 5 minutes", named("video"), atMost(300, most("seconds"), "s")],
  ["video: within 2 GB", named("video"), atMost(2000, most("megabytes"), "MB")],
];

/** Gives the targets that were missed. One that is judged on only some of its boards says so. */
export function printTargets(results, boards) {
  printHead("Target", "Measured", "Verdict");
  return TARGETS.flatMap(([text, concerns, judge]) => {
    const own = results.filter(concerns);
    if (own.length === 0) return [];
    const failed = own.filter(({ failure }) => failure).map(({ name }) => name);
    const [isMet, figure] =
      failed.length > 0 ? [false, `failed on ${failed.join(", ")}`] : judge(own);
    const due = boards.filter(concerns).length;
    const extent = own.length < due ? `, on ${own.length} of ${due} boards` : "";
    printRow(text, figure, `${isMet ? "met" : "MISSED"}${extent}`);
    return isMet ? [] : `${text}: ${figure}${extent}`;
  });
}
