import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { boxCenter, joinBoxes } from "../../geometry/box.ts";
import { approach, gap } from "../../geometry/distance.ts";
import { JOINING_DISTANCE } from "../../geometry/enclosure.ts";
import { memo } from "../../geometry/memo.ts";
import { ORIGIN, type Point, round } from "../../geometry/point.ts";
import {
  dot,
  type Line,
  type Polygon,
  type Ring,
  ringEdges,
  ringsOf,
  shapeBox,
} from "../../geometry/shape.ts";
import { SpatialIndex } from "../../geometry/spatial-index.ts";
import { copperOf } from "../copper.ts";
import { findingAbout } from "../finding.ts";
import { outlineOf } from "../outline.ts";
import { wholeBoard } from "./engine/index.ts";

interface Side {
  readonly edge: Line;
  readonly ring: Ring;
}

/** An outline that is missing, open or tangled. */
export const outline = wholeBoard((design) => {
  const { fault, areas } = outlineOf(design);
  if (!fault) return crossings(areas);
  const found = outlineFinding(fault.message, fault.at ?? ORIGIN);
  return [fault.at ? found : { ...found, at: middleOfCopper(design) }];
});

const crossings = memo((areas: readonly Polygon[]): readonly Finding[] => {
  const crossing = firstCrossing(areas);
  return crossing ? [outlineFinding("the board outline crosses itself", crossing)] : [];
});

function outlineFinding(message: string, at: Point): Finding {
  return { ...findingAbout([], { rule: "outline", message, at }), objects: ["outline"] };
}

function middleOfCopper(design: Design): Point {
  const boxes = copperOf(design).map(({ box }) => box);
  return boxes.length > 0 ? round(boxCenter(joinBoxes(boxes))) : ORIGIN;
}

function firstCrossing(areas: readonly Polygon[]): Point | undefined {
  const sides = areas
    .flatMap(ringsOf)
    .flatMap((ring) => ringEdges(ring).map((edge): Side => ({ edge, ring })));
  const index = new SpatialIndex(sides, ({ edge }) => shapeBox(edge));
  for (const side of sides) {
    for (const other of index.search(shapeBox(side.edge))) {
      const meeting = approach([side.edge], [other.edge], 0);
      if (meeting && !isJoint(side, other)) return meeting.at;
    }
  }
  return undefined;
}

/** Neighbours in a ring meet at their ends, and may overshoot them a little. */
function isJoint(a: Side, b: Side): boolean {
  const endsOn = ({ start, end }: Line, other: Line): boolean =>
    [start, end].some((point) => gap(dot(point), other) <= JOINING_DISTANCE);
  return a.ring === b.ring && (endsOn(a.edge, b.edge) || endsOn(b.edge, a.edge));
}
