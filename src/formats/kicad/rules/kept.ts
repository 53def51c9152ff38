import type { Design } from "../../../design/design.ts";
import type { About } from "../../../design/settings.ts";
import { asString, residueOf } from "../residue.ts";
import { type RulesReading, readRules } from "./read.ts";

/** The `.kicad_dru` that came with a design, whose rules that are not applied go back to KiCad. */
export function keptRules(design: Design): (RulesReading & { text: string }) | undefined {
  const text = asString(residueOf(design.about).customRules);
  if (text === undefined) return undefined;
  const layerNames = Object.values(design.setup.layerNames ?? {});
  return { ...readRules(text, ".kicad_dru", layerNames), text };
}

export function keepingRules(about: About, text: string | undefined): About {
  if (text === undefined) return about;
  const kicad = { ...residueOf(about), customRules: text };
  return { ...about, foreign: { ...about.foreign, kicad } };
}
