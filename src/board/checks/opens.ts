import type { Design } from "../../design/design.ts";
import { formatLength } from "../../geometry/units.ts";
import { airlineLength, airlinesOf } from "../airlines.ts";
import { type Finding, findingOn } from "../finding.ts";

export function checkOpens(design: Design): Finding[] {
  const { unit } = design.preferences;
  return airlinesOf(design).map((airline) => {
    const { net, from, to } = airline;
    const message = `${net} is open over ${formatLength(airlineLength(airline), unit)} ${unit}`;
    return findingOn(design, [from.item, to.item], { rule: "open", message, at: from.at });
  });
}
