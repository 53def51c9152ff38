import type { Design } from "../../design/design.ts";
import type { Point } from "../../geometry/point.ts";
import { contentsOf } from "../../schematic/contents.ts";
import type { Draft } from "../../schematic/edit/draft.ts";
import { tidy } from "../../schematic/edit/tidy.ts";
import type { Instance } from "../../schematic/hierarchy.ts";
import { netlistOf } from "../../schematic/nets/netlist.ts";
import type { SheetNet } from "../../schematic/nets/netlist-types.ts";
import { type Node, wiringOf } from "../../schematic/nets/wiring.ts";
import type { Message, Session } from "../session.ts";

/** So many of a net's pins are named in a message. */
const PINS_NAMED = 8;

/** The node of the wire or bus that passes through a point, or else of the point itself. */
export function nodeThrough(design: Design, { sheetId }: Instance, at: Point): Node {
  const wiring = wiringOf(contentsOf(design, sheetId));
  return wiring.nodeOf(wiring.wiresAt(at)[0]?.id ?? "") ?? wiring.nodeAt(at);
}

/** Commits new wiring, and says what the net at a point of it now joins. */
export function commitWiring(
  session: Session,
  label: string,
  draft: Draft,
  at: Point | undefined,
): void {
  const before = session.design;
  session.commit(label, tidy(draft).changes());
  session.message = at && newsOfNet(before, session.design, draft.instance, at);
}

/** What the net at a point joins after an edit. It is a warning if named nets have become one. */
export function newsOfNet(
  before: Design,
  after: Design,
  instance: Instance,
  at: Point,
): Message | undefined {
  const { byName, netsOf } = netlistOf(after);
  const node = nodeThrough(after, instance, at);
  const [net] = node.bus ? [] : netsOf(instance, node);
  if (!net || net.name === "") return undefined;
  // A name inside a block gives way to the one outside, as it is meant to.
  const { netPrefix } = instance;
  const isInner = (name: string): boolean =>
    name.startsWith(netPrefix) && name.slice(netPrefix.length).lastIndexOf("/") > 0;
  const lost = netlistOf(before).nets.filter(
    ({ name, named }) => named && !byName.has(name) && !isInner(name),
  );
  if (lost.length === 0) return { text: summary(net), isError: false };
  const names = lost.map(({ name }) => name).join(", ");
  return { text: `That joins ${names} to ${net.name}.`, isError: true };
}

function summary({ name, pads }: SheetNet): string {
  const named = pads.slice(0, PINS_NAMED).map((pad) => pad.name);
  const more = pads.length > PINS_NAMED ? ` and ${pads.length - PINS_NAMED} more` : "";
  return `${name}: ${named.join(" ") || "no pins"}${more}`;
}
