import type { Copper } from "../../../board/copper.ts";
import { type PlacedPad, padFormOn } from "../../../board/placed-part.ts";
import { ownClearance } from "../../../board/rules/spacing.ts";
import { holeClearanceBetween } from "../../../board/rules.ts";
import type { Design } from "../../../design/design.ts";
import { flipLayer, type Layer } from "../../../design/layers.ts";
import { ovalShape, padFormShapes, ringWidth } from "../../../design/pad-shapes.ts";
import type { Pad } from "../../../design/parts.ts";
import { fracture } from "../../../geometry/clip.ts";
import type { Point } from "../../../geometry/point.ts";
import { grow, polygon, type Shape } from "../../../geometry/shape.ts";
import type { Length } from "../../../geometry/units.ts";
import { type Atom, type List, list, listOf } from "../../sexpr/tree.ts";
import { nameAtom, namesOf, quoted } from "./names.ts";
import { clearanceRange } from "./rules.ts";
import { covering, microns, shapeList } from "./shapes.ts";

/** The padstacks of a design's pins. Pads that are alike share one. */
export class Padstacks {
  readonly lists: List[] = [];
  private readonly names = new Map<string, Atom>();
  private readonly narrowest: Length;

  constructor(private readonly design: Design) {
    this.narrowest = clearanceRange(design).narrowest;
  }

  /** Undefined for a bare hole, which is no pin. */
  nameOf(item: Copper, pad: PlacedPad): Atom | undefined {
    const { layers } = namesOf(this.design);
    // A padstack is seen from the front, and is turned over with its part.
    const stack = [...layers.keys()].flatMap((layer) => {
      const onBoard = pad.transform.mirrored ? flipLayer(layer, layers.size) : layer;
      const shapes = this.shapesOn(item, pad, onBoard);
      return shapes.length > 0 ? { layer, shapes } : [];
    });
    if (stack.length === 0) return undefined;
    const clearance = ownClearance(item);
    const key = JSON.stringify([stack, clearance, pad.pad.drill]);
    const known = this.names.get(key);
    if (known) return known;
    const name = quoted(`Pad${this.names.size + 1}_${sizesOf(pad.pad)}_um`);
    const shapes = stack.flatMap(({ layer, shapes }) =>
      covering(shapes).map((shape) =>
        list("shape", shapeList(nameAtom(layers, layer), inOneRing(shape))),
      ),
    );
    const rule = clearance > 0 && list("rule", list("clearance", microns(clearance)));
    this.lists.push(listOf("padstack", [name, ...shapes, list("attach", "off"), rule]));
    this.names.set(key, name);
    return name;
  }

  /** A pin has no hole, so where its ring would not keep others far enough from one, it is grown. */
  private shapesOn(item: Copper, pad: PlacedPad, layer: Layer): readonly Shape[] {
    const hasRing = item.shapes.has(layer) || item.droppedRings?.has(layer);
    const copper = hasRing ? padFormShapes(padFormOn(pad, layer)) : [];
    if (!pad.pad.drill || !item.hole?.plated) return copper;
    const hole = ovalShape(pad.pad.drill);
    const room = holeClearanceBetween(this.design, { kind: "track", net: "" }, item, layer);
    const least = Math.max(0, room - Math.max(this.narrowest, ownClearance(item)));
    const isWide = copper.some((shape) => ringWidth(hole, [shape]) >= least);
    return isWide ? copper : [...copper, grow(hole, least)];
  }
}

/** As in a via's name, the drill follows a colon. */
function sizesOf({ form, drill }: Pad): string {
  const spelt = ({ x, y }: Point): string => (x === y ? microns(x) : `${microns(x)}x${microns(y)}`);
  return drill ? `${spelt(form.size)}:${spelt(drill)}` : spelt(form.size);
}

function inOneRing(shape: Shape): Shape {
  return shape.kind === "polygon" ? polygon(fracture(shape)) : shape;
}
