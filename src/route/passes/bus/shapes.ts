import { copperIndex } from "../../../board/copper.ts";
import type { Design } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { boxAround, growBox } from "../../../geometry/box.ts";
import { ORIGIN, type Point, rotate, subtract } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import { SLACK, type Strand } from "./rows.ts";

/** The corners of a track from its start, along its way and across it. */
export type Pattern = readonly Point[];

/** The ways in which a person would draw a strand, the plainest first. */
export function patternsFor(design: Design, strand: Strand, layer: Layer): Pattern[] {
  const { span } = strand;
  const aside = Math.abs(span.y);
  const plain =
    aside <= SLACK
      ? [[ORIGIN, span]]
      : [span.x / 2, span.x - aside / 2, aside / 2].map((middle) => [
          ORIGIN,
          ...jog(middle, 0, span.y),
          span,
        ]);
  return [...plain, ...weaves(design, strand, layer)].filter(runsForward);
}

/** At 45 degrees from one side to another, halfway there at `middle`. */
function jog(middle: Length, from: Length, to: Length): Point[] {
  const half = Math.abs(to - from) / 2;
  return [
    { x: middle - half, y: from },
    { x: middle + half, y: to },
  ];
}

/**
 * Through the gaps of the rows of pads in the way, as on a memory board. Each jog lies halfway between
 * two rows, where those of the buses that start from the other rows run beside it.
 */
function weaves(design: Design, strand: Strand, layer: Layer): Pattern[] {
  const { span } = strand;
  const pads = padsBeside(design, strand, layer);
  const inLine = pads.filter(({ y }) => Math.abs(y) <= SLACK || Math.abs(y - span.y) <= SLACK);
  if (inLine.length === 0) return [];
  const [first, last] = [
    Math.min(...inLine.map(({ x }) => x)),
    Math.max(...inLine.map(({ x }) => x)),
  ];
  const steps = pads.filter(({ x }) => Math.abs(x - first) <= SLACK).map(({ y }) => Math.abs(y));
  const pitch = Math.min(first, ...steps.filter((step) => step > SLACK));
  const middles: [Length, Length][] = [
    [first / 2, (last + span.x) / 2],
    [pitch / 4, span.x - pitch / 4 - Math.abs(span.y) / 2],
  ];
  return middles.flatMap(([out, back]) =>
    [pitch / 2, -pitch / 2].map((side) => [
      ORIGIN,
      ...jog(out, 0, side),
      ...jog(back, side, span.y),
      span,
    ]),
  );
}

/** The middles of the pads between a strand's ends, in its own axes. */
function padsBeside(design: Design, { start, end, angle, span }: Strand, layer: Layer): Point[] {
  return copperIndex(design)
    .search(growBox(boxAround([start, end]), span.x / 2))
    .flatMap(({ pad, shapes }) =>
      pad && shapes.has(layer) ? rotate(subtract(pad.center, start), -angle) : [],
    )
    .filter(({ x }) => x > SLACK && x < span.x - SLACK);
}

function runsForward(pattern: Pattern): boolean {
  return pattern.every(({ x }, index) => x >= (pattern[index - 1]?.x ?? 0) - 1);
}
