import type { Design } from "../../../../design/design.ts";
import type { Point } from "../../../../geometry/point.ts";
import { contentsOf, entriesOf } from "../../../../schematic/contents.ts";
import type { Instance } from "../../../../schematic/hierarchy.ts";
import { type BusName, parseBus } from "../../../../schematic/nets/bus-names.ts";
import { aliasesOf, type Naming } from "../../../../schematic/nets/naming.ts";
import { type Node, pointKey } from "../../../../schematic/nets/wiring.ts";
import { endsOf, namedPoints, pinPoints } from "./joints.ts";

const PLAIN_RANGE = /^[^\s[\]]*\[(\d+)\.\.(?!\1\])\d+\]\}?$/;
/** In a group: quotes, and the end of any range but a plain one. */
const NEWER_IN_GROUP = /"|\d[)>]|\[(?!(\d+)\.\.(?!\1\])\d+\](?:[\s,}]|$))/;

/** A label's or block pin's name in one use of its sheet. */
export interface Name {
  readonly text: string;
  readonly bus: BusName | undefined;
  /** How KiCad 6 says the same, if it can. */
  readonly plain: string | undefined;
}

export function nameOf(naming: Naming, text: string, anyForm: boolean): Name {
  const bus = naming.bus(text, anyForm);
  return { text, bus, plain: bus ? plainBus(naming.design, text, bus) : text };
}

function plainBus(design: Design, text: string, { members, isGroup }: BusName): string | undefined {
  if (isGroup) {
    const used = [...aliasesOf(design)].filter(([alias]) => text.includes(alias));
    const words = [text, ...used.flatMap(([, listed]) => listed)];
    return words.some((word) => NEWER_IN_GROUP.test(word)) ? undefined : text;
  }
  const names = members.map(({ name }) => name).join(" ");
  const [, stem, first] = /^(.*?)(\d+)$/.exec(members[0]?.name ?? "") ?? [];
  const meansSame = (candidate: string): boolean =>
    PLAIN_RANGE.test(candidate) &&
    parseBus(candidate, false, new Map())
      ?.members.map(({ name }) => name)
      .join(" ") === names;
  return [text, `${stem}[${first}..${Number(first) + members.length - 1}]`].find(meansSame);
}

/** The buses of an instance that KiCad 6 would not join as Etchkey does. */
export function awkwardBuses(naming: Naming, instance: Instance): ReadonlySet<Node> {
  const wiring = naming.wiring(instance);
  const awkward = new Set(wiring.possibleBuses.filter((node) => isAwkward(naming, instance, node)));
  for (const node of busesOnNets(naming, instance)) awkward.add(node);
  // Without its rival, a bus that has no label would begin to lend its pin's name to the sheet.
  const unlabelled = wiring.possibleBuses.filter(
    ({ labels, blockPins }) => labels.length === 0 && blockPins.length > 0,
  );
  return awkward.size === 0 ? awkward : new Set([...awkward, ...unlabelled]);
}

/** KiCad 6 joins a bus to a net through any pin, label or junction that touches both. */
function busesOnNets(naming: Naming, instance: Instance): Node[] {
  const wiring = naming.wiring(instance);
  const pins = pinPoints(naming.design, instance);
  const isPin = (at: Point): boolean => pins.has(pointKey(at));
  const isOnNet = (at: Point): boolean =>
    isPin(at) || wiring.wiresAt(at).some(({ item }) => !item.bus);
  const junctions = entriesOf(contentsOf(naming.design, instance.sheetId), "junction");
  const joints = [...junctions.map(({ item }) => item.at), ...wiring.nodes.flatMap(namedPoints)];
  const under = joints.filter(isOnNet).flatMap((at) => wiring.wiresAt(at));
  const touched = new Set(under.map(({ id }) => wiring.nodeOf(id)));
  const endsOnPin = (node: Node): boolean => [...namedPoints(node), ...endsOf(node)].some(isPin);
  return wiring.possibleBuses.filter((node) => node.bus && (touched.has(node) || endsOnPin(node)));
}

function isAwkward(naming: Naming, instance: Instance, node: Node): boolean {
  const labels = node.labels.map(({ item }) =>
    nameOf(naming, naming.labelText(instance, item), node.bus && !item.literal),
  );
  const pins = node.blockPins.map((contact) =>
    nameOf(naming, naming.pinName(instance, contact), node.bus && !contact.pin.literal),
  );
  const names = [...labels, ...pins];
  if (names.some(({ plain }) => plain === undefined)) return true;
  if (node.bus && pins.some(({ bus }) => !bus)) return true;
  if (new Set(names.flatMap(({ bus }) => bus?.isGroup ?? [])).size > 1) return true;
  if (labels.some(({ bus }) => bus)) return overlap(labels);
  if (!pins.some(({ bus }) => bus)) return false;
  const isIterated = node.blockPins.some(({ block }) => block.item.range);
  return labels.length > 0 || isIterated || new Set(pins.map(({ plain }) => plain)).size > 1;
}

/** Whether two different names have a member in common. */
function overlap(names: readonly Name[]): boolean {
  const distinct = new Map(names.map(({ plain, bus }) => [plain, bus?.members ?? []]));
  const members = [...distinct.values()].flat().map(({ name }) => name);
  return distinct.size > 1 && new Set(members).size < members.length;
}
