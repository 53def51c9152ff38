import { type Copper, copperIndex, copperOf, layersOf, metalOn } from "../../../board/copper.ts";
import { clearanceReason, holeClearanceReason, limitReason } from "../../../board/rules/reasons.ts";
import {
  classNameOf,
  clearanceBetween,
  holeClearanceBetween,
  type LimitName,
  limitsOf,
  routingSizes,
  widestClearance,
} from "../../../board/rules.ts";
import { type Design, sameRef } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { growBox } from "../../../geometry/box.ts";
import { approach } from "../../../geometry/distance.ts";
import { dot } from "../../../geometry/shape.ts";
import { mm } from "../../../geometry/units.ts";
import { command } from "../../command.ts";
import { nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import type { Thing } from "../../thing.ts";

const MOST_NEIGHBOURS = 4;
/** How far past the widest clearance a neighbour is still of interest. */
const FURTHER = mm(2);

const LIMIT_LABELS: Readonly<Record<LimitName, string>> = {
  minWidth: "Least width",
  maxWidth: "Greatest width",
  minViaDiameter: "Least diameter",
  maxViaDiameter: "Greatest diameter",
  minDrill: "Least drill",
  maxDrill: "Greatest drill",
  minRing: "Least ring",
  maxRing: "Greatest ring",
  edgeClearance: "To the edge",
};

function isCopperThing({ table, padKey }: Thing): boolean {
  return table === "tracks" || table === "vias" || table === "pours" || padKey !== undefined;
}

/** Of a pour, the piece nearest to the pointer. */
function pointedCopper({ design, things, view }: Session): Copper | undefined {
  const thing = things.find(isCopperThing);
  const pieces = copperOf(design).filter(
    ({ owner, pad }) => thing && sameRef(owner, thing) && pad?.key === thing.padKey,
  );
  const away = ({ shapes }: Copper): number =>
    approach([dot(view.pointer)], shapes.get(view.layer) ?? [...shapes.values()].flat())?.gap ?? 0;
  return pieces.sort((a, b) => away(a) - away(b))[0];
}

function titleOf(design: Design, { owner, pad }: Copper): string {
  return pad ? `pad ${pad.name}` : nameOf(design, owner);
}

function limitsFor({ kind, hole }: Copper): LimitName[] {
  const sizes: LimitName[][] = [
    kind === "track" ? ["minWidth", "maxWidth"] : [],
    kind === "via" ? ["minViaDiameter", "maxViaDiameter"] : [],
    hole ? ["minDrill", "maxDrill"] : [],
    hole?.plated ? ["minRing", "maxRing"] : [],
  ];
  return [...sizes.flat(), "edgeClearance"];
}

function limitLines({ design, view }: Session, item: Copper, layer: Layer): string[] {
  const on = item.hole ? undefined : layer;
  const limits = limitsOf(design, item, on);
  const lines = limitsFor(item)
    .filter((name) => Number.isFinite(limits[name]))
    .map((name) => {
      const reason = limitReason(design, name, item, on);
      return `${LIMIT_LABELS[name]} ${view.length(limits[name])}, by ${reason}`;
    });
  return limits.ban ? [`Not allowed: ${limits.ban.reason}`, ...lines] : lines;
}

/** Those with the least to spare first. */
function neighbourLines({ design, view }: Session, item: Copper, layer: Layer): string[] {
  const reach = widestClearance(design) + FURTHER;
  const own = metalOn(item, layer) ?? (item.hole ? [item.hole.shape] : []);
  const neighbours = copperIndex(design)
    .search(growBox(item.box, reach))
    .filter((other) => other !== item && (other.net !== item.net || other.net === ""))
    .flatMap((other) => {
      const near = approach(own, metalOn(other, layer) ?? [], reach);
      const needed = clearanceBetween(design, item, other, layer);
      return near ? { other, needed, gap: Math.max(0, near.gap) } : [];
    })
    .sort((a, b) => a.gap - a.needed - (b.gap - b.needed));
  return neighbours.slice(0, MOST_NEIGHBOURS).flatMap(({ other, needed, gap }) => {
    const fromHole = holeClearanceBetween(design, item, other, layer);
    const source = holeClearanceReason(design, item, other, layer);
    const holeLine = `  from a hole ${view.length(fromHole)}, by ${source}`;
    return [
      `To ${titleOf(design, other)}, ${view.length(gap)} away:`,
      `  clearance ${view.length(needed)}, by ${clearanceReason(design, item, other, layer)}`,
      ...((item.hole || other.hole) && fromHole > 0 ? [holeLine] : []),
    ];
  });
}

function netLine({ design, view }: Session, { net }: Copper, layer: Layer): string {
  if (net === "") return `No net, on ${layer}.`;
  const { trackWidth, viaDiameter, viaDrill } = routingSizes(design, net, layer, view.pointer);
  const via = `${view.length(viaDiameter)} drilled ${view.length(viaDrill)}`;
  const sizes = `New tracks on ${layer} get ${view.length(trackWidth)}, and vias ${via}.`;
  return `Net ${net} is of class ${classNameOf(design, net)}. ${sizes}`;
}

export const explainRules = command({
  name: "explain-rules",
  help: "Say which rules hold for the copper under the pointer, and why",
  unless: ({ things }) =>
    things.some(isCopperThing) ? undefined : "Point at a pad, track, via or pour.",
  popUp: { label: "Which rules", on: ["pad", "track", "via"] },
  async run(session) {
    const item = pointedCopper(session);
    if (!item) return session.complain("It has no copper.");
    const layers = [...layersOf(item)];
    const layer = layers.find((each) => each === session.view.layer) ?? layers[0] ?? "F.Cu";
    await session.host.show(`Rules for ${titleOf(session.design, item)}`, [
      netLine(session, item, layer),
      "",
      ...limitLines(session, item, layer),
      "",
      ...neighbourLines(session, item, layer),
    ]);
  },
});
