import type { Design } from "../../../design/design.ts";
import { keepOutsOf } from "../../keep-outs.ts";
import { widestClearance } from "../../rules.ts";

/** These reach a check through its sources, in part below, or not at all. */
const NOT_SETTINGS: ReadonlySet<string> = new Set<keyof Design>([
  "preferences",
  "partTypes",
  "sheets",
  "items",
  "waivers",
  "footprints",
  "parts",
  "graphics",
  "texts",
  "annotations",
  "keepOuts",
  "pours",
  "tracks",
  "vias",
  "fills",
]);

/**
 * What any check may read without saying so: the rules, classes, nets, set-up, unit, keep-outs and
 * the settings of pours. When one of them is another object, the whole board is judged again.
 */
export function settingsOf(design: Design): unknown[] {
  const sections = Object.entries(design).filter(([name]) => !NOT_SETTINGS.has(name));
  return [
    ...sections.map(([, section]) => section),
    design.preferences.unit,
    widestClearance(design),
    ...keepOutsOf(design).flatMap((keepOut) => [
      keepOut,
      keepOut.owner.table === "parts" && design.parts.get(keepOut.owner.id)?.reference,
    ]),
    ...[...design.pours].flatMap(([id, { stale, ...settings }]) => [
      id,
      ...Object.entries(settings).flat(),
    ]),
  ];
}
