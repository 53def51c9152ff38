import { routingSizes } from "../../board/rules.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design, Id } from "../../design/design.ts";
import { padKeys } from "../../design/parts.ts";
import { groupBy } from "../../geometry/group.ts";
import { distance, type Point } from "../../geometry/point.ts";
import { heldNet } from "../../live/pad-nets.ts";
import { blocksOf } from "../lore/blocks.ts";
import { roleOf } from "../lore/roles.ts";
import { suppliesOf } from "../lore/supplies.ts";
import { type Tie, tiesOf } from "../lore/ties.ts";
import type { Manner } from "../options.ts";
import type { Piece } from "./piece.ts";
import { microns, type Rect } from "./rect.ts";
import { Wire } from "./wire.ts";
import { Wiring } from "./wiring.ts";

/** How hard each pulls, where a signal's airline pulls with 1. */
const SUPPLY_PULL = 0.8;
const POURED_PULL = 0.5;
const BLOCK_PULL = 0.15;
const DECOUPLER_PULL = 9;
const BULK_PULL = 3;
const CRYSTAL_PULL = 4;
const LOAD_PULL = 2;
const TIE_PULLS: Record<Tie["kind"], number> = {
  decoupler: DECOUPLER_PULL,
  bulk: BULK_PULL,
  crystal: CRYSTAL_PULL,
  load: LOAD_PULL,
};
const POST_PULL = 10;
const POSTS = 8;
const LAMP_PULL = 1;
/** More lamps than this belong to different parts of the circuit. */
const MOST_LAMPS = 12;

/** The nets, and what the designer's lore adds to them. */
export function wiringOf(
  design: Design,
  pieces: readonly Piece[],
  bounds: Rect,
  { levelWeight = 1, uprightWeight = 1 }: Manner,
): Wiring {
  const byId = new Map(pieces.map((piece) => [piece.id, piece]));
  const blocks = blocksOf(design).map((ids) => ids.flatMap((id) => byId.get(id) ?? []));
  const flocks = [
    ...blocks.map((members) => ({ members, pull: BLOCK_PULL })),
    ...lampsOf(design, pieces).map((members) => ({ members, pull: LAMP_PULL })),
  ];
  const mean = (levelWeight + uprightWeight) / 2;
  const weights = { x: levelWeight / mean, y: uprightWeight / mean };
  const wiring = new Wiring(pieces, flocks.length + POSTS, weights);
  addNets(wiring, design, pieces);
  addTies(wiring, design, byId);
  flocks.forEach(({ members, pull }, index) => {
    const pin = wiring.firstSparePin + POSTS + index;
    wiring.flocks.push({ members, pin });
    wiring.setPin(pin, bounds.middleX, bounds.middleY);
    for (const { middlePin } of members) wiring.ties.push(new Wire([middlePin, pin], pull));
  });
  const fittings = pieces.filter(({ id, pads }) => pads > 0 && roleOf(design, id) === "mechanical");
  addPosts(wiring, fittings, bounds);
  return wiring;
}

function keysOf({ parts, footprints }: Design, id: Id): string[] {
  return padKeys(footprints.get(parts.get(id)?.footprint ?? "")?.pads ?? []);
}

function addNets(wiring: Wiring, design: Design, pieces: readonly Piece[]): void {
  const { rails, grounds } = suppliesOf(design);
  const poured = new Set([...design.pours.values()].map(({ net }) => net));
  const weightOf = (net: NetName): number => {
    if (!rails.has(net) && !grounds.has(net)) return 1;
    return poured.has(net) ? POURED_PULL : SUPPLY_PULL;
  };
  const pads = pieces.flatMap(({ id, firstPin }) =>
    keysOf(design, id).map((key, index) => ({
      net: heldNet(design.parts.get(id), key),
      pin: firstPin + index,
    })),
  );
  for (const [net, members] of groupBy(pads, (pad) => pad.net)) {
    if (net === "" || members.length < 2) continue;
    const { trackWidth, clearance } = routingSizes(design, net);
    const lane = poured.has(net) ? 0 : microns(trackWidth + clearance);
    wiring.nets.push({ pins: members.map(({ pin }) => pin), weight: weightOf(net), lane });
  }
}

function addTies(wiring: Wiring, design: Design, byId: ReadonlyMap<Id, Piece>): void {
  const pinOf = ({ id, firstPin }: Piece, key: string): number =>
    firstPin + keysOf(design, id).indexOf(key);
  for (const tie of tiesOf(design)) {
    const [piece, host] = [byId.get(tie.part), byId.get(tie.host)];
    if (!piece || !host) continue;
    const pins = [pinOf(piece, tie.pad), pinOf(host, tie.hostPad)];
    wiring.ties.push(new Wire(pins, TIE_PULLS[tie.kind]));
    if (tie.kind === "bulk" || piece.isFixed || piece.host) continue;
    piece.host = host;
    host.satellites.push(piece);
  }
}

/** Holes go to the corners that have none, across the board in turn, and then to the sides. */
function addPosts(wiring: Wiring, fittings: readonly Piece[], bounds: Rect): void {
  const posts = postsOf(bounds);
  const nearestTo = ({ spot }: Piece): Point => {
    const away = (post: Point): number => distance(post, { x: spot.middleX, y: spot.middleY });
    return posts.reduce((nearest, post) => (away(post) < away(nearest) ? post : nearest));
  };
  const taken = new Set(fittings.filter(({ isFixed }) => isFixed).map(nearestTo));
  const loose = fittings.filter(({ isFixed }) => !isFixed);
  const holesFirst = loose.toSorted((a, b) => b.spot.pose.far.length - a.spot.pose.far.length);
  for (const [index, { x, y }] of posts.filter((post) => !taken.has(post)).entries()) {
    const [fitting, pin] = [holesFirst[index], wiring.firstSparePin + index];
    wiring.setPin(pin, x, y);
    if (fitting) wiring.ties.push(new Wire([fitting.middlePin, pin], POST_PULL));
  }
}

function postsOf({ left, top, right, bottom, middleX, middleY, width, height }: Rect): Point[] {
  const level = [top, bottom].map((y) => ({ x: middleX, y }));
  const upright = [left, right].map((x) => ({ x, y: middleY }));
  return [
    { x: left, y: top },
    { x: right, y: bottom },
    { x: right, y: top },
    { x: left, y: bottom },
    ...(width > height ? [...level, ...upright] : [...upright, ...level]),
  ];
}

/** Lamps of one kind are read together. */
export function lampsOf({ parts }: Design, pieces: readonly Piece[]): Piece[][] {
  const lamps = pieces.filter(({ id }) => /(^|[^a-z])LED/i.test(parts.get(id)?.footprint ?? ""));
  return [...groupBy(lamps, ({ kin }) => kin).values()].filter(
    ({ length }) => length > 1 && length <= MOST_LAMPS,
  );
}
