import type { NetName, Via } from "../../design/artwork.ts";
import { type Change, nextId, put, remove } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import type { Footprint, PadForm, Part, Placement } from "../../design/parts.ts";
import { padStackName } from "../../design/stacks/pad-name.ts";
import { type PadStack, padStackOf, usualLayers, valueKey } from "../../design/stacks.ts";
import { ORIGIN } from "../../geometry/point.ts";
import type { Length } from "../../geometry/units.ts";

/** A hole or test point: a part of one pad, which no sheet shows and nobody buys. */
export interface LonePad extends Placement {
  readonly role: "hole" | "test point";
  readonly stack: PadStack;
  readonly net: NetName;
}

const ROLES = {
  hole: { prefix: "H", value: "Hole" },
  "test point": { prefix: "TP", value: "TestPoint" },
} as const;

/** The name of the footprint tells the role, and so that survives a trip through KiCad. */
function nameStart(role: LonePad["role"]): string {
  return `Board:${ROLES[role].value}_`;
}

export function prefixFor({ role }: LonePad): string {
  return ROLES[role].prefix;
}

export function lonePadIn(design: Design, id: Id): LonePad | undefined {
  const part = design.parts.get(id);
  const footprint = design.footprints.get(part?.footprint ?? "");
  const [pad, second] = footprint?.pads ?? [];
  const role = (["hole", "test point"] as const).find((each) =>
    footprint?.name.startsWith(nameStart(each)),
  );
  if (!part?.placement || !role || !pad || second || footprint?.graphics.length) return undefined;
  if (pad.at.x !== 0 || pad.at.y !== 0 || pad.angle !== 0) return undefined;
  const { at, angle, side } = part.placement;
  return { role, at, angle, side, stack: padStackOf(pad), net: part.padNets[pad.number] ?? "" };
}

export function addLonePad(design: Design, lone: LonePad, reference: string): Change[] {
  const part: Part = {
    reference,
    value: ROLES[lone.role].value,
    padNets: {},
    texts: [],
    omitFromPartsList: true,
    omitFromPlacement: true,
  };
  return putLonePad(design, String(nextId(design, "parts")), part, lone);
}

/** Gives a part the pad, net and place of a hole or test point. */
export function putLonePad(design: Design, id: Id, part: Part, lone: LonePad): Change[] {
  const { at, angle, side, net, stack } = lone;
  const made = footprintFor(lone);
  const footprint = idFor(design, made);
  const padNets: Part["padNets"] = net && stack.kind !== "hole" ? { "1": net } : {};
  const old = part.footprint;
  const isDropped =
    old !== undefined &&
    old !== footprint &&
    ![...design.parts].some(([other, each]) => other !== id && each.footprint === old);
  return [
    ...(design.footprints.has(footprint) ? [] : [put(design, "footprints", footprint, made)]),
    put(design, "parts", id, { ...part, footprint, placement: { at, angle, side }, padNets }),
    ...(isDropped ? [remove(design, { table: "footprints", id: old })] : []),
  ];
}

function footprintFor({ role, stack }: LonePad): Footprint {
  const number = stack.kind === "hole" ? "" : "1";
  return {
    name: nameStart(role) + padStackName(stack).replace(/[^\w.-]+/g, "_"),
    pads: [{ ...padStackOf(stack), number, at: ORIGIN, angle: 0 }],
    graphics: [],
  };
}

/** That of the design's equal footprint, or one that is free. */
function idFor({ footprints }: Design, footprint: Footprint): Id {
  for (let copy = 1; ; copy++) {
    const id = copy === 1 ? footprint.name : `${footprint.name}#${copy}`;
    const known = footprints.get(id);
    if (!known || valueKey(known) === valueKey(footprint)) return id;
  }
}

function disc(diameter: Length): PadForm {
  return { shape: "circle", size: { x: diameter, y: diameter } };
}

/** The same copper and hole, with the mask open on both sides. */
export function testPointOf({
  at,
  net,
  diameter,
  drill,
  layerDiameters = {},
  dropUnused,
}: Via): LonePad {
  const forms = Object.entries(layerDiameters).map(([layer, size]) => [layer, disc(size)]);
  const stack = padStackOf({
    kind: "through",
    layers: usualLayers("through"),
    form: disc(diameter),
    layerForms: Object.fromEntries(forms),
    drill: { x: drill, y: drill },
    // A probe needs the outer rings, and a pour joins a via without reliefs.
    dropUnused: dropUnused && "inner",
    pourConnection: "solid",
  });
  return { role: "test point", at, angle: 0, side: "front", stack, net };
}
