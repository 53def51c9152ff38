import { copperIndex, viaCopper } from "../../board/copper.ts";
import { outlineOf } from "../../board/outline.ts";
import { classNameOf, netClassOf, netRulesOf, routingSizes } from "../../board/rules.ts";
import { violationsOf } from "../../board/violations.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import type { NetSizes } from "../../design/settings.ts";
import { viaStackName } from "../../design/stacks/via-name.ts";
import type { ViaStack } from "../../design/stacks.ts";
import { boxAround } from "../../geometry/box.ts";
import { touching } from "../../geometry/distance.ts";
import { groupBy } from "../../geometry/group.ts";
import { type Point, round } from "../../geometry/point.ts";
import { formatLength } from "../../geometry/units.ts";
import { gaugesFor } from "../gauge.ts";
import { trespassOf } from "../limits.ts";
import { verdictsOn } from "./usable-vias.ts";
import { lengthText, listed, type Named, type Warning, warnOf } from "./wording.ts";

/** A via that fits at none of this many places, spread over the board, is taken to fit nowhere. */
const PLACES_TRIED = 1000;
/** Its powers step across a square more evenly than a lattice does, however soon they stop. */
const PLASTIC_NUMBER = 1.324717957244746;

export function viaWarnings(design: Design, nets: readonly NetName[]): Warning[] {
  const gauges = gaugesFor(design, nets);
  const alike = groupBy(nets, (net) => gauges.get(net));
  const faults = [...alike.values()].flatMap((group) => faultsOf(design, group));
  const unusable = [...groupBy(faults, ({ text }) => text)].map(([text, same]) => ({
    text: `${text}: ${listed(same.flatMap((each) => each.nets))}`,
  }));
  const resized = nets.flatMap((net) => resizedVia(design, net));
  return [...unusable, ...warnOf("Vias outside the board's limits are resized", resized)];
}

/** Nets of one gauge have as much room for a via, but may each list their own. */
function faultsOf(design: Design, alike: readonly NetName[]) {
  const byList = groupBy(alike, (net) => String(netRulesOf(design, net).viaTypes));
  return [...byList.values()].flatMap((nets) => {
    const [net = ""] = nets;
    const verdicts = verdictsOn(design, net).map(({ stack, fault }, index) => ({
      stack,
      fault: fault ?? (index > 0 || hasRoom(design, net, stack) ? undefined : "fits nowhere"),
    }));
    const effect = verdicts.every(({ fault }) => fault) ? "routed without vias" : "not used for";
    return verdicts.flatMap(({ stack, fault }) =>
      fault ? { text: `Via ${viaStackName(stack).split("#")[0]} ${fault}; ${effect}`, nets } : [],
    );
  });
}

function hasRoom(design: Design, net: NetName, stack: ViaStack): boolean {
  const box = boxAround(outlineOf(design).areas.flatMap(({ outline }) => outline));
  for (let step = 0; step < PLACES_TRIED; step++) {
    const x = box.minX + (box.maxX - box.minX) * ((0.5 + step / PLASTIC_NUMBER) % 1);
    const y = box.minY + (box.maxY - box.minY) * ((0.5 + step / PLASTIC_NUMBER ** 2) % 1);
    if (fitsAt(design, net, stack, round({ x, y }))) return true;
  }
  return false;
}

function fitsAt(design: Design, net: NetName, stack: ViaStack, at: Point): boolean {
  const via = { ...stack, net, at };
  const copper = viaCopper(via, "planned", design.setup.copperLayers);
  const rings = [...copper.shapes.values()].flat();
  const isInPad = copperIndex(design)
    .search(copper.box)
    .some(({ pad }) => pad && touching(rings, pad.shapes));
  return (
    !isInPad &&
    !trespassOf(design, { via, copper, layer: "vias" }) &&
    violationsOf(design, copper, { ignoreFills: true }).length === 0
  );
}

/** A special rule that gives a net another via is the user's wish, and no fault of the class. */
function resizedVia(design: Design, net: NetName): Named[] {
  const own = netRulesOf(design, net);
  const asked = netClassOf(design, net);
  const { minViaDiameter, minDrill, minAnnularRing } = design.rules;
  const isLegal =
    asked.viaDrill >= minDrill &&
    asked.viaDiameter >= Math.max(minViaDiameter, asked.viaDrill + 2 * minAnnularRing);
  if (isLegal || own.noVias || own.viaTypes) return [];
  const whose = own.viaDiameter || own.viaDrill ? net : `class ${classNameOf(design, net)}`;
  const { unit } = design.preferences;
  const spelt = ({ viaDiameter, viaDrill }: NetSizes): string =>
    `${formatLength(viaDiameter, unit)}/${lengthText(design, viaDrill)}`;
  return [{ name: `${whose} from ${spelt(asked)} to ${spelt(routingSizes(design, net))}` }];
}
