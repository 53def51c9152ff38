// Routes one board with the built program, and has an outside judge count the result.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { netClassOf } from "../../../src/board/rules.ts";
import { totalLength } from "../../../src/board/statistics.ts";
import { openDesign } from "../../../src/formats/index.ts";
import { toMm } from "../../../src/geometry/units.ts";
import { etchkey, judge, ROOT, scratch } from "../../support/outside.ts";

export const GNU_TIME = "/usr/bin/time";

const HANG_SECONDS = 900;
const TIMED_OUT = 124;
/** As `ses-judge` allows. */
const SLACK_MM = 0.002;

/** Gives the figures, or a `failure` in words. */
export async function measure(board) {
  const folder = scratch();
  try {
    return { ...board, ...(await (board.set === "demos" ? onKicadBoard : onDsn)(board, folder)) };
  } catch (error) {
    return { ...board, failure: error.message.trim().split("\n").at(-1) };
  }
}

function route(folder, input, output, ...flags) {
  const report = join(folder, "memory");
  const command = [process.execPath, join(ROOT, "dist/etchkey.cjs"), "route", input, "-o", output];
  const limited = [
    "timeout",
    "--foreground",
    "--kill-after=10",
    String(HANG_SECONDS),
    ...command,
    ...flags,
  ];
  const env = { ...process.env, XDG_CONFIG_HOME: folder };
  const began = performance.now();
  const run = spawnSync(GNU_TIME, ["-f", "%M", "-o", report, ...limited], {
    encoding: "utf8",
    env,
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - began) / 1000;
  if (run.status === TIMED_OUT) throw new Error(`still routing after ${HANG_SECONDS} s`);
  if (![0, 1].includes(run.status) || !existsSync(output)) {
    throw new Error(run.stderr.trim() || `route ended with status ${run.status}`);
  }
  const kibibytes = Number(readFileSync(report, "utf8").trim().split("\n").at(-1));
  return { output, seconds, megabytes: (kibibytes * 1024) / 1e6 };
}

function ownJson(verb, file) {
  const run = etchkey(verb, file, "--json");
  if (!run.stdout.startsWith("{"))
    throw new Error(`${verb}: ${run.stderr.trim().split("\n").at(-1)}`);
  return JSON.parse(run.stdout);
}

async function onDsn({ name, path }, folder) {
  const [design, session] = [".dsn", ".ses"].map((extension) => join(folder, name + extension));
  copyFileSync(path, design);
  const run = route(folder, design, session);
  const readBack = ownJson("info", session).open;
  const before = verdictOnDesign(design);
  if (!before) return { ...run, readBack, ...(await ownVerdict(design, session)) };
  const after = judge("ses-judge", design, session, "--list");
  const gained = after.list.filter((fault) => !before.list.some((old) => isNoWorse(fault, old)));
  return { ...run, readBack, ...after, gained: gained.length, faults: gained };
}

/** The judge cannot read every dialect. */
function verdictOnDesign(design) {
  try {
    return judge("ses-judge", design, "--list");
  } catch {
    return undefined;
  }
}

/** By nets, layer and gap, since a session may cut the same wires into other pieces. */
function isNoWorse(fault, old) {
  const [now, then] = [fault, old].map((text) => {
    const [, net, layer, what] = /^(.*) on (.*) near \S+: (.*)$/.exec(text);
    const [, gap = 0, ...nets] = /^gap (\S+) between (.*) and (.*)$/.exec(what) ?? [];
    return {
      gap: Number(gap),
      key: [layer, ...(nets.length > 0 ? nets.sort() : [net, what])].join(),
    };
  });
  return now.key === then.key && now.gap >= then.gap - SLACK_MM;
}

async function ownVerdict(design, session) {
  const [before, after] = [design, session].map((file) => ownJson("check", file));
  const errorsOf = ({ findings }) =>
    findings.filter(({ severity, rule }) => severity === "error" && rule !== "open");
  const wording = ({ message, objects }) => `${message}: ${objects.toSorted().join(", ")}`;
  const old = new Set(errorsOf(before).map(wording));
  const faults = errorsOf(after)
    .map(wording)
    .filter((fault) => !old.has(fault));
  return {
    ...(await figuresOf(session)),
    open: after.open,
    gained: faults.length,
    faults,
    isOwnVerdict: true,
  };
}

async function onKicadBoard({ name, path }, folder) {
  const [bare, routed] = ["bare", name].map((stem) => join(folder, `${stem}.kicad_pcb`));
  const run = route(folder, path, routed, "--afresh");
  judge("kicad-judge", "unroute", path, bare);
  const before = judge("kicad-judge", "drc", bare, "--refill");
  const after = judge("kicad-judge", "drc", routed);
  const { narrowMm, neckMm } = await figuresOf(routed);
  const faults = Object.entries(after.violations)
    .map(([kind, count]) => [kind, count - (before.violations[kind] ?? 0)])
    .flatMap(([kind, more]) => (more > 0 ? `${more} more of ${kind}` : []));
  return {
    ...run,
    ...{ vias: after.vias, lengthMm: after.lengthMm, narrowMm, neckMm },
    layers: after.copperLayers,
    connections: before.unconnected,
    open: after.unconnected,
    gained: Math.max(0, after.copperViolations - before.copperViolations),
    faults,
  };
}

/** By our own count, for what no judge reports. */
async function figuresOf(file) {
  const { design } = await openDesign(file);
  const tracks = [...design.tracks.values()];
  const narrow = tracks.filter(
    ({ net, width }) => toMm(netClassOf(design, net).trackWidth - width) > SLACK_MM,
  );
  return {
    vias: design.vias.size,
    lengthMm: toMm(totalLength(tracks)),
    narrowMm: toMm(totalLength(narrow)),
    neckMm: narrow.length > 0 ? toMm(Math.min(...narrow.map(({ width }) => width))) : null,
  };
}
