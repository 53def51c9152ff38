import type { Graphic, KeepOut, NetName, Text } from "../design/artwork.ts";
import type { Design, Id } from "../design/design.ts";
import { inIdOrder } from "../design/difference.ts";
import { expandLayers, flipLayer, isCopper, type Layer } from "../design/layers.ts";
import { ovalShape, padFormShapes } from "../design/pad-shapes.ts";
import {
  type Footprint,
  type Pad,
  type PadForm,
  type Part,
  type Placement,
  padKeys,
} from "../design/parts.ts";
import { ownFormOn } from "../design/stacks.ts";
import { type Box, boxAround, joinBoxes } from "../geometry/box.ts";
import { memo, memoWith } from "../geometry/memo.ts";
import type { Point } from "../geometry/point.ts";
import { type Shape, shapesBox } from "../geometry/shape.ts";
import { mapContour, mapForm, sketchShapes } from "../geometry/sketch.ts";
import { compose, type Transform, transformPoint, transformShape } from "../geometry/transform.ts";
import { normalAngle } from "../geometry/units.ts";

/** A pad where it lies on the board. */
export interface PlacedPad {
  readonly partId: Id;
  readonly part: Part;
  readonly footprint: Footprint;
  readonly pad: Pad;
  /** Its key in the part's `padNets`. */
  readonly key: string;
  /** `U3.5` */
  readonly name: string;
  readonly net: NetName;
  /** From the pad's own coordinates to the board's. Its `at` is the hole. */
  readonly transform: Transform;
  /** The middle of the copper. */
  readonly center: Point;
  /** Every board layer that the pad names, copper first. */
  readonly layers: readonly Layer[];
  /** Forms by board layer, where they differ from `pad.form`. */
  readonly layerForms: ReadonlyMap<Layer, PadForm>;
  /** `pad.form` on the board. */
  readonly shapes: readonly Shape[];
  readonly hole: Shape | undefined;
  readonly box: Box;
}

/** A part with all that it holds in the board's coordinates and layers. */
export interface PlacedPart {
  readonly id: Id;
  readonly part: Part;
  readonly footprint: Footprint;
  readonly transform: Transform;
  readonly pads: readonly PlacedPad[];
  readonly graphics: readonly Graphic[];
  /** Their `${NAME}`s are still to be filled in: see `shownText`. */
  readonly texts: readonly Text[];
  readonly keepOuts: readonly KeepOut[];
  /** Round pads and graphics, without text. */
  readonly box: Box;
}

/** In the order of their ids. It stays the same list while the parts do. */
export function placedParts(design: Design): readonly PlacedPart[] {
  return placeAll(design.parts, design.footprints, design.setup.copperLayers);
}

export function placedPads(design: Design): readonly PlacedPad[] {
  return padsOfAll(placedParts(design));
}

/** Undefined for a part that is not on the board. */
export function placedPart(design: Design, id: Id): PlacedPart | undefined {
  const part = design.parts.get(id);
  return part && placeWith(part, id, design.footprints, design.setup.copperLayers);
}

const placeAll = memoWith(
  (parts: Design["parts"], footprints: Design["footprints"], copperCount: number) =>
    inIdOrder(parts).flatMap(([id, part]) => placeWith(part, id, footprints, copperCount) ?? []),
);

const padsOfAll = memo((parts: readonly PlacedPart[]) => parts.flatMap((part) => part.pads));

function placeWith(
  part: Part,
  id: Id,
  footprints: Design["footprints"],
  copperCount: number,
): PlacedPart | undefined {
  const footprint = part.footprint === undefined ? undefined : footprints.get(part.footprint);
  return footprint && place(part, id, footprint, copperCount);
}

export function padFormOn(pad: PlacedPad, layer: Layer): PadForm {
  return pad.layerForms.get(layer) ?? pad.pad.form;
}

export function padShapes(form: PadForm, transform: Transform): Shape[] {
  return padFormShapes(form).map((shape) => transformShape(transform, shape));
}

const place = memoWith((part: Part, id: Id, footprint: Footprint, copperCount: number) => {
  if (!part.placement) return undefined;
  const { frame, lands, graphics, keepOuts, box } = layOut(part.placement, footprint, copperCount);
  const pads = lands.map(({ pad, key, geometry }): PlacedPad => {
    const net = Object.hasOwn(part.padNets, key) ? (part.padNets[key] ?? "") : "";
    const name = `${part.reference}.${pad.number}`;
    return { partId: id, part, footprint, pad, key, name, net, ...geometry };
  });
  const texts = part.texts.map((text) => placeText(text, frame));
  return { id, part, footprint, transform: frame.transform, pads, graphics, texts, keepOuts, box };
});

/** The geometry alone, which outlives a change of the part's nets or names. */
const layOut = memoWith((placement: Placement, footprint: Footprint, copperCount: number) => {
  const { at, angle, side } = placement;
  const transform = { at, angle, mirrored: side === "back" };
  const frame: Frame = { transform, copperCount };
  const move = (point: Point): Point => transformPoint(transform, point);
  const keys = padKeys(footprint.pads);
  const lands = footprint.pads.map((pad, index) => ({
    pad,
    key: keys[index] ?? "",
    geometry: placePad(pad, frame),
  }));
  const graphics = footprint.graphics.map((graphic) => ({
    ...graphic,
    form: mapForm(graphic.form, move),
    layer: boardLayer(graphic.layer, frame),
  }));
  const keepOuts = (footprint.keepOuts ?? []).map((keepOut) => ({
    ...keepOut,
    contours: keepOut.contours.map((contour) => mapContour(contour, move)),
    layers: keepOut.layers.map((layer) => boardLayer(layer, frame)),
  }));
  const boxes = [
    ...lands.map(({ geometry }) => geometry.box),
    shapesBox(graphics.flatMap(sketchShapes)),
  ];
  const box = lands.length + graphics.length > 0 ? joinBoxes(boxes) : boxAround([at]);
  return { frame, lands, graphics, keepOuts, box };
});

interface Frame {
  readonly transform: Transform;
  readonly copperCount: number;
}

function boardLayer(layer: Layer, { transform, copperCount }: Frame): Layer {
  return transform.mirrored ? flipLayer(layer, copperCount) : layer;
}

type PadGeometry = Omit<
  PlacedPad,
  "partId" | "part" | "footprint" | "pad" | "key" | "name" | "net"
>;

function placePad(pad: Pad, frame: Frame): PadGeometry {
  const transform = compose(frame.transform, pad);
  const layers = expandLayers(
    pad.layers.map((layer) => boardLayer(layer, frame)),
    frame.copperCount,
  );
  const layerForms = new Map<Layer, PadForm>();
  for (const layer of pad.layerForms ? layers.filter(isCopper) : []) {
    const form = ownFormOn(pad, boardLayer(layer, frame));
    if (form) layerForms.set(layer, form);
  }
  const shapes = padShapes(pad.form, transform);
  const hole = pad.drill && transformShape(transform, ovalShape(pad.drill));
  const center = pad.form.offset ? transformPoint(transform, pad.form.offset) : transform.at;
  const others = [...layerForms.values()].flatMap((form) => padShapes(form, transform));
  const box = shapesBox([...shapes, ...others, ...(hole ? [hole] : [])]);
  return { transform, center, layers, layerForms, shapes, hole, box };
}

/** Negating Y is the same as mirroring left to right and then turning by half a turn. */
function placeText(text: Text, frame: Frame): Text {
  const { transform } = frame;
  const angle = normalAngle(transform.angle + (transform.mirrored ? 180 - text.angle : text.angle));
  const upsideDown = text.upright && angle > 90 && angle <= 270;
  return {
    ...text,
    at: transformPoint(transform, text.at),
    angle: upsideDown ? normalAngle(angle + 180) : angle,
    layer: boardLayer(text.layer, frame),
    mirrored: Boolean(text.mirrored) !== Boolean(transform.mirrored),
  };
}

/** The footprint editor holds each pad as a part of its own, under this reference. */
export function lonePadReference(number: string): string {
  return `pad ${number}`.trim();
}

export function lonePadOf({ part, pads: [pad, other] }: PlacedPart): PlacedPad | undefined {
  return pad && !other && part.reference === lonePadReference(pad.pad.number) ? pad : undefined;
}
