import type { Design, Id } from "../../design/design.ts";
import { type Instance, instancesOf } from "../../schematic/hierarchy.ts";
import { gatesByPart, type PlacedGate, placedGates } from "../../schematic/placed-gate.ts";

/** The instance itself, and then those that hold it. */
function lineage(instance: Instance | undefined): Instance[] {
  return instance ? [instance, ...lineage(instance.parent)] : [];
}

function isIn({ instance }: PlacedGate, { path }: Instance): boolean {
  return lineage(instance).some((each) => each.path === path);
}

export function otherUses(design: Design, { sheetId, path }: Instance): Instance[] {
  return instancesOf(design, sheetId).filter((other) => other.path !== path);
}

/** The innermost use of a reused sheet that holds all those parts which are on any such sheet. */
export function reusedInstanceOf(design: Design, ids: readonly Id[]): Instance | undefined {
  const isReused = (instance: Instance): boolean => otherUses(design, instance).length > 0;
  const parts = ids
    .map((id) => (gatesByPart(design).get(id) ?? []).filter(({ instance }) => isReused(instance)))
    .filter((gates) => gates.length > 0);
  const holdsAll = (instance: Instance): boolean =>
    parts.every((gates) => gates.some((gate) => isIn(gate, instance)));
  return (parts[0] ?? [])
    .flatMap(({ instance }) => lineage(instance).filter(isReused))
    .find(holdsAll);
}

export interface InstanceParts {
  readonly own: readonly Id[];
  /** They have gates in another use of the sheet too, and so belong to neither. */
  readonly shared: readonly Id[];
}

/** The parts on the board that have a gate on an instance's sheet or under it. */
export function partsOfInstance(design: Design, instance: Instance): InstanceParts {
  const isOtherUse = ({ sheetId, path }: Instance): boolean =>
    sheetId === instance.sheetId && path !== instance.path;
  const [own, shared]: [Id[], Id[]] = [[], []];
  for (const [id, gates] of gatesByPart(design)) {
    if (!design.parts.get(id)?.placement || !gates.some((gate) => isIn(gate, instance))) continue;
    const isShared = gates.some((gate) => lineage(gate.instance).some(isOtherUse));
    (isShared ? shared : own).push(id);
  }
  return { own, shared };
}

/** For each of those parts of `model`, the own part of `other` that has the same gate. */
export function twinParts(
  design: Design,
  ids: readonly Id[],
  model: Instance,
  other: Instance,
): Map<Id, Id> {
  const nameOf = ({ id, key }: PlacedGate, { path }: Instance): string =>
    `${id} ${key.slice(path.length)}`;
  const gates = placedGates(design).filter((gate) => isIn(gate, other));
  const parts = new Map(gates.map((gate) => [nameOf(gate, other), gate.use?.part]));
  const free = new Set(partsOfInstance(design, other).own);
  const twins = new Map<Id, Id>();
  for (const id of ids) {
    const twin = (gatesByPart(design).get(id) ?? [])
      .flatMap((gate) => (isIn(gate, model) && parts.get(nameOf(gate, model))) || [])
      .find((part) => free.has(part));
    if (twin !== undefined && free.delete(twin)) twins.set(id, twin);
  }
  return twins;
}
