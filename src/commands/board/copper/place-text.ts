import { type Point, subtract } from "../../../geometry/point.ts";
import { formatLength } from "../../../geometry/units.ts";
import { originOf } from "../../origin.ts";
import type { Session } from "../../session.ts";

/** A place as the user would type it to jump there. */
export function placeText(session: Session, at: Point): string {
  const { x, y } = subtract(at, originOf(session));
  return `${formatLength(x, session.view.unit)}, ${session.view.length(y)}`;
}
