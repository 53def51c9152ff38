import { airlinesOf } from "../../../../board/airlines.ts";
import { checkBoard } from "../../../../board/checks/index.ts";
import { fillPours } from "../../../../board/pours/fill.ts";
import { applyChanges } from "../../../../design/change.ts";
import type { Design } from "../../../../design/design.ts";
import type { Finding } from "../../../../design/finding.ts";

export async function withFilledPours(design: Design): Promise<Design> {
  return design.pours.size > 0 ? applyChanges(design, await fillPours(design, "stale")) : design;
}

/** Such as `Added 65 tracks and 5 vias; 0 open, no new violations.` The pours of `after` are filled. */
export async function summaryOf(before: Design, after: Design): Promise<string> {
  const deeds = [
    ["added", routingOnlyIn(after, before)],
    ["lifted", routingOnlyIn(before, after)],
  ].flatMap(([verb, what]) => (what ? `${verb} ${what}` : []));
  const done = deeds.join(", ") || "the routing is unchanged";
  const gained = (await newErrors(before, after)).length;
  const violations = gained > 0 ? counted(gained, "new violation") : "no new violations";
  return `${done.charAt(0).toUpperCase()}${done.slice(1)}; ${airlinesOf(after).length} open, ${violations}.`;
}

function routingOnlyIn(design: Design, other: Design): string {
  const counts = (["track", "via"] as const).flatMap((noun) => {
    const table = `${noun}s` as const;
    const own = [...design[table].keys()].filter((id) => !other[table].has(id));
    return own.length > 0 ? counted(own.length, noun) : [];
  });
  return counts.join(" and ");
}

function counted(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

async function newErrors(before: Design, after: Design): Promise<Finding[]> {
  const errors = errorsOf(after);
  if (errors.length === 0) return errors;
  const keyOf = ({ key, rule, at }: Finding): string => key ?? `${rule} ${at.x} ${at.y}`;
  const old = new Set(errorsOf(await withFilledPours(before)).map(keyOf));
  return errors.filter((error) => !old.has(keyOf(error)));
}

function errorsOf(design: Design): Finding[] {
  return checkBoard(design).filter(
    ({ rule, severity, waived }) => severity === "error" && rule !== "open" && !waived,
  );
}
