import { type Box, boxCenter } from "../../geometry/box.ts";
import { memo } from "../../geometry/memo.ts";
import { mm } from "../../geometry/units.ts";
import { blockOf } from "./blocks.ts";
import type { Member } from "./circuit.ts";

/** Farther apart on a sheet than this, two symbols are not beside each other. */
const BESIDE = mm(100);

/**
 * How little the design suggests that a capacitor is meant for a host. Up to 1 they are drawn
 * near each other, up to 2 they share a sheet or a block, and beyond that there are only numbers.
 */
export function remoteness(capacitor: Member, host: Member): number {
  const [symbol] = capacitor.gates;
  let nearest = Infinity;
  for (const gate of host.gates) {
    if (gate.instance === symbol?.instance)
      nearest = Math.min(nearest, apart(symbol.body, gate.box));
  }
  if (nearest < BESIDE) return nearest / BESIDE;
  const block = blockOf(capacitor);
  const isAkin = nearest < Infinity || (block !== "" && block === blockOf(host));
  const numbersApart = Math.abs(numberOf(capacitor) - numberOf(host));
  return (isAkin ? 1 : 2) + numbersApart / (numbersApart + 1);
}

function apart(small: Box, large: Box): number {
  const { x, y } = boxCenter(small);
  return Math.hypot(
    Math.max(0, large.minX - x, x - large.maxX),
    Math.max(0, large.minY - y, y - large.maxY),
  );
}

const numberOf = memo(({ part }: Member) => Number(/\d{1,9}/.exec(part.reference)?.[0] ?? 0));
