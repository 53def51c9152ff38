import type { Graphic } from "../design/artwork.ts";
import { derived } from "../design/derived.ts";
import type { Design } from "../design/design.ts";
import { inIdOrder } from "../design/difference.ts";
import { EDGE, type Layer } from "../design/layers.ts";
import { Problem } from "../files/problem.ts";
import { centreLines, enclosedBy } from "../geometry/enclosure.ts";
import { sameItems } from "../geometry/list-difference.ts";
import { memo } from "../geometry/memo.ts";
import type { Point } from "../geometry/point.ts";
import { polygonHolds } from "../geometry/polygon-edges.ts";
import { type Polygon, polygon, type Shape, shapeBox } from "../geometry/shape.ts";
import { SpatialIndex } from "../geometry/spatial-index.ts";
import { formatLength, type Unit } from "../geometry/units.ts";
import { type PlacedPart, placedPads, placedParts } from "./placed-part.ts";

export interface Outline {
  /** What copper must keep clear of, at zero width: the outline and all on the Margin layer. */
  readonly edges: readonly Shape[];
  /** The pieces of the board, with cut-outs as holes. There are none while there is a fault. */
  readonly areas: readonly Polygon[];
  /** Why the outline is missing or open. */
  readonly fault?: { readonly message: string; readonly at?: Point };
}

const MARGIN: Layer = "Margin";

/** It stays the same object while its drawings do. */
export const outlineOf = memo((design: Design): Outline => {
  const { outline } = tracingOf(design);
  return isFramed(outline, design) ? withoutFrame(outline) : outline;
});

interface Tracing {
  readonly drawings: readonly Graphic[];
  readonly outline: Outline;
}

const tracingOf = derived<Tracing>((design, earlier) => {
  const { unit } = design.preferences;
  const drawings = [...edgesOnBoard(design.graphics), ...edgesInParts(placedParts(design))];
  const isSame =
    earlier?.design.preferences.unit === unit && sameItems(earlier.value.drawings, drawings);
  return isSame ? earlier.value : { drawings, outline: traceOutline(drawings, unit) };
});

const edgesOnBoard = memo((graphics: Design["graphics"]) =>
  inIdOrder(graphics).flatMap(([, graphic]) => (isEdge(graphic) ? graphic : [])),
);

const edgesInParts = memo((parts: readonly PlacedPart[]) => parts.flatMap(edgesInPart));

const edgesInPart = memo((part: PlacedPart) => part.graphics.filter(isEdge));

/** A frame round several boards makes them look like cut-outs, with every pad in one of them. */
function isFramed(outline: Outline, design: Design): boolean {
  if (!outline.areas.some((area) => area.holes?.length)) return false;
  const holdsPads = (candidate: Outline): boolean =>
    placedPads(design).some((pad) => pad.net !== "" && isOnBoard(candidate, pad.center));
  return !holdsPads(outline) && holdsPads(withoutFrame(outline));
}

const withoutFrame = memo((outline: Outline): Outline => {
  const boards = outline.areas.flatMap((area) => area.holes ?? []).map((ring) => polygon(ring));
  const areas = boards.map((board) => {
    const within = outline.areas.filter(
      ({ outline: [corner] }) => corner && polygonHolds(board, corner),
    );
    return { ...board, holes: within.map((area) => area.outline) };
  });
  return { ...outline, areas };
});

export function requireOutline(design: Design): Outline {
  const outline = outlineOf(design);
  if (outline.fault) throw new Problem(outline.fault.message);
  return outline;
}

export const edgeIndex = memo((outline: Outline) => new SpatialIndex(outline.edges, shapeBox));

/** Without a closed outline, everywhere counts as on the board. */
export function isOnBoard({ areas }: Outline, point: Point): boolean {
  return areas.length === 0 || areas.some((area) => polygonHolds(area, point));
}

export function isEdge({ layer }: Graphic): boolean {
  return layer === EDGE || layer === MARGIN;
}

function traceOutline(drawings: readonly Graphic[], unit: Unit): Outline {
  const edges = drawings.flatMap(centreLines);
  const { areas, looseEnd } = enclosedBy(drawings.filter(({ layer }) => layer === EDGE));
  if (looseEnd) {
    const place = `${formatLength(looseEnd.x, unit)}, ${formatLength(looseEnd.y, unit)} ${unit}`;
    const message = `the board outline is open at ${place}`;
    return { edges, areas, fault: { message, at: looseEnd } };
  }
  if (areas.length > 0) return { edges, areas };
  return { edges, areas, fault: { message: `the board has no outline on ${EDGE}` } };
}
