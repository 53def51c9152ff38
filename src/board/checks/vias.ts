import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { touching } from "../../geometry/distance.ts";
import { type Length, mm } from "../../geometry/units.ts";
import { type Copper, copperOf, type Hole } from "../copper.ts";
import { placeOf } from "../culprits.ts";
import { DOUBTFUL, findingOn } from "../finding.ts";
import { FACES } from "../mask.ts";
import { eachOf } from "./engine/index.ts";

/** A pad that is this wide both ways sheds heat, and has vias in it on purpose. */
const HEAT_PAD: Length = mm(1.5);

/** Vias that cannot be made as they are, and those that would drain the solder from a pad. */
export const vias = eachOf({
  subjects: copperOf,
  judge(via, { design, near }) {
    if (via.kind !== "via" || !via.hole) return [];
    const { hole } = via;
    const pads = hole.micro ? [] : near(copperOf, via.box, isSmallPadOfNet);
    return [
      ...badSpan(design, via, hole),
      ...pads
        .filter((pad) => isDrainedBy(pad, hole))
        .map((pad) => {
          const message = "a via's hole draws solder from a pad";
          return findingOn(design, [via, pad], { rule: "via-in-pad", message, at: placeOf(via) });
        }),
    ];
  },
});

function badSpan(design: Design, via: Copper, { layers, micro }: Hole): Finding[] {
  const facts = { rule: "via-type", at: placeOf(via) } as const;
  if (layers.length < 2) {
    return [findingOn(design, [via], { ...facts, message: "a via begins and ends on one layer" })];
  }
  if (!micro || layers.length === 2) return [];
  const message = `a microvia spans ${layers.length} layers, where most fabs make only 2`;
  return [findingOn(design, [via], { ...facts, ...DOUBTFUL, message })];
}

function isSmallPadOfNet({ pad, net, hole }: Copper, via: Copper): boolean {
  if (!pad || hole || net !== via.net) return false;
  return Math.min(pad.pad.form.size.x, pad.pad.form.size.y) < HEAT_PAD;
}

function isDrainedBy({ pad, shapes }: Copper, hole: Hole): boolean {
  return FACES.some(
    ({ copper, paste }) =>
      pad?.layers.includes(paste) &&
      hole.layers.includes(copper) &&
      touching([hole.shape], shapes.get(copper) ?? []),
  );
}
