import { BoardHand } from "../../commands/board/blocks/hand.ts";
import type { Session } from "../../commands/session.ts";
import { type Preview, wiredDesign } from "../../commands/tool.ts";
import { INCH, MM } from "../../geometry/units.ts";
import { placedLength } from "../../place/aids/placed-airlines.ts";

/**
 * The length of the airlines, in the longest form that has room. With things in hand it is what it
 * would be, with the change, and never left out.
 */
export function airlineField(session: Session, preview: Preview | undefined, room: number): string {
  const { design, view, tool, place } = session;
  if (place !== "board") return "";
  const isInHand = tool instanceof BoardHand;
  const estimate = isInHand ? tool.estimatedAirlines() : undefined;
  const length = estimate ?? placedLength(wiredDesign(design, preview));
  const [size, decimals] = view.unit === "mm" ? [MM, 1] : [INCH, 2];
  const total = (digits: number): string =>
    `air ${estimate === undefined ? "" : "~"}${(length / size).toFixed(digits)}`;
  const full = `${total(decimals)} ${view.unit}`;
  if (!isInHand) return full.length <= room ? full : "";
  const change = (length - placedLength(design)) / size;
  const long = `${full} (${signed(change, decimals)})`;
  return long.length <= room ? long : `${total(decimals - 1)} ${signed(change, decimals - 1)}`;
}

function signed(value: number, digits: number): string {
  const figure = Math.abs(value).toFixed(digits);
  return `${value < 0 && Number(figure) > 0 ? "-" : "+"}${figure}`;
}
