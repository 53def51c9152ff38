import { outlineOf } from "../../../board/outline.ts";
import { placedParts } from "../../../board/placed-part.ts";
import { isWaiting, waitingParts } from "../../../board/waiting.ts";
import type { Id } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { boxCorners, joinBoxes } from "../../../geometry/box.ts";
import { shapesBox } from "../../../geometry/shape.ts";
import * as arg from "../../arguments.ts";
import { anyOf, busy, type Condition, command } from "../../command.ts";
import { nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { MoveTool } from "../../tools/move.ts";
import { partsArgument } from "../parts/choosing.ts";
import { Guide, guidable, siteFor, whyNoSite } from "./guide.ts";
import { GuideTool } from "./guide-tool.ts";

const nothingWaits: Condition = ({ design }) =>
  waitingParts(design).length > 0 ? undefined : "No part is waiting.";

const notGuiding: Condition = ({ tool }) =>
  tool instanceof GuideTool ? undefined : "That works in guided placement.";

function guide(session: Session, parts?: readonly Id[]): void {
  if (guidable(session.design, parts).length === 0) {
    throw new Problem("Those parts are all placed already, or locked.");
  }
  closeIn(session);
  new Guide(session, parts).next();
}

/** A view of the whole design spends much of the window on the parts that wait. */
function closeIn({ design, view }: Session): void {
  if (outlineOf(design).fault) return;
  const placed = placedParts(design).filter(({ part }) => !isWaiting(part));
  const box = joinBoxes([shapesBox(outlineOf(design).areas), ...placed.map((each) => each.box)]);
  if (boxCorners(box).every((corner) => view.sees(corner))) view.fit(box);
}

export const placeGuided = command({
  name: "place-guided",
  help: "Offer the parts that wait, or those that match, at their best sites, the most connected first",
  args: { parts: arg.optional(partsArgument("Parts")) },
  unless: anyOf(busy, nothingWaits),
  run: (session, { parts }) => guide(session, parts),
});

export const guideParts = command({
  name: "guide-parts",
  help: "Go on with guided placement among the parts that match, as U*, 10k or group=psu",
  args: { parts: partsArgument("Which parts", "*") },
  unless: notGuiding,
  run: (session, { parts }) => guide(session, parts),
});

export const guideSkip = command({
  name: "guide-skip",
  help: "Leave the part in hand waiting, and take the next",
  unless: notGuiding,
  run: ({ tool }) => (tool instanceof GuideTool ? tool.offer.skip() : undefined),
});

export const guideBack = command({
  name: "guide-back",
  help: "Take the part that was last placed or skipped in hand again",
  unless: notGuiding,
  run({ tool }) {
    if (!tool?.retract?.()) throw new Problem("There is no part to go back to.");
  },
});

export const toBestSite = command({
  name: "best-site",
  help: "Take the part in hand to its best free site, turned as suits it there",
  unless: ({ tool }) =>
    tool instanceof MoveTool && tool.partId !== undefined
      ? undefined
      : "No single part is in hand.",
  run(session) {
    const { design, tool } = session;
    if (!(tool instanceof MoveTool) || tool.partId === undefined) return;
    const site = tool instanceof GuideTool ? tool.offer.site : siteFor(design, tool.partId);
    const name = nameOf(design, { table: "parts", id: tool.partId });
    if (!site) throw new Problem(`${name} has no site: ${whyNoSite(design)}.`);
    tool.holdAt(site);
    session.say(`${name} is at its best site.`);
  },
});
