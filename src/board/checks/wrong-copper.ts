import { compareNames } from "../../design/design.ts";
import { ORIGIN } from "../../geometry/point.ts";
import { anchorPoints } from "../airlines.ts";
import { copperTouches, joinTouching, type Subnet } from "../connectivity.ts";
import { copperIndex, copperOf } from "../copper.ts";
import { findingOn } from "../finding.ts";
import { wrongCopper } from "../wrong-copper.ts";
import { wholeBoard } from "./engine/index.ts";

/** One finding for each run of marked tracks and vias. */
export const wrongRuns = wholeBoard((design) => {
  if (wrongCopper(design).length === 0) return [];
  return joinTouching(copperOf(design).filter((item) => item.wrong)).map((run) => {
    const met = run.flatMap((item) =>
      copperIndex(design)
        .search(item.box)
        .filter((other) => !other.wrong && other.kind !== "fill" && copperTouches(item, other)),
    );
    const pads = [...new Set(met.flatMap((item) => item.pad?.name ?? []))].sort(compareNames);
    const [first] = run;
    const at = (first && anchorPoints(first)[0]) ?? ORIGIN;
    const message = `wrong copper ${faultOf(met)}`;
    const found = findingOn(design, run, { rule: "wrong-copper", message, at });
    return { ...found, objects: pads.map((name) => `pad ${name}`) };
  });
});

function faultOf(met: Subnet): string {
  const nets = [...new Set(met.map((item) => item.net).filter(Boolean))].sort(compareNames);
  const meetsNetless = met.some((item) => item.pad && item.net === "");
  if (nets.length === 0) return meetsNetless ? "reaches a pad with no net" : "serves no net";
  const ends = meetsNetless ? [...nets, "a pad with no net"] : nets;
  return ends.length > 1 ? `joins ${ends.join(" to ")}` : `hangs on ${ends}`;
}
