import type { Design } from "../../design/design.ts";
import { isCopper, type Layer, type Side } from "../../design/layers.ts";
import type { Pad } from "../../design/parts.ts";
import { memo } from "../../geometry/memo.ts";
import { placedPart } from "../placed-part.ts";
import { classNameOf } from "./classes.ts";
import {
  areasNamed,
  courtyardsNamed,
  isPartNamed,
  liesWithin,
  matchesName,
  type Places,
  reachesInto,
} from "./places.ts";
import { type RuleSubject, type Scene, subjectLayers, viaKindOf } from "./subject.ts";

/** A list holds the names that one thing goes by. Undefined is a property that it does not have. */
export type Value = string | readonly string[] | number | boolean | undefined;

export type Reading = (subject: RuleSubject, scene: Scene) => Value;

const TYPES: Readonly<Record<RuleSubject["kind"], string>> = {
  pad: "Pad",
  track: "Track",
  via: "Via",
  fill: "Zone",
  graphic: "Graphic",
  text: "Text",
};

const PAD_TYPES: Readonly<Record<Pad["kind"], string>> = {
  through: "Through-hole",
  surface: "SMD",
  contact: "Edge connector",
  hole: "NPTH, mechanical",
};

const VIA_TYPES = {
  through: ["Through"],
  blind: ["Blind/buried", "Blind"],
  buried: ["Blind/buried", "Buried"],
  micro: ["Micro"],
};

const FABRICATION_PROPERTIES: Readonly<Record<string, string>> = {
  bga: "BGA pad",
  fiducial_glob: "Fiducial, global to board",
  fiducial_loc: "Fiducial, local to footprint",
  testpoint: "Test point pad",
  heatsink: "Heatsink pad",
  castellated: "Castellated pad",
  mechanical: "Mechanical pad",
  pressfit: "Press-fit pad",
};

/** By their names in lower case. */
export const PROPERTIES: Readonly<Record<string, Reading>> = {
  type: ({ kind }) => TYPES[kind],
  net: (subject) => (hasNet(subject) ? netNumber(subject.net) : undefined),
  netname: (subject) => (hasNet(subject) ? subject.net : undefined),
  netclass: (subject, { design }) => classNames(design, subject),
  layer: (subject, scene) => layerNames(scene.design, mainLayer(subject, scene)),
  pad_type: ({ pad }) => pad && PAD_TYPES[pad.pad.kind],
  pad_shape: ({ pad }) => pad && padShape(pad.pad),
  pad_number: ({ pad }) => pad?.pad.number,
  fabrication_property: ({ pad }) => pad && fabricationProperty(pad.pad),
  size_x: ({ pad }) => pad?.pad.form.size.x,
  size_y: ({ pad }) => pad?.pad.form.size.y,
  hole_size_x: ({ pad }) => pad && (pad.pad.drill?.x ?? 0),
  hole_size_y: ({ pad }) => pad && (pad.pad.drill?.y ?? 0),
  via_type: ifVia((via) => VIA_TYPES[viaKindOf(via)]),
  layer_top: ifVia((via, { design }) => layerNames(design, subjectLayers(design, via)[0])),
  layer_bottom: ifVia((via, { design }) => layerNames(design, subjectLayers(design, via).at(-1))),
  hole: ifVia(({ hole }) => hole?.shape.width),
  drill: ifVia(({ hole }) => hole?.shape.width),
  diameter: ifVia(penWidth),
  width: (subject) => (subject.kind === "track" ? penWidth(subject) : undefined),
  name: ({ kind, owner }, { design }) =>
    kind === "fill" && owner ? (design.pours.get(owner.id)?.name ?? "") : undefined,
  "parent.reference": (subject, { design }) => partOf(design, subject)?.part.reference,
};

/** The properties that are lengths. */
export const SIZES: ReadonlySet<string> = new Set([
  ...["size_x", "size_y", "hole_size_x", "hole_size_y"],
  ...["hole", "drill", "diameter", "width"],
]);

/** Functions without an argument. */
export const QUESTIONS: Readonly<Record<string, Reading>> = {
  isplated: ({ kind, pad }) => kind === "via" || pad?.pad.kind === "through",
  ismicrovia: ifVia((via) => viaKindOf(via) === "micro"),
  isblindvia: ifVia((via) => viaKindOf(via) === "blind"),
  isburiedvia: ifVia((via) => viaKindOf(via) === "buried"),
  isblindburiedvia: ifVia((via) => ["blind", "buried"].includes(viaKindOf(via))),
};

/** Functions of a name, which may have wildcards. */
export const SEARCHES: Readonly<Record<string, (pattern: string) => Reading>> = {
  hasnetclass:
    (pattern) =>
    (subject, { design }) =>
      classNames(design, subject)?.some((name) => matchesName(pattern, name)),
  hasexactnetclass:
    (pattern) =>
    (subject, { design }) =>
      hasNet(subject) && matchesName(pattern, classNameOf(design, subject.net)),
  existsonlayer:
    (pattern) =>
    (subject, { design }) =>
      (subject.pad?.layers ?? subjectLayers(design, subject)).some((layer) =>
        isLayerNamed(design, pattern, layer),
      ),
  memberoffootprint:
    (pattern) =>
    (subject, { design }) => {
      const placed = partOf(design, subject);
      return placed !== undefined && isPartNamed(pattern, placed);
    },
  indiffpair:
    (pattern) =>
    ({ net }, { design }) => {
      const stem = net.slice(0, -1);
      const stems = [stem, stem.replace(/_$/, "")];
      return hasPartner(design, net) && stems.some((each) => matchesName(pattern, each));
    },
};

interface PlaceTest {
  readonly places: (pattern: string) => Places;
  readonly holds: typeof reachesInto;
}

function inCourtyard(...sides: Side[]): PlaceTest {
  return { places: (pattern) => courtyardsNamed(pattern, sides), holds: reachesInto };
}

/** Functions of the name of an area or a part. Those called "inside" only ask for an overlap. */
export function placeTest(name: string): PlaceTest | undefined {
  if (name === "enclosedbyarea") return { places: areasNamed, holds: liesWithin };
  switch (/^(?:inside|intersects)(.*)/.exec(name)?.[1]) {
    case "area":
      return { places: areasNamed, holds: reachesInto };
    case "courtyard":
      return inCourtyard("front", "back");
    case "frontcourtyard":
      return inCourtyard("front");
    case "backcourtyard":
      return inCourtyard("back");
    default:
      return undefined;
  }
}

export function isLayerNamed(design: Pick<Design, "setup">, pattern: string, layer: Layer) {
  return layerNames(design, layer)?.some((name) => matchesName(pattern, name)) ?? false;
}

/** The other half of a differential pair, by KiCad's habit of names. */
export function partnerOf(net: string): string | undefined {
  const ending = { P: "N", N: "P", "+": "-", "-": "+" }[net.slice(-1)];
  return ending && net.slice(0, -1) + ending;
}

function hasPartner(design: Design, net: string): boolean {
  const partner = partnerOf(net);
  return partner !== undefined && padNets(design.parts).has(partner);
}

const padNets = memo(
  (parts: Design["parts"]) =>
    new Set([...parts.values()].flatMap((part) => Object.values(part.padNets))),
);

function ifVia(read: Reading): Reading {
  return (subject, scene) => (subject.kind === "via" ? read(subject, scene) : undefined);
}

function hasNet({ kind, net }: RuleSubject): boolean {
  return net !== "" || (kind !== "graphic" && kind !== "text");
}

const netNumbers = new Map([["", 0]]);

/** Only for telling nets apart, exactly: names are compared without regard to letter case. */
function netNumber(net: string): number {
  const known = netNumbers.get(net) ?? netNumbers.size;
  netNumbers.set(net, known);
  return known;
}

/** A net of several classes has one here, whose name lists them with commas. */
function classNames(design: Design, subject: RuleSubject): string[] | undefined {
  if (!hasNet(subject)) return undefined;
  const name = classNameOf(design, subject.net);
  return name.includes(",") ? [name, ...name.split(",")] : [name];
}

function layerNames({ setup }: Pick<Design, "setup">, layer?: Layer): string[] | undefined {
  if (layer === undefined) return undefined;
  const own = setup.layerNames?.[layer];
  return own === undefined ? [layer] : [layer, own];
}

/** KiCad counts a via to its top layer, and a through pad to the side of its part. */
function mainLayer(subject: RuleSubject, { design, layer }: Scene): Layer | undefined {
  const { kind, pad, shapes } = subject;
  if (pad?.hole) return pad.transform.mirrored ? "B.Cu" : "F.Cu";
  if (pad) return pad.layers.find(isCopper);
  return shapes || kind === "via" ? subjectLayers(design, subject)[0] : layer;
}

function penWidth({ shapes }: RuleSubject): number | undefined {
  return shapes?.values().next().value?.[0]?.width;
}

function padShape({ form }: Pad): string {
  if (form.primitives) return "Custom";
  if (form.shape !== "rect") return form.shape;
  if (form.chamfer) return "Chamfered rectangle";
  return form.cornerRatio ? "Rounded rectangle" : "Rectangle";
}

/** Etchkey has no use of its own for this mark, so it is found among what an import kept. */
function fabricationProperty({ foreign }: Pad): string {
  const word = /pad_prop_(\w+)/.exec(JSON.stringify(foreign ?? ""))?.[1];
  return FABRICATION_PROPERTIES[word ?? ""] ?? "None";
}

function partOf(design: Design, { pad, owner }: RuleSubject) {
  return pad ?? (owner?.table === "parts" ? placedPart(design, owner.id) : undefined);
}
