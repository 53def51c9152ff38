import { placedPart } from "../../../board/placed-part.ts";
import type { Design } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { type SwapSource, type SwapTarget, swapTargets } from "../../../place/swapping/targets.ts";
import type { Session } from "../../session.ts";
import { padOf } from "../../things.ts";
import type { View } from "../../view.ts";
import { whyNoPart, whyNoPinOrGate } from "./reasons.ts";

export function sourceUnderPointer({ design, things }: Session): SwapSource | undefined {
  const parts = things.filter(({ table }) => table === "parts");
  const thing = parts.find(({ padKey }) => padKey !== undefined) ?? parts[0];
  const placed = thing && placedPart(design, thing.id);
  return placed && { placed, pad: padOf(design, thing) };
}

/** Throws a Problem that says why there are none. */
export function targetsOf({ design }: Session, source: SwapSource | undefined): SwapTarget[] {
  if (!source) throw new Problem("There is no pad or part under the pointer.");
  const targets = swapTargets(design, source);
  if (targets.length > 0) return targets;
  throw new Problem(`${whyNoPinOrGate(design, source)} ${whyNoPart(design, source.placed)}`);
}

export function makeSwap(session: Session, target: SwapTarget): void {
  const before = session.design;
  session.commit(`swap ${target.title}`, target.changes());
  const emptied = emptiedPart(before, session.design);
  const loss = emptied ? ` ${emptied} was left empty, and is gone.` : "";
  session.say(`Swapped ${target.title}: ${gainText(session.view, target)}.${loss}`);
}

export function gainText(view: View, { saved }: SwapTarget): string {
  const length = view.roughly(Math.abs(saved));
  if (length === view.roughly(0)) return "airlines the same";
  return `airlines ${length} ${saved > 0 ? "shorter" : "longer"}`;
}

export function emptiedPart(before: Design, after: Design): string | undefined {
  return [...before.parts].find(([id]) => !after.parts.has(id))?.[1].reference;
}
