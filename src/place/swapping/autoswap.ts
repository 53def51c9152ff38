import type { Copper } from "../../board/copper.ts";
import { placedParts } from "../../board/placed-part.ts";
import { isWaiting, withoutWaiting } from "../../board/waiting.ts";
import { type Monitor, UNWATCHED } from "../../board/work.ts";
import type { Change } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { Edit } from "../../live/edit.ts";
import { follow } from "../../live/follow.ts";
import { isFixed } from "../../live/swapping/fixes.ts";
import { isHandled } from "../../live/swapping/handled.ts";
import { padsOfPart, routingOn } from "../../live/swapping/pads.ts";
import type { Search } from "../../live/swapping/search.ts";
import { type Swaps, swapPinsAndGates } from "../../live/swapping/seating.ts";
import { SWAP_KINDS, type SwapKind } from "../../live/swapping/seats.ts";
import { Tangle } from "../../live/swapping/tangle.ts";
import { lengthText, listed } from "../../route/survey/wording.ts";
import { gatesByPart } from "../../schematic/placed-gate.ts";
import { roleOf } from "../lore/roles.ts";
import { tiesOf } from "../lore/ties.ts";
import { interchangeParts } from "./interchange.ts";

export { SWAP_KINDS, type SwapKind };

/** Parts and gates take turns, since each opens chances for the other. */
const MOST_PHASES = 6;

export interface SwapOptions {
  /** Without it, all that are placed. */
  readonly parts?: readonly Id[];
  readonly kinds?: readonly SwapKind[];
  /** These are exchanged, and their gates too, even if they are connectors, switches or lamps. */
  readonly named?: readonly Id[];
}

export interface SwapResult {
  /** With all that follows from them. Pours that a swap touches are stale. */
  readonly changes: readonly Change[];
  /** What it came to, then what it left alone. */
  readonly notes: readonly string[];
  /** Each swap, in the order in which they were made. */
  readonly swaps: readonly string[];
  /** Between bare pads, without poured nets and parts that wait. */
  readonly airlines: { readonly before: Length; readonly after: Length };
}

/** Swaps for as long as that shortens the airlines. A stop keeps the swaps so far. */
export function autoswap(
  design: Design,
  options: SwapOptions = {},
  monitor: Monitor = UNWATCHED,
): SwapResult {
  const { free, remarks } = scopeOf(design, options);
  const phases = phasesOf(design, free, options);
  const edit = new Edit(design);
  const swaps: string[] = [];
  for (let count = 0, settled = 0; settled < phases.length && count < MOST_PHASES; count++) {
    const tangle = new Tangle(withoutWaiting(edit.design));
    const made = phases[count % phases.length]?.({ design: edit.design, tangle, monitor });
    settled = made?.names.length ? 1 : settled + 1;
    if (!made?.names.length) continue;
    edit.apply(follow(edit.design, made.changes, { footprints: () => undefined }).changes);
    for (const name of made.names) swaps.push(name);
  }
  const lengthIn = (each: Design): Length => new Tangle(withoutWaiting(each)).length();
  const airlines = { before: lengthIn(design), after: lengthIn(edit.design) };
  const notes = [summaryOf(design, swaps.length, airlines), ...remarks];
  return { changes: edit.changes, notes, swaps, airlines };
}

function scopeOf(design: Design, { parts }: SwapOptions) {
  const wanted = parts && new Set(parts);
  let free = placedParts(design).filter(
    ({ id, part }) => !isWaiting(part) && wanted?.has(id) !== false,
  );
  const isRouted = (id: Id): boolean =>
    padsOfPart(design, id).some((pad) => routingOn(design, pad).length > 0);
  const hindrances: Record<string, (placed: (typeof free)[number]) => boolean> = {
    "Locked, and left alone": ({ part }) => part.locked === true,
    "Fixed, and left alone": ({ part }) => isFixed(part),
    "Left alone for the routing on their pads": ({ id }) => isRouted(id),
  };
  const remarks: string[] = [];
  for (const [remark, hinders] of Object.entries(hindrances)) {
    const held = new Set(free.filter(hinders));
    if (held.size > 0)
      remarks.push(`${remark}: ${listed([...held].map(({ part }) => part.reference))}`);
    free = free.filter((placed) => !held.has(placed));
  }
  return { free: new Set(free.map(({ id }) => id)), remarks };
}

function phasesOf(design: Design, free: ReadonlySet<Id>, options: SwapOptions) {
  const { kinds = SWAP_KINDS, named = [] } = options;
  const isAnonymous = (id: Id): boolean => {
    const part = design.parts.get(id);
    const role = roleOf(design, id);
    // A chip that is not wired yet passes for mechanical.
    const isChip = gatesByPart(design).get(id)?.[0]?.type?.prefix === "U";
    const isWorking = role !== "connector" && (role !== "mechanical" || isChip);
    return named.includes(id) || (isWorking && part !== undefined && !isHandled(design, part));
  };
  const parts = (search: Search): Swaps =>
    interchangeParts(search, (id) => free.has(id) && isAnonymous(id));
  const gates = (search: Search): Swaps => {
    const ties = tiesOf(search.design);
    const tied = new Set(
      ties.flatMap((tie) => [`${tie.part} ${tie.pad}`, `${tie.host} ${tie.hostPad}`]),
    );
    const mayMove = ({ owner, pad }: Copper): boolean =>
      free.has(owner.id) && !tied.has(`${owner.id} ${pad?.key}`);
    return swapPinsAndGates(search, { kinds, mayMove, mayReseat: isAnonymous });
  };
  return [
    ...(kinds.includes("parts") ? [parts] : []),
    ...(kinds.some((kind) => kind !== "parts") ? [gates] : []),
  ];
}

function summaryOf(design: Design, count: number, { before, after }: SwapResult["airlines"]) {
  if (count === 0) return "No swap shortens the airlines";
  const saved = lengthText(design, mm(Math.round((before - after) / mm(1))));
  const swaps = count === 1 ? "1 swap" : `${count} swaps`;
  return `${swaps} saved ${saved} of airlines`;
}
