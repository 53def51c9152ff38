import { copperIndex } from "../../board/copper.ts";
import { partnerOf } from "../../board/rules/vocabulary.ts";
import { routingSizes } from "../../board/rules.ts";
import type { Design } from "../../design/design.ts";
import { copperStack } from "../../design/layers.ts";
import { touching } from "../../geometry/distance.ts";
import { between, distance, type Point, turn } from "../../geometry/point.ts";
import { dot, shapeBox } from "../../geometry/shape.ts";
import { cornersOf, lengthOfRun, type Web } from "../finish/web/web.ts";

/** So many hairpins in a row, to the left and right in turn, make a meander. */
const MEANDER_HAIRPINS = 3;
const HAIRPIN = 0.95 * Math.PI;
/** The two tracks of a pair lie at most this many lanes apart. */
const PAIR_LANES = 2;

/** Whether a net was tuned to a length or laid beside its partner, which any change would spoil. */
export function isCraftwork(design: Design, web: Web): boolean {
  return [...web.runs].some((run) => meanders(cornersOf(run))) || isCoupled(design, web);
}

function meanders(corners: readonly Point[]): boolean {
  const bends: number[] = [];
  corners.slice(2).forEach((to, index) => {
    const angle = turnAt(corners[index] ?? to, corners[index + 1] ?? to, to);
    const goesOn = (bends.at(-1) ?? 0) * angle > 0;
    bends.push(goesOn ? (bends.pop() ?? 0) + angle : angle);
  });
  let hairpins = 0;
  return bends.some((bend) => {
    hairpins = Math.abs(bend) >= HAIRPIN ? hairpins + 1 : 0;
    return hairpins >= MEANDER_HAIRPINS;
  });
}

/** In radians, with a sign for the side. */
function turnAt(from: Point, corner: Point, to: Point): number {
  const onward = (corner.x - from.x) * (to.x - corner.x) + (corner.y - from.y) * (to.y - corner.y);
  return Math.atan2(turn(from, corner, to), onward);
}

function isCoupled(design: Design, { net, runs }: Web): boolean {
  const partner = partnerOf(net);
  if (partner === undefined) return false;
  const stack = copperStack(design.setup.copperLayers);
  const { trackWidth, clearance } = routingSizes(design, net);
  const isBeside = (at: Point, layer: number): boolean => {
    const reach = dot(at, 2 * PAIR_LANES * (trackWidth + clearance) - trackWidth);
    return copperIndex(design)
      .search(shapeBox(reach))
      .filter((item) => item.kind === "track" && item.net === partner)
      .some(({ shapes }) => touching([reach], shapes.get(stack[layer] ?? "") ?? []));
  };
  let [coupled, whole] = [0, 0];
  for (const run of runs) {
    whole += lengthOfRun(run);
    for (const { from, to } of run.stretches) {
      if (isBeside(between(from, to), run.layer)) coupled += distance(from, to);
    }
  }
  return coupled > whole / 2;
}
