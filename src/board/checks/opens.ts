import type { Design } from "../../design/design.ts";
import type { Finding } from "../../design/finding.ts";
import { formatLength } from "../../geometry/units.ts";
import { type Airline, airlineLength, airlinesOf } from "../airlines.ts";
import { findingOn } from "../finding.ts";
import { eachOf } from "./engine/index.ts";

export const opens = eachOf({
  subjects: airlinesOf,
  judge: (airline, { design }) => [openFinding(design, airline)],
});

export function openFinding(design: Design, airline: Airline): Finding {
  const { unit } = design.preferences;
  const { net, from, to } = airline;
  const length = formatLength(airlineLength(airline), unit);
  const message = `${net} is open ${length === "0" ? "between layers" : `over ${length} ${unit}`}`;
  return findingOn(design, [from.item, to.item], { rule: "open", message, at: from.at });
}
