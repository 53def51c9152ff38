import { strToU8, zipSync } from "fflate";
import { withoutWaiting } from "../board/waiting.ts";
import type { Design } from "../design/design.ts";
import { copperStack, EDGE, type Layer } from "../design/layers.ts";
import { BARE_HOLES, type Figure, PLATED_HOLES } from "../drawing/figure.ts";
import { drawForPlot } from "../drawing/plot.ts";
import { printable } from "../files/problem.ts";
import type { OutputFile } from "../files/write.ts";
import { partsList, placementList } from "./assembly.ts";
import { excellon } from "./excellon.ts";
import { strayCopperNotes, textNotes } from "./fabrication-notes.ts";
import { gerber } from "./gerber/gerber.ts";
import { field } from "./gerber/syntax.ts";
import { jobFile, type Listed, projectId, SOFTWARE } from "./job-file.ts";

export interface FabricationSet {
  /** Their paths have no folder. */
  readonly files: OutputFile[];
  readonly notes: string[];
}

type Attributes = Readonly<Record<string, string>>;

/** A layer that becomes a Gerber file. Job files spell some functions in their own way. */
interface FilmPlan extends Omit<Listed, "path"> {
  readonly layer: Layer;
  readonly fileFunction: string;
}

/** The holes that are drilled in one pass. Copper layers count from 1 at the front. */
interface DrillPlan {
  readonly suffix: string;
  readonly plating: "Plated" | "NonPlated";
  readonly kind: "PTH" | "NPTH" | "Blind" | "Buried";
  readonly from: number;
  readonly to: number;
  readonly holes: Figure[];
}

/** A zip must date its files. This is local time, which is what a zip stores. */
const ZIP_DATE = new Date(2000, 0, 1);

/** All that a fab and an assembler need. The same design and name give the same bytes. */
export async function fabricationSet(whole: Design, name: string): Promise<FabricationSet> {
  const design = withoutWaiting(whole);
  const stem = printable(name).replace(/[/\\]/g, "_");
  const stack = copperStack(design.setup.copperLayers);
  const plans = filmPlans(stack);
  const layers = [...plans.map((plan) => plan.layer), PLATED_HOLES, BARE_HOLES];
  const figures = await drawForPlot(design, layers);
  const common = commonAttributes(design, stem);
  const films = plans.map((plan) => filmFile(plan, figures, stem, common));
  const drills = drillPlans(figures, stack).map((plan) => drillFile(plan, stem, common));
  const files = [
    ...[...films, ...drills].map(({ path, content }) => ({ path, content })),
    { path: `${stem}-job.gbrjob`, content: jobFile(design, stem, [...films, ...drills]) },
    { path: `${stem}-bom.csv`, content: partsList(design) },
    { path: `${stem}-pos.csv`, content: placementList(design) },
  ];
  const entries = Object.fromEntries(files.map(({ path, content }) => [path, strToU8(content)]));
  const zip = { path: `${stem}.zip`, content: zipSync(entries, { mtime: ZIP_DATE, level: 3 }) };
  return { files: [...files, zip], notes: [...strayCopperNotes(design), ...textNotes(figures)] };
}

function commonAttributes(design: Design, name: string): Attributes {
  const { Name, GUID, Revision } = projectId(design, name);
  return {
    GenerationSoftware: `${SOFTWARE.Vendor},${SOFTWARE.Application}`,
    ProjectId: [Name, GUID, Revision].map(field).join(","),
    SameCoordinates: "Original",
  };
}

function filmPlans(stack: readonly Layer[]): FilmPlan[] {
  const plan = (layer: Layer, fileFunction: string, jobFunction = fileFunction): FilmPlan => {
    const polarity = layer.endsWith(".Mask") ? "Negative" : "Positive";
    return { layer, fileFunction, jobFunction, polarity };
  };
  const sides = Object.entries({ F: "Top", B: "Bot" });
  const sideOf = (layer: Layer): string =>
    sides.find(([letter]) => layer === `${letter}.Cu`)?.[1] ?? "Inr";
  return [
    ...stack.map((layer, index) => plan(layer, `Copper,L${index + 1},${sideOf(layer)}`)),
    ...sides.flatMap(([letter, side]) => [
      plan(`${letter}.Mask`, `Soldermask,${side}`, `SolderMask,${side}`),
      plan(`${letter}.Paste`, `Paste,${side}`, `SolderPaste,${side}`),
      plan(`${letter}.Silkscreen`, `Legend,${side}`),
    ]),
    plan(EDGE, "Profile,NP", "Profile"),
  ];
}

function filmFile(
  { layer, fileFunction, jobFunction, polarity }: FilmPlan,
  figures: readonly Figure[],
  stem: string,
  common: Attributes,
): Listed & { content: string } {
  const own = figures.filter((figure) => figure.layer === layer);
  const content = gerber(own, { ...common, FileFunction: fileFunction, FilePolarity: polarity });
  return { path: `${stem}-${layer.replace(".", "_")}.gbr`, content, jobFunction, polarity };
}

/** Plated and bare holes through the whole board, then each span of blind or buried vias. */
function drillPlans(figures: readonly Figure[], stack: readonly Layer[]): DrillPlan[] {
  const through = { from: 1, to: stack.length };
  const bare = figures.filter(({ layer }) => layer === BARE_HOLES);
  const plated: DrillPlan[] = [
    { suffix: "PTH", plating: "Plated", kind: "PTH", ...through, holes: [] },
  ];
  for (const figure of figures) {
    if (!figure.hole?.plated) continue;
    const from = stack.indexOf(figure.hole.layers[0] ?? "F.Cu") + 1;
    const to = from + figure.hole.layers.length - 1;
    const known = plated.find((plan) => plan.from === from && plan.to === to);
    if (known) known.holes.push(figure);
    else plated.push({ ...spanPlan(from, to, stack.length), holes: [figure] });
  }
  return [
    ...plated.slice(0, 1),
    { suffix: "NPTH", plating: "NonPlated", kind: "NPTH", ...through, holes: bare },
    ...plated.slice(1).sort((a, b) => a.from - b.from || a.to - b.to),
  ];
}

function spanPlan(from: number, to: number, count: number): Omit<DrillPlan, "holes"> {
  const nameOf = (layer: number): string => {
    if (layer === 1) return "front";
    return layer === count ? "back" : `in${layer - 1}`;
  };
  const kind = from === 1 || to === count ? "Blind" : "Buried";
  return { suffix: `${nameOf(from)}-${nameOf(to)}`, plating: "Plated", kind, from, to };
}

function drillFile(
  { suffix, plating, kind, from, to, holes }: DrillPlan,
  stem: string,
  common: Attributes,
): Listed & { content: string } {
  const jobFunction = `${plating},${from},${to},${kind}`;
  const content = excellon(holes, `${plating},${kind}`, { ...common, FileFunction: jobFunction });
  return { path: `${stem}-${suffix}.drl`, content, jobFunction, polarity: "Positive" };
}
