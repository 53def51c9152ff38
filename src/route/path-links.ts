import type { Length } from "../geometry/units.ts";
import type { Field } from "./field.ts";
import type { Cell } from "./grid/grid.ts";
import type { Path } from "./grid/search.ts";
import { type Link, merged, piecesAlong, reversed, type Waypoint } from "./link.ts";
import { neckWidths } from "./necks.ts";
import type { NetFacts } from "./net-plan.ts";
import type { Terminal } from "./ports.ts";

/** In steps, for each cell round a clash that the maps did not foresee. */
const REFUSAL_COST = 2;

/** Turns a path into copper. Steps too tight for the net's width get the widest neck that fits. */
export function linkAlong(field: Field, net: NetFacts, path: Path<Terminal>): Link {
  const { gauge } = net;
  const widths = field.squeezed.has(net.name) ? neckWidths(field.design, gauge) : [];
  let link = linkWithNecks(field, net, path, gauge.trackWidth);
  for (const width of widths) {
    if (field.wiring.fitsBoard(link.pieces)) break;
    link = linkWithNecks(field, net, path, width);
  }
  return link;
}

function linkWithNecks(field: Field, net: NetFacts, path: Path<Terminal>, neck: Length): Link {
  const { grid, design, wiring } = field;
  const { source, target, cells } = path;
  const obstacles = field.obstaclesFor(net.gauge);
  const waypointAt = (cell: Cell, index: number): Waypoint => {
    const isRoomy = obstacles.admitsStep(cells[index - 1] ?? cell, cell, net.number);
    const width = isRoomy ? net.gauge.trackWidth : neck;
    return { at: grid.pointOf(cell), layer: grid.layerOf(cell), width };
  };
  const footing = ({ stub, cell, on }: Terminal) => ({ ...(stub[0] ?? waypointAt(cell, 0)), on });
  const waypoints = merged([...source.stub, ...cells.map(waypointAt), ...reversed(target.stub)]);
  return {
    id: wiring.nextId(),
    net: net.name,
    ends: [footing(source), footing(target)],
    waypoints,
    pieces: piecesAlong(design, net.name, waypoints),
  };
}

/** The checker has the last word. What it refuses is marked, so that the next search differs. */
export function approve(field: Field, net: NetFacts, { pieces }: Link, mayClash: boolean): boolean {
  for (const piece of pieces) {
    const fault = field.wiring.faultOf(piece);
    if (!fault) continue;
    const at = "via" in piece ? piece.via.at : fault;
    field.searchMapOf(net).close(at, net.gauge.lane, piece.layer);
    return false;
  }
  if (mayClash) return true;
  const clashes = [...field.wiring.clashesOf(pieces), ...field.wiring.clashesWithin(pieces)];
  for (const clash of clashes) field.remember(clash, REFUSAL_COST);
  return clashes.length === 0;
}
