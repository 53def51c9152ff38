import type { Graphic, KeepOut, Text } from "../../design/artwork.ts";
import { copperStack, flipLayer, type Layer } from "../../design/layers.ts";
import type { Pad, PadCorner, PadForm } from "../../design/parts.ts";
import type { Point } from "../../geometry/point.ts";
import { type Form, mapContour, mapForm } from "../../geometry/sketch.ts";
import { type Transform, transformPoint, untransformPoint } from "../../geometry/transform.ts";
import { type Angle, normalAngle } from "../../geometry/units.ts";
import { lean } from "./residue.ts";

const OPPOSITE: Readonly<Record<PadCorner, PadCorner>> = {
  "top-left": "bottom-left",
  "top-right": "bottom-right",
  "bottom-left": "top-left",
  "bottom-right": "top-right",
};

/**
 * Where a part lies. KiCad stores a part on the back already mirrored, and the angles of its pads
 * and texts as they are on the board. The model has neither, and this converts both ways.
 */
export class Frame {
  constructor(
    readonly transform: Transform,
    private readonly copperCount: number,
  ) {}

  toBoard(point: Point): Point {
    return transformPoint(this.transform, point);
  }

  fromBoard(point: Point): Point {
    return untransformPoint(this.transform, point);
  }

  /** This and the other `mirror` methods are their own inverses. */
  mirrorLayer(layer: Layer): Layer {
    return this.transform.mirrored ? flipLayer(layer, this.copperCount) : layer;
  }

  mirrorPoint(point: Point): Point {
    return this.transform.mirrored ? negateY(point) : point;
  }

  mirrorGraphic(graphic: Graphic): Graphic {
    if (!this.transform.mirrored) return graphic;
    const layer = this.mirrorLayer(graphic.layer);
    return { ...graphic, form: mirrorDrawing(graphic.form), layer };
  }

  /** Keep-outs are stored in the board's coordinates. */
  moveKeepOut(keepOut: KeepOut, direction: "toBoard" | "fromBoard"): KeepOut {
    const move = (point: Point): Point => this[direction](point);
    const contours = keepOut.contours.map((contour) => mapContour(contour, move));
    return { ...keepOut, contours, layers: keepOut.layers.map((each) => this.mirrorLayer(each)) };
  }

  textFromFile(text: Text): Text {
    return this.mirrorText(text, -this.transform.angle);
  }

  textToFile(text: Text): Text {
    return this.mirrorText(text, this.transform.angle);
  }

  padFromFile(pad: Pad): Pad {
    return this.mirrorPad(pad, -this.transform.angle);
  }

  padToFile(pad: Pad): Pad {
    return this.mirrorPad(pad, this.transform.angle);
  }

  private mirrorText(text: Text, frontTurn: Angle): Text {
    if (!this.transform.mirrored) return { ...text, angle: normalAngle(text.angle + frontTurn) };
    return lean({
      ...text,
      at: negateY(text.at),
      angle: normalAngle(this.transform.angle + 180 - text.angle),
      layer: this.mirrorLayer(text.layer),
      mirrored: !text.mirrored,
    });
  }

  private mirrorPad(pad: Pad, frontTurn: Angle): Pad {
    if (!this.transform.mirrored) return { ...pad, angle: normalAngle(pad.angle + frontTurn) };
    const { spokeAngle } = pad;
    return lean({
      ...pad,
      ...this.mirrorStack(pad),
      at: negateY(pad.at),
      angle: normalAngle(this.transform.angle - pad.angle),
      layers: pad.layers.map((layer) => this.mirrorLayer(layer)).sort(),
      // Four spokes at a multiple of 45 degrees are their own mirror image.
      spokeAngle: spokeAngle && spokeAngle % 45 !== 0 ? normalAngle(-spokeAngle) : spokeAngle,
    });
  }

  /** A pad's main form is always the one on the front. */
  private mirrorStack({ form, layerForms }: Pad): Pick<Pad, "form" | "layerForms"> {
    if (!layerForms) return { form: mirrorForm(form) };
    const all = Object.entries({ "F.Cu": form, "B.Cu": form, ...layerForms });
    const flipped = new Map(
      all.map(([layer, each]) => [this.mirrorLayer(layer), mirrorForm(each)]),
    );
    const front = flipped.get("F.Cu") ?? form;
    flipped.delete("F.Cu");
    const inner = copperStack(this.copperCount).slice(1, -1);
    for (const layer of flipped.has("In.Cu") ? [] : inner) {
      if (!flipped.has(layer)) flipped.set(layer, mirrorForm(form));
    }
    return { form: front, layerForms: Object.fromEntries(flipped) };
  }
}

function negateY({ x, y }: Point): Point {
  return { x, y: 0 - y };
}

/** An arc keeps its sense of turning, as in KiCad, so that both sides share one footprint. */
function mirrorDrawing(form: Form): Form {
  const mirrored = mapForm(form, negateY);
  if (mirrored.kind !== "arc") return mirrored;
  return { ...mirrored, start: mirrored.end, end: mirrored.start };
}

function mirrorForm(form: PadForm): PadForm {
  const { offset, delta, chamfer, primitives } = form;
  return lean({
    ...form,
    offset: offset && negateY(offset),
    delta: delta && negateY(delta),
    chamfer: chamfer && { ...chamfer, corners: chamfer.corners.map((at) => OPPOSITE[at]).sort() },
    primitives: primitives?.map((sketch) => ({ ...sketch, form: mirrorDrawing(sketch.form) })),
  });
}
