import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { formatLength } from "../../geometry/units.ts";
import { airlineLength, airlinesOf } from "../airlines.ts";
import { findingOn } from "../finding.ts";

export function checkOpens(design: Design): Finding[] {
  const { unit } = design.preferences;
  return airlinesOf(design).map((airline) => {
    const { net, from, to } = airline;
    const length = formatLength(airlineLength(airline), unit);
    const message = `${net} is open ${length === "0" ? "between layers" : `over ${length} ${unit}`}`;
    return findingOn(design, [from.item, to.item], { rule: "open", message, at: from.at });
  });
}
