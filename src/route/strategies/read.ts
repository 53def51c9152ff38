import { basename, extname } from "node:path";
import * as v from "valibot";
import { copperStack, findLayer, MAX_COPPER_LAYERS } from "../../design/layers.ts";
import { printable, problemAt } from "../../files/problem.ts";
import { type Length, mm, parseLength, toMm } from "../../geometry/units.ts";
import { Source } from "../../library/file/source.ts";
import { statementsOf } from "../../library/file/statements.ts";
import { FAN_OUT_PADS, type Pass, type Settings, type Strategy, USUAL_BUS } from "./strategy.ts";

const MOST_KILOBYTES = 64;
const MOST_PASSES = 100;

const PASSES_WITH_SETTINGS = ["route", "optimise", "bus", "fan-out"] as const;
const PLAIN_PASSES = ["lift-violations", "lift-routing", "swap"] as const;

const SETTING_NAME = /^\s*(?:\[+\s*\w+|[\w-]+(?=\s*=))/;

const ranging = (least: number, most: number) =>
  v.pipe(v.number(), v.minValue(least), v.maxValue(most));

const whole = (least: number, most: number) =>
  v.pipe(ranging(least, most), v.integer("expected a whole number"));

/** A number of millimetres, or a text with a unit. */
const length = (least: Length, most: Length) =>
  v.pipe(
    v.union([v.number(), v.string()]),
    v.transform((value) => parseLength(String(value), "mm") ?? Number.NaN),
    v.check(
      (value) => value >= least && value <= most,
      `expected a length from ${toMm(least)} to ${toMm(most)} mm, such as 2.5 or "100mil"`,
    ),
  );

const word = <const Words extends readonly string[]>(words: Words) =>
  v.pipe(v.string(), v.toLowerCase(), v.picklist(words));

const layer = v.pipe(
  v.string(),
  v.transform((name) => findLayer(name, copperStack(MAX_COPPER_LAYERS)) ?? ""),
  v.check((name) => name !== "", "expected a copper layer, such as F.Cu or In1.Cu"),
);

const flag = v.optional(v.boolean());

const layers = v.optional(
  v.pipe(
    v.array(layer),
    v.check((names) => names.length > 0, "it names no layer"),
  ),
);

const SEARCH = {
  "via-cost": v.optional(ranging(0, 1000)),
  "bend-cost": v.optional(ranging(0, 100)),
  diagonals: flag,
  branches: flag,
  effort: v.optional(ranging(0.01, 100)),
  "most-vias": v.optional(whole(0, 1000)),
  "most-detour": v.optional(length(0, mm(2000))),
  pitch: v.optional(length(mm(0.01), mm(10))),
  layers,
};

const ROUTING = {
  ...SEARCH,
  "cross-cost": v.optional(ranging(0, 100)),
  "diagonal-cost": v.optional(ranging(0, 100)),
  "rip-up": flag,
  rescue: flag,
  thrift: flag,
};

type Written = v.InferOutput<v.ObjectSchema<typeof ROUTING, undefined>>;

const passSchema = v.pipe(
  v.looseObject({ do: word([...PASSES_WITH_SETTINGS, ...PLAIN_PASSES]) }),
  v.variant("do", [
    v.strictObject({
      do: v.literal("route"),
      ...ROUTING,
      "by-pair": flag,
      sweep: v.optional(length(mm(5), mm(2000))),
    }),
    v.strictObject({ do: v.literal("optimise"), ...SEARCH, thrift: flag }),
    v.strictObject({ do: v.literal("bus"), layers, fewest: v.optional(whole(1, 1000), USUAL_BUS) }),
    v.strictObject({ do: v.literal("fan-out"), pads: v.optional(word(FAN_OUT_PADS), "all") }),
    v.strictObject({ do: v.picklist(PLAIN_PASSES) }),
  ]),
);

const strategySchema = v.strictObject({
  summary: v.string(),
  ...ROUTING,
  pass: v.pipe(
    v.array(passSchema),
    v.check(
      ({ length }) => length > 0 && length <= MOST_PASSES,
      `expected from 1 to ${MOST_PASSES} passes`,
    ),
  ),
});

export function strategyName(path: string): string {
  return printable(basename(path, extname(path)).toLowerCase());
}

export function readStrategy(text: string, path: string): Strategy {
  if (text.length > MOST_KILOBYTES * 1024) {
    throw problemAt(path, undefined, `larger than the limit of ${MOST_KILOBYTES} kB`);
  }
  const lines = text
    .replaceAll("\u00a0", " ")
    .split("\n")
    .map((line) => line.replace(SETTING_NAME, (name) => name.toLowerCase()));
  const written = new Source({ path, lines }, [], statementsOf(lines)).checked(strategySchema);
  return {
    name: strategyName(path),
    summary: printable(written.summary),
    settings: settingsOf(written),
    passes: written.pass.map(passOf),
  };
}

function passOf(written: v.InferOutput<typeof passSchema>): Pass {
  switch (written.do) {
    case "route": {
      const { "by-pair": byPair, sweep } = written;
      return { kind: written.do, settings: settingsOf(written), byPair, sweep };
    }
    case "optimise":
      return { kind: written.do, settings: settingsOf(written) };
    case "bus":
      return { kind: written.do, settings: settingsOf(written), fewest: written.fewest };
    case "fan-out":
      return { kind: written.do, pads: written.pads };
    default:
      return { kind: written.do };
  }
}

/** What is left out stays out, so that it overrides nothing. */
function settingsOf(written: Written): Settings {
  const settings: Settings = {
    viaCost: written["via-cost"],
    bendCost: written["bend-cost"],
    crossCost: written["cross-cost"],
    diagonalCost: written["diagonal-cost"],
    diagonals: written.diagonals,
    branches: written.branches,
    ripUp: written["rip-up"],
    rescue: written.rescue,
    thrift: written.thrift,
    effort: written.effort,
    mostVias: written["most-vias"],
    mostDetour: written["most-detour"],
    layers: written.layers,
    pitch: written.pitch,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
