import { createHash } from "node:crypto";
import type { Design } from "../../design/design.ts";
import { type Finding, withSeverities, withWaivers, worstFirst } from "../../design/finding.ts";
import { groupBy } from "../../geometry/group.ts";
import { placeName } from "../zones.ts";
import { checkBlocks } from "./blocks.ts";
import { checkBuses } from "./buses.ts";
import { checkDerived } from "./derived.ts";
import { checkDrive } from "./drive.ts";
import type { Fault } from "./fault.ts";
import { checkFootprints } from "./footprints.ts";
import { checkNames } from "./names.ts";
import { checkOpenPins } from "./open-pins.ts";
import { checkPackages } from "./packages.ts";
import { checkPinTypes } from "./pin-types.ts";
import { checkPower } from "./power.ts";
import { checkWireEnds } from "./wire-ends.ts";

type Check = (design: Design) => Fault[];

const CHECKS: readonly Check[] = [
  checkBlocks,
  checkPackages,
  checkFootprints,
  checkPinTypes,
  checkWireEnds,
  checkNames,
  checkBuses,
  checkPower,
  checkDrive,
  checkOpenPins,
  checkDerived,
];

/** All that is wrong with the sheets: errors, then warnings, then what the user has waived. */
export function checkSheets(design: Design): Finding[] {
  const faults = CHECKS.flatMap((check) => check(design));
  const findings = [...groupBy(faults, keyOf)].flatMap(([key, alike]) => findingOf(key, alike));
  return worstFirst(withWaivers(design, withSeverities(design, findings)));
}

/** It covers every culprit, so a waiver lapses when one more is drawn into the fault. */
function keyOf({ rule, severity, culprits }: Fault): string {
  const identities = [...new Set(culprits.map(({ identity }) => identity))].sort();
  const digest = createHash("sha256").update([severity, ...identities].join("\n"));
  return `${rule} ${digest.digest("hex").slice(0, 12)}`;
}

/** One finding for a fault and its repeats in the other uses of its sheet. */
function findingOf(key: string, alike: readonly Fault[]): Finding[] {
  const [first] = alike;
  const [culprit] = first?.culprits ?? [];
  if (!first || !culprit) return [];
  const { instance, at } = culprit;
  const culprits = alike.flatMap((fault) => fault.culprits);
  const repeats = alike.length > 1 ? `, and ${alike.length - 1} more like it` : "";
  return [
    {
      rule: first.rule,
      severity: first.severity,
      message: `${first.text}${repeats} (${placeName(instance, at)})`,
      at,
      path: instance.path,
      objects: [...new Set(culprits.map(({ name }) => name))],
      refs: [...new Map(culprits.map(({ ref }) => [ref.id, ref])).values()],
      key,
    },
  ];
}
