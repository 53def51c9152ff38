// What a placement is judged by. It asks nothing of the placer's own lore about capacitors.
import { checkBoard } from "../../../src/board/checks/index.ts";
import { padsByNet } from "../../../src/board/nets.ts";
import { placedParts } from "../../../src/board/placed-part.ts";
import { fillPours } from "../../../src/board/pours/fill.ts";
import { statisticsOf } from "../../../src/board/statistics.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { distance } from "../../../src/geometry/point.ts";
import { toMm } from "../../../src/geometry/units.ts";

const GROUND = /GND[^/]*$/i;
const RAIL = /(^|\/)([-+]?\d[\d.,]*V|[-+]?V(CC|DD|AA|IN|PP|BAT))[^/]*$/i;

const airlineMm = (design) => toMm(statisticsOf(design).airlineLength);

/** Of a board without its tracks and vias. Lengths are in millimetres. */
export async function figuresOf(design) {
  const bare = { ...design, tracks: new Map(), vias: new Map(), fills: new Map() };
  const poured = applyChanges(bare, await fillPours(bare, "all"));
  const findings = checkBoard(poured);
  return {
    bareMm: airlineMm({ ...bare, pours: new Map() }),
    pouredMm: airlineMm(poured),
    decouplingMm: decouplingOf(design),
    overlaps: findings.filter(({ rule }) => rule === "courtyard-overlap").map(wordingOf),
    errors: errorsByRule(findings),
  };
}

/** Open connections are left out. */
export function errorsByRule(findings) {
  const counts = {};
  for (const { rule, severity } of findings) {
    if (severity === "error" && rule !== "open") counts[rule] = (counts[rule] ?? 0) + 1;
  }
  return counts;
}

const wordingOf = ({ objects }) => objects.toSorted().join(" and ");

/** The mean, over capacitors between a rail and ground, to the nearest pad of a chip on the rail. */
function decouplingOf(design) {
  const distances = placedParts(design).flatMap(({ part, pads }) => {
    const live = pads.find(({ net }) => RAIL.test(net));
    const isGrounded = pads.some(({ net }) => GROUND.test(net));
    if (!/^C\d/.test(part.reference) || !live || !isGrounded) return [];
    const pins = padsByNet(design)
      .get(live.net)
      .filter((pad) => /^(U|IC)\d/.test(pad.part.reference));
    return pins.length > 0 ? Math.min(...pins.map((pin) => distance(pin.center, live.center))) : [];
  });
  const sum = distances.reduce((total, each) => total + each, 0);
  return distances.length > 0 ? toMm(sum / distances.length) : undefined;
}
