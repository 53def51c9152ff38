import type { Layout } from "./layout.ts";
import type { Piece } from "./piece.ts";

const ROUNDS = 80;
const SWEEPS = 120;
/** How hard a piece is held to its share of the board, against its wires: at first, and in the end. */
const LOOSE = 0.003;
const FAST = 0.3;
/** A net of more pins is everywhere, and says nothing of where a piece belongs. */
const MOST_PINS = 24;
/** The pieces with their halos are spread to cover this share of their region. */
const COVERAGE = 0.7;

interface Mass {
  readonly piece: Piece;
  /** With its halo. */
  readonly area: number;
  readonly springs: Spring[];
  x: number;
  y: number;
  /** The middle of its share of the board. */
  homeX: number;
  homeY: number;
}

/** A mass, or a pad that is fixed. */
type End = Pick<Mass, "x" | "y"> & Partial<Mass>;

/** Draws its ends to their common middle. */
interface Spring {
  readonly ends: readonly End[];
  readonly weight: number;
  x: number;
  y: number;
}

interface Region {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/**
 * Lets the wires, as springs, pull the pieces that are down together, and in turn spreads them out
 * again in the order that this gave. It finds a large board's plan, but leaves overlaps.
 */
export function relax(layout: Layout): void {
  const masses = layout.movable.filter(({ isDown }) => isDown).map(massOf);
  const springs = springsOf(layout, masses);
  for (let round = 0; round < ROUNDS; round++) {
    spread(masses, regionOf(layout, masses));
    const hold = LOOSE * (FAST / LOOSE) ** (round / (ROUNDS - 1));
    for (const mass of masses) [mass.x, mass.y] = [mass.homeX, mass.homeY];
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (const spring of springs) centre(spring);
      for (const mass of masses) balance(mass, hold);
    }
  }
  spread(masses, regionOf(layout, masses));
  for (const { piece, homeX, homeY } of masses) {
    const { x, y, pose } = piece.trial.centre(homeX, homeY, piece.spot.pose);
    layout.put(piece, x, y, pose);
  }
}

function massOf(piece: Piece): Mass {
  const { middleX: x, middleY: y, pose } = piece.spot;
  const area = (pose.body.width + 2 * piece.halo) * (pose.body.height + 2 * piece.halo);
  return { piece, area, springs: [], x, y, homeX: x, homeY: y };
}

function springsOf({ wiring }: Layout, masses: readonly Mass[]): Spring[] {
  const byPiece = new Map<Piece | undefined, Mass>(masses.map((mass) => [mass.piece, mass]));
  const { xs, ys } = wiring.pins;
  const endAt = (pin: number): End | End[] => {
    const owner = wiring.ownerOf(pin);
    const fixed = owner?.isFixed ? { x: xs[pin] as number, y: ys[pin] as number } : [];
    return byPiece.get(owner) ?? fixed;
  };
  return [...wiring.nets, ...wiring.ties].flatMap(({ pins, weight }) => {
    const ends = [...new Set(pins.flatMap(endAt))];
    if (ends.length < 2 || pins.length > MOST_PINS) return [];
    const spring = { ends, weight, x: 0, y: 0 };
    for (const end of ends) end.springs?.push(spring);
    return spring;
  });
}

function centre(spring: Spring): void {
  let [x, y] = [0, 0];
  for (const end of spring.ends) {
    x += end.x;
    y += end.y;
  }
  spring.x = x / spring.ends.length;
  spring.y = y / spring.ends.length;
}

function balance(mass: Mass, hold: number): void {
  let [x, y, total] = [0, 0, 0];
  for (const spring of mass.springs) {
    x += spring.weight * spring.x;
    y += spring.weight * spring.y;
    total += spring.weight;
  }
  if (total === 0) return;
  mass.x = (x / total + hold * mass.homeX) / (1 + hold);
  mass.y = (y / total + hold * mass.homeY) / (1 + hold);
}

function areaOf(masses: readonly Mass[]): number {
  return masses.reduce((sum, { area }) => sum + area, 0);
}

/** In the board's shape, about the middle of the masses. */
function regionOf({ bounds }: Layout, masses: readonly Mass[]): Region {
  const area = areaOf(masses);
  const scale = Math.min(1, Math.sqrt(area / COVERAGE / bounds.area));
  const [width, height] = [scale * bounds.width, scale * bounds.height];
  const x = masses.reduce((sum, mass) => sum + mass.x * mass.area, 0) / area;
  const y = masses.reduce((sum, mass) => sum + mass.y * mass.area, 0) / area;
  const left = Math.min(Math.max(x - width / 2, bounds.left), bounds.right - width);
  const top = Math.min(Math.max(y - height / 2, bounds.top), bounds.bottom - height);
  return { left, top, width, height };
}

/** Cuts the region in two across its length, by the areas of the masses on either side, and so on. */
function spread(masses: readonly Mass[], region: Region): void {
  const { left, top, width, height } = region;
  if (masses.length < 2) {
    for (const mass of masses) [mass.homeX, mass.homeY] = [left + width / 2, top + height / 2];
    return;
  }
  const isWide = width > height;
  const sorted = masses.toSorted((a, b) => (isWide ? a.x - b.x : a.y - b.y));
  const [first, second] = [sorted.slice(0, sorted.length >> 1), sorted.slice(sorted.length >> 1)];
  const cut = ((isWide ? width : height) * areaOf(first)) / areaOf(masses);
  spread(first, isWide ? { ...region, width: cut } : { ...region, height: cut });
  const rest = isWide
    ? { left: left + cut, width: width - cut }
    : { top: top + cut, height: height - cut };
  spread(second, { ...region, ...rest });
}
