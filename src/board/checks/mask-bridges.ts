import { type Design, sameRef } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { growBox } from "../../geometry/box.ts";
import { approach } from "../../geometry/distance.ts";
import type { Length } from "../../geometry/units.ts";
import { type Copper, copperOf } from "../copper.ts";
import { copperCulprit } from "../culprits.ts";
import { mayMeet } from "../exemptions.ts";
import { DOUBTFUL, findingAbout, findingOn, findingOnPart, shortfall } from "../finding.ts";
import { FACES, type Face, openingMargin } from "../mask.ts";
import { areTied } from "../net-ties.ts";
import { TOLERANCE } from "../rules.ts";
import { isWaiting } from "../waiting.ts";
import { eachOf } from "./engine/index.ts";
import { type Ink, inksOf } from "./inks.ts";

const rule = "mask-bridge";

interface Opening {
  readonly item: Copper;
  readonly face: Face;
  readonly margin: Length;
}

/** Copper of two nets with no mask between them to stop the solder. */
export const maskBridges = eachOf({
  subjects: copperOf,
  judge(item, { design, near }) {
    if (item.wrong || (item.pad && isWaiting(item.pad.part))) return [];
    const { minMaskWeb = 0 } = design.setup;
    for (const face of FACES) {
      const margin = openingMargin(design, item, face);
      // Of two openings, the one with the wider margin finds the other.
      const reach = margin === undefined ? 0 : 2 * margin + minMaskWeb;
      if (margin === undefined || reach <= 0) continue;
      const found = near(copperOf, growBox(item.box, reach), isStranger).flatMap((other) =>
        bridge(design, { item, face, margin }, other),
      );
      // A through pad has the same fault on its other side.
      if (found.length > 0) return found;
    }
    return [];
  },
});

function isStranger(other: Copper, item: Copper): boolean {
  return other !== item && !other.wrong && !mayMeet(item, other);
}

function bridge(design: Design, { item, face, margin }: Opening, other: Copper): Finding[] {
  const othersMargin = openingMargin(design, other, face);
  if (othersMargin !== undefined && comesFirst(other, othersMargin, item, margin)) return [];
  const web = othersMargin === undefined ? 0 : (design.setup.minMaskWeb ?? 0);
  const margins = margin + (othersMargin ?? 0);
  const [own = [], others = []] = [item, other].map(({ shapes }) => shapes.get(face.copper));
  const near = approach(own, others, margins + web - TOLERANCE);
  // Copper that touches is a short, or a net tie.
  if (!near || near.gap <= 0 || areTied(design, item, other)) return [];
  const place = { at: near.at, layer: face.mask };
  if (item.pad && sameRef(item.owner, other.owner)) {
    const message = "no mask is left between a part's own pads";
    return findingOnPart(design, item.pad.partId, { rule, ...DOUBTFUL, message, ...place });
  }
  const sizes =
    near.gap > margins
      ? shortfall(design, "mask web", near.gap - margins, web)
      : { message: "one opening in the mask bares two nets" };
  return [
    findingOn(design, [item, other], { rule, ...sizes, ...place, ...(other.text && DOUBTFUL) }),
  ];
}

function comesFirst(a: Copper, marginOfA: Length, b: Copper, marginOfB: Length): boolean {
  return (marginOfA - marginOfB || b.box.minX - a.box.minX || b.box.minY - a.box.minY) > 0;
}

/** A drawing on the mask that bares two nets. A footprint's own drawing may bare its own copper. */
export const drawnOpenings = eachOf({
  subjects: inksOf,
  judge(ink, { design, near }) {
    if (ink.on !== "mask") return [];
    const copper = near(copperOf, ink.box, isUnder);
    for (const shape of copper.length > 1 ? ink.shapes() : []) {
      const bared = copper.flatMap((item) => {
        const at = approach([shape], item.shapes.get(ink.face.copper) ?? [], 0)?.at;
        return at ? [{ item, at }] : [];
      });
      const ownNets = bared.filter(({ item }) => isOwn(item, ink)).map(({ item }) => item.net);
      const stranger = bared.find(({ item }) => !ownNets.includes(item.net));
      const second = bared.find(({ item }) => item.net !== stranger?.item.net);
      if (!stranger || !second) continue;
      const culprits = [stranger, second].map(({ item }) => copperCulprit(design, item));
      const facts = { message: "a drawn opening in the mask bares two nets", at: stranger.at };
      return [findingAbout([ink.culprit, ...culprits], { rule, ...facts, layer: ink.face.mask })];
    }
    return [];
  },
});

function isUnder({ net, shapes }: Copper, { face }: Ink): boolean {
  return net !== "" && shapes.has(face.copper);
}

function isOwn({ owner }: Copper, { culprit }: Ink): boolean {
  return sameRef(owner, culprit.ref);
}
