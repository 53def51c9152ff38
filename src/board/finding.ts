import type { Design } from "../design/design.ts";
import type { Finding } from "../design/finding.ts";
import { round } from "../geometry/point.ts";
import { formatLength, type Length } from "../geometry/units.ts";
import type { Copper } from "./copper.ts";

/** An error about some copper. The design's severities are applied later, by `checkBoard`. */
export function findingOn(
  design: Design,
  items: readonly Copper[],
  facts: Omit<Finding, "severity" | "objects" | "refs">,
): Finding {
  const objects = items.map((item) => describeCopper(design, item));
  const refs = items.map((item) => item.owner);
  return { severity: "error", ...facts, at: round(facts.at), objects, refs };
}

/** Its message is such as "clearance is 0.1 mm, needs 0.2 mm". */
export function shortfall(
  design: Design,
  what: string,
  actual: Length,
  needed: Length,
): Pick<Finding, "message" | "actual" | "needed"> {
  const { unit } = design.preferences;
  if (needed === 0) return { message: `there is no ${what}`, actual, needed };
  const [has, needs] = [Math.max(0, actual), needed].map((size) => formatLength(size, unit));
  const size = has === needs ? `just under ${has}` : has;
  const message = `${what} is ${size} ${unit}, needs ${needs} ${unit}`;
  return { message, actual, needed };
}

export function describeCopper(design: Design, item: Copper): string {
  const { kind, net, owner, pad } = item;
  if (pad?.pad.number) return `pad ${pad.name}`;
  if (pad) return `${pad.pad.kind === "hole" ? "hole" : "pad"} of ${pad.part.reference}`;
  const part = owner.table === "parts" ? design.parts.get(owner.id) : undefined;
  const [layer] = item.shapes.keys();
  const words = [
    kind === "fill" ? "pour" : kind,
    net,
    item.text && `"${item.text.text.replaceAll("\n", " ")}"`,
    part && `of ${part.reference}`,
    kind !== "via" && `on ${layer}`,
  ];
  return words.filter(Boolean).join(" ");
}
