import { placedPart } from "../../../board/placed-part.ts";
import type { NetName } from "../../../design/artwork.ts";
import type { Design, Id } from "../../../design/design.ts";
import { heldNet } from "../../../live/pad-nets.ts";
import { padChanges } from "../../../live/replacing/footprint-changes.ts";
import { gatesByPart, type PlacedGate, placedGates } from "../../../schematic/placed-gate.ts";

/** Which parts and nets of another channel stand for those of a block. */
export class Counterparts {
  readonly parts = new Map<Id, Id>();
  /** A net whose pads lie on several nets of the other channel has several. */
  private readonly nets = new Map<NetName, Set<NetName>>();

  private constructor(
    private readonly design: Design,
    private readonly sources: readonly Id[],
  ) {}

  /** `target` is known to stand for `anchor`, which is one of the `sources`. */
  static round(design: Design, sources: readonly Id[], anchor: Id, target: Id): Counterparts {
    const twins = new Counterparts(design, sources);
    twins.pair(anchor, target);
    twins.pairBySheets(anchor, target);
    while (twins.pairOneByNets());
    return twins;
  }

  /** For parts that are all paired already. */
  static of(design: Design, pairs: ReadonlyMap<Id, Id>): Counterparts {
    const twins = new Counterparts(design, [...pairs.keys()]);
    for (const [source, target] of pairs) twins.pair(source, target);
    return twins;
  }

  netFor(net: NetName): NetName | undefined {
    const [only, second] = this.nets.get(net) ?? [];
    return second === undefined && only !== "" ? only : undefined;
  }

  reaches(net: NetName): boolean {
    return this.nets.has(net);
  }

  private pair(source: Id, target: Id): void {
    this.parts.set(source, target);
    for (const [net, other] of this.netPairs(source, target)) {
      this.nets.set(net, (this.nets.get(net) ?? new Set<NetName>()).add(other));
    }
  }

  private netPairs(source: Id, target: Id): (readonly [NetName, NetName])[] {
    const [one, other] = [this.design.parts.get(source), this.design.parts.get(target)];
    const pads = Object.entries(one?.padNets ?? {}).filter(([, net]) => net !== "");
    return pads.map(([key, net]) => [net, heldNet(other, key)]);
  }

  private isFree(source: Id, target: Id): boolean {
    const isTaken = this.sources.includes(target) || [...this.parts.values()].includes(target);
    return !isTaken && haveLikePads(this.design, source, target);
  }

  /** The same gates, in the use of their sheet that the target is in. */
  private pairBySheets(anchor: Id, target: Id): void {
    const [from, to] = sameGateOf(this.design, anchor, target) ?? [];
    if (!from || !to) return;
    const [oldRoot, newRoot] = differingRoots(from.key, to.key);
    const gates = gatesByPart(this.design);
    for (const source of this.unpaired()) {
      const gate = gates.get(source)?.find(({ key }) => `${key}/`.startsWith(`${oldRoot}/`));
      const key = newRoot + (gate?.key.slice(oldRoot.length) ?? "");
      const twin = placedGates(this.design).find((it) => it.id === gate?.id && it.key === key);
      const part = twin?.use?.part;
      if (part !== undefined && this.isFree(source, part)) this.pair(source, part);
    }
  }

  /** Takes a part that only one can stand for, or else one of several that the channel holds. */
  private pairOneByNets(): boolean {
    const options = this.unpaired().map((source) => ({ source, targets: this.fitting(source) }));
    const isInChannel = (source: Id): boolean =>
      this.netPairs(source, source).some(([net]) => (this.netFor(net) ?? net) !== net);
    const chosen =
      options.find(({ targets }) => targets.length === 1) ??
      options.find(({ source, targets }) => targets.length > 1 && isInChannel(source));
    const [target] = chosen?.targets ?? [];
    if (chosen && target !== undefined) this.pair(chosen.source, target);
    return chosen !== undefined;
  }

  /** Those of its value that have the known nets on the same pads, and other nets on the rest. */
  private fitting(source: Id): Id[] {
    const { parts } = this.design;
    const images = new Set([...this.nets.values()].flatMap((nets) => [...nets]));
    const agrees = ([net, other]: readonly [NetName, NetName]): boolean =>
      this.reaches(net) ? this.netFor(net) === other : !images.has(other);
    if (!this.netPairs(source, source).some(([net]) => this.reaches(net))) return [];
    return [...parts].flatMap(([id, { value }]) => {
      const isLike = value === parts.get(source)?.value && this.netPairs(source, id).every(agrees);
      return isLike && this.isFree(source, id) ? id : [];
    });
  }

  private unpaired(): Id[] {
    return this.sources.filter((source) => !this.parts.has(source));
  }
}

/** An imported board has a footprint of its own for each part whose drawing was touched up. */
export function haveLikePads(design: Design, one: Id, other: Id): boolean {
  const [a, b] = [placedPart(design, one)?.footprint, placedPart(design, other)?.footprint];
  return a !== undefined && b !== undefined && (a === b || padChanges(a, b).length === 0);
}

/** A gate of each of two parts that is one and the same on a sheet which is used more than once. */
export function sameGateOf(design: Design, one: Id, other: Id): readonly PlacedGate[] | undefined {
  const gates = gatesByPart(design);
  for (const gate of gates.get(one) ?? []) {
    const twin = gates.get(other)?.find(({ id }) => id === gate.id);
    if (twin) return [gate, twin];
  }
  return undefined;
}

/** Two paths without the steps that both end in. */
function differingRoots(one: string, other: string): readonly [string, string] {
  const [first, second] = [one.split("/"), other.split("/")];
  while (first.length > 1 && second.length > 1 && first.at(-1) === second.at(-1)) {
    first.pop();
    second.pop();
  }
  return [first.join("/"), second.join("/")];
}
