import type { NetName } from "../design/artwork.ts";
import type { Design, Ref } from "../design/design.ts";
import { type Box, boxCenter } from "../geometry/box.ts";
import { pointOf } from "../geometry/distance.ts";
import { between, type Point } from "../geometry/point.ts";
import type { Copper } from "./copper.ts";
import { describeKeepOut, type PlacedKeepOut } from "./keep-outs.ts";
import type { PlacedPart } from "./placed-part.ts";

/** One of the things that a finding is about. */
export interface Culprit {
  /** Such as "pad U3.5". */
  readonly name: string;
  readonly ref: Ref;
  readonly net?: NetName;
  /** What tells it from other things, without any id, reference or net name, which may change. */
  readonly mark: string;
  /** Where it is. A pour has no place, as its edges move with every refill. */
  readonly at?: Point;
}

export function copperCulprit(design: Design, item: Copper): Culprit {
  const { kind, net, owner, shapes, box } = item;
  const named = { name: describeCopper(design, item), ref: owner, net };
  const [[layer, [shape] = []] = []] = shapes;
  if (kind === "fill") return { ...named, mark: `pour ${layer}` };
  // Two tracks that cross as an X have one box.
  const course = shape && "start" in shape ? pointMark(shape.start) : "";
  const mark = `${kind} ${item.hole ? item.hole.layers : layer} ${boxMark(box)} ${course}`;
  return { ...named, mark, at: boxCenter(box) };
}

export function partCulprit({ id, part, transform, box }: PlacedPart): Culprit {
  const { at, angle, mirrored } = transform;
  const mark = `part ${pointMark(at)} ${angle} ${Boolean(mirrored)} ${boxMark(box)}`;
  return { name: `part ${part.reference}`, ref: { table: "parts", id }, mark, at };
}

export function keepOutCulprit(design: Design, keepOut: PlacedKeepOut): Culprit {
  const mark = `keep-out ${boxMark(keepOut.box)}`;
  return { name: describeKeepOut(design, keepOut), ref: keepOut.owner, mark };
}

/** To the micrometre, so that the rounding of another program's file does not change it. */
export function pointMark({ x, y }: Point): string {
  return `${Math.round(x / 1000) / 1000},${Math.round(y / 1000) / 1000}`;
}

export function boxMark({ minX, minY, maxX, maxY }: Box): string {
  return `${pointMark({ x: minX, y: minY })} ${pointMark({ x: maxX, y: maxY })}`;
}

/** A point on a piece of copper, for a finding about all of it. */
export function placeOf({ pad, shapes, box }: Copper): Point {
  const [[shape] = []] = shapes.values();
  if (pad) return pad.transform.at;
  if (shape?.kind === "line") return between(shape.start, shape.end);
  if (shape?.kind === "arc") return shape.mid;
  return (shape && pointOf(shape)) ?? boxCenter(box);
}

export function describeCopper(design: Design, item: Copper): string {
  const { kind, net, owner, pad } = item;
  if (pad?.pad.number) return `pad ${pad.name}`;
  if (pad) return `${pad.pad.kind === "hole" ? "hole" : "pad"} of ${pad.part.reference}`;
  const part = owner.table === "parts" ? design.parts.get(owner.id) : undefined;
  const [layer] = item.shapes.keys();
  const words = [
    kind === "fill" ? "pour" : kind,
    net,
    item.text && `"${item.text.text.replaceAll("\n", " ")}"`,
    part && `of ${part.reference}`,
    kind !== "via" && `on ${layer}`,
  ];
  return words.filter(Boolean).join(" ");
}
