import { createHash } from "node:crypto";
import { outlineOf } from "../board/outline.ts";
import type { Design } from "../design/design.ts";
import { boxAround, isEmptyBox } from "../geometry/box.ts";
import { toMm } from "../geometry/units.ts";

export const SOFTWARE = { Vendor: "Etchkey", Application: "Etchkey" };

/** What the job file says about another file of the set. */
export interface Listed {
  readonly path: string;
  readonly jobFunction: string;
  readonly polarity: "Positive" | "Negative";
}

export interface ProjectId {
  readonly Name: string;
  readonly GUID: string;
  readonly Revision: string;
}

/** The GUID is made from the name, so that the same board gives the same files. */
export function projectId(design: Design, name: string): ProjectId {
  const digest = createHash("sha256").update(name).digest("hex");
  const GUID = digest.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
  return { Name: name, GUID, Revision: design.about.variables.REVISION || "1" };
}

/** A Gerber job file: what a fab needs for a quote, and which file is which. */
export function jobFile(design: Design, name: string, files: readonly Listed[]): string {
  const { copperLayers, thickness, finish } = design.setup;
  const job = {
    Header: { GenerationSoftware: SOFTWARE },
    GeneralSpecs: {
      ProjectId: projectId(design, name),
      Size: boardSize(design),
      LayerNumber: copperLayers,
      BoardThickness: toMm(thickness),
      Finish: finish,
    },
    FilesAttributes: files.map(({ path, jobFunction, polarity }) => ({
      Path: path,
      FileFunction: jobFunction,
      FilePolarity: polarity,
    })),
  };
  return `${JSON.stringify(job, undefined, 2)}\n`;
}

function boardSize(design: Design): { X: number; Y: number } | undefined {
  const box = boxAround(outlineOf(design).areas.flatMap((area) => area.outline));
  if (isEmptyBox(box)) return undefined;
  return { X: toMm(box.maxX - box.minX), Y: toMm(box.maxY - box.minY) };
}
