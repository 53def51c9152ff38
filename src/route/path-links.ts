import { rulePlaces } from "../board/rules.ts";
import { boxHolds, growBox } from "../geometry/box.ts";
import type { Length } from "../geometry/units.ts";
import type { Field } from "./field.ts";
import type { Cell } from "./grid/grid.ts";
import type { Path } from "./grid/query.ts";
import { type Footing, type Link, merged, piecesAlong, reversed, type Waypoint } from "./link.ts";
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
  const { obstacles } = field.tracksOf(net.gauge);
  const vias = path.vias.map((kind) => net.gauge.vias[kind]);
  const widthTo = (index: number): Length => {
    const [from = 0, to = 0] = [cells[Math.max(0, index - 1)], cells[index]];
    const isRoomy = neck === net.gauge.trackWidth || obstacles.admitsStep(from, to, net.number);
    return isRoomy ? net.gauge.trackWidth : neck;
  };
  const borders = areaBorders(field, net, cells);
  const corners: Waypoint[] = [];
  cells.forEach((cell, index) => {
    const [before = cell, after = cell] = [cells[index - 1], cells[index + 1]];
    const width = widthTo(index);
    const isStraight = cell - before === after - cell && before !== cell;
    if (isStraight && width === widthTo(index + 1) && !borders.has(cell)) return;
    const corner = { at: grid.pointOf(cell), layer: grid.layerOf(cell), width };
    corners.push(grid.layerOf(before) === corner.layer ? corner : { ...corner, via: vias.shift() });
  });
  const footing = ({ stub, cell, on }: Terminal): Footing => {
    const { at, layer } = stub[0] ?? { at: grid.pointOf(cell), layer: grid.layerOf(cell) };
    return { at, layer, on };
  };
  const isBorder = ({ at, layer }: Waypoint): boolean => borders.has(grid.cellNear(at, layer));
  const whole = merged([...source.stub, ...corners, ...reversed(target.stub)], isBorder);
  // A via that reaches its plane needs no step on to the grid there.
  const endsAtVia = cells.length === 1 && isPour(target.on) && whole.at(-2)?.via;
  const waypoints = endsAtVia ? whole.slice(0, -1) : whole;
  const { at, layer } = waypoints.at(-1) ?? footing(target);
  return {
    id: wiring.nextId(),
    net: net.name,
    ends: [footing(source), { at, layer, on: target.on }],
    waypoints,
    pieces: piecesAlong(design, net.name, waypoints),
  };
}

/** An area's rules hold for all of a track that touches it, so tracks are divided just outside. */
function areaBorders({ design, grid }: Field, { gauge }: NetFacts, cells: readonly Cell[]) {
  const boxes = rulePlaces(design).map(({ box }) => growBox(box, gauge.lane));
  if (boxes.length === 0) return new Set<Cell>();
  const isNear = cells.map((cell) => boxes.some((box) => boxHolds(box, grid.pointOf(cell))));
  return new Set(cells.filter((_, at) => !isNear[at] && (isNear[at - 1] || isNear[at + 1])));
}

function isPour(on: Terminal["on"]): boolean {
  return typeof on !== "number" && on.kind === "fill";
}

/** The checker has the last word. What it refuses is marked, so that the next search differs. */
export function approve(field: Field, net: NetFacts, { pieces }: Link, mayClash: boolean): boolean {
  for (const piece of pieces) {
    const fault = field.wiring.faultOf(piece);
    if (!fault) continue;
    const { lane } = net.gauge;
    if ("track" in piece) field.terrainOf(net).close(fault, lane, piece.layer);
    else for (const { terrain } of field.viasOf(net.gauge)) terrain.close(piece.via.at, lane, 0);
    return false;
  }
  if (mayClash) return true;
  const clashes = [...field.wiring.clashesOf(pieces), ...field.wiring.clashesWithin(pieces)];
  for (const clash of clashes) field.remember(clash, REFUSAL_COST);
  return clashes.length === 0;
}
