import { placedPads, placedParts } from "../../../board/placed-part.ts";
import { ownClearance } from "../../../board/rules/spacing.ts";
import { netClassOf } from "../../../board/rules.ts";
import { isWaiting, lacksFootprint } from "../../../board/waiting.ts";
import { compareNames, type Design } from "../../../design/design.ts";
import type { Part } from "../../../design/parts.ts";
import { namesOf } from "./names.ts";
import { classesOf } from "./rules.ts";

const MOST_NAMED = 5;

/** A note that ends in a few of the names, or none if there are no names. */
export function noteOn(cause: string, names: Iterable<string>): string[] {
  const all = [...new Set(names)].sort(compareNames);
  const more = all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : "";
  return all.length > 0 ? [`${cause}: ${all.slice(0, MOST_NAMED).join(", ")}${more}.`] : [];
}

/** Where another router would see less than, or something other than, what the design says. */
export function notesOnDsn(whole: Design, design: Design, withWaiting: boolean): string[] {
  const referencesOf = (suits: (part: Part) => boolean): string[] =>
    [...whole.parts.values()].filter(suits).map(({ reference }) => reference);
  const renamed = [...namesOf(design).nets].filter(([net, name]) => net !== name);
  const netless = [...design.pours].filter(([, { net }]) => net === "");
  const ties = placedParts(design).filter(({ footprint }) => footprint.netTies?.length);
  return [
    ...noteOn(
      "Parts that are not on the board yet are left out",
      referencesOf((part) => lacksFootprint(part) || (isWaiting(part) && !withWaiting)),
    ),
    ...noteOn(
      "Parts that wait are written without a place or a value",
      withWaiting ? referencesOf(isWaiting) : [],
    ),
    ...noteOn(
      "Some nets go by other names in the file",
      renamed.map(([net, name]) => `${net} as ${name}`),
    ),
    ...noteOn(
      "Pours of no net are left out",
      netless.map(([id, { name }]) => name || `pour ${id}`),
    ),
    ...noteOn(
      "Specctra has no net ties, so a router may not reach the pads of",
      ties.map(({ part }) => part.reference),
    ),
    ...notesOnRules(design),
  ];
}

function notesOnRules(design: Design): string[] {
  const { custom = [], areas = {}, layers = {} } = design.rules.special ?? {};
  const wider = placedPads(design).filter(
    (pad) =>
      pad.net !== "" &&
      ownClearance({ kind: "pad", net: pad.net, pad }) > netClassOf(design, pad.net).clearance,
  );
  const classes = classesOf(design);
  const thinRinged = classes.filter(({ vias, clearance }) =>
    vias.some(
      ({ diameter, drill }) => (diameter - drill) / 2 + clearance < design.rules.holeClearance,
    ),
  );
  return [
    ...noteOn(
      "A router may ignore the wider clearance of these pads",
      wider.map(({ name }) => name),
    ),
    ...noteOn(
      "Of custom rules, only the sizes and clearances for whole nets are written",
      custom.map(({ name }) => name),
    ),
    ...noteOn("The rules of areas are left out", Object.keys(areas)),
    ...noteOn("The rules of single layers are written for every layer", Object.keys(layers)),
    ...noteOn(
      "A router may neck below the minimum width of",
      [...design.nets].flatMap(([net, { minWidth }]) => (minWidth ? net : [])),
    ),
    ...noteOn(
      "A router may put vias on nets that allow none",
      classes.flatMap(({ vias, nets }) => (vias.length === 0 ? nets : [])),
    ),
    ...noteOn(
      "A router may lay copper too near the holes of vias in class",
      thinRinged.map(({ name }) => name),
    ),
  ];
}
