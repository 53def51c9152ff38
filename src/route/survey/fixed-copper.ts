import { anchorPoints } from "../../board/airlines.ts";
import { judgeByInk } from "../../board/checks/text.ts";
import { type Copper, copperIndex, copperOf } from "../../board/copper.ts";
import { isRouting } from "../../board/exemptions.ts";
import { isOnBoard, outlineOf } from "../../board/outline.ts";
import { widestClearance } from "../../board/rules.ts";
import {
  edgeViolations,
  keepOutViolations,
  OFF_THE_BOARD,
  violationsBetween,
} from "../../board/violations.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { type Finding, withSeverities, withWaivers } from "../../design/finding.ts";
import { growBox } from "../../geometry/box.ts";
import { copperName, isLocked, type Named, placeText, type Warning, warnOf } from "./wording.ts";

/** Faults of the copper that the router will find there. With `afresh`, only locked routing is. */
export function fixedCopperWarnings(
  design: Design,
  nets: ReadonlySet<NetName>,
  afresh: boolean,
): Warning[] {
  const isLifted = (item: Copper): boolean =>
    afresh && isRouting(item) && nets.has(item.net) && !isLocked(design, item.owner);
  const stays = (item: Copper): boolean => item.kind !== "fill" && !isLifted(item);
  const copper = copperOf(design).filter(stays);
  const chosen = copper.filter(({ net }) => nets.has(net));
  const fixed = chosen.filter(({ pad, owner }) => pad || isLocked(design, owner));
  const { shorts, crowded } = conflictsOf(design, fixed, stays);
  const broken = (findings: (item: Copper) => Finding[]): Named[] =>
    fixed.flatMap((item) =>
      errorsAmong(design, findings(item))
        .filter(({ message }) => message !== OFF_THE_BOARD)
        .map(({ at }) => ({ name: copperName(design, item), at })),
    );
  const atEdge = broken((item) => edgeViolations(design, item));
  const barred = broken((item) => keepOutViolations(design, item));
  return [
    ...warnOf("Routing off the board", offTheBoard(design, chosen.filter(isRouting))),
    ...warnOf("Already shorted", shorts),
    ...warnOf("Already too close", crowded),
    ...warnOf("Already too close to the edge", atEdge),
    ...warnOf("Already in a keep-out", barred),
  ];
}

function offTheBoard(design: Design, routing: readonly Copper[]): Named[] {
  const outline = outlineOf(design);
  return routing.flatMap((item) => {
    const at = anchorPoints(item).find((point) => !isOnBoard(outline, point));
    return at ? { name: `${copperName(design, item)} at ${placeText(design, at)}`, at } : [];
  });
}

function conflictsOf(design: Design, items: readonly Copper[], stays: (item: Copper) => boolean) {
  const [shorts, crowded]: [Named[], Named[]] = [[], []];
  const [index, reach] = [copperIndex(design), widestClearance(design)];
  const judged = new Set<Copper>();
  for (const item of items) {
    judged.add(item);
    for (const other of index.search(growBox(item.box, reach))) {
      if (judged.has(other) || other.wrong || !stays(other)) continue;
      const found = judgeByInk([item, other], (view) =>
        violationsBetween(design, item, view(other)),
      );
      const [error] = errorsAmong(design, found);
      if (!error) continue;
      const name = `${copperName(design, item)} to ${copperName(design, other)}`;
      (error.rule === "short" ? shorts : crowded).push({ name, at: error.at });
    }
  }
  return { shorts, crowded };
}

/** Those that the design neither ignores nor waives. */
function errorsAmong(design: Design, findings: readonly Finding[]): Finding[] {
  return withWaivers(design, withSeverities(design, findings)).filter(
    ({ severity, waived }) => severity === "error" && !waived,
  );
}
