import type { Design } from "../../design/design.ts";
import type { Point } from "../../geometry/point.ts";
import { contentsOf } from "../../schematic/contents.ts";
import type { Draft } from "../../schematic/edit/draft.ts";
import { tidy } from "../../schematic/edit/tidy.ts";
import type { Instance } from "../../schematic/hierarchy.ts";
import { netlistOf } from "../../schematic/nets/netlist.ts";
import type { SheetNet } from "../../schematic/nets/netlist-types.ts";
import { type Node, wiringOf } from "../../schematic/nets/wiring.ts";
import type { Session } from "../session.ts";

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
  const before = netlistOf(session.design).byName;
  session.commit(label, tidy(draft).changes());
  const after = netlistOf(session.design);
  const node = at && nodeThrough(session.design, draft.instance, at);
  const [net] = node && !node.bus ? after.netsOf(draft.instance, node) : [];
  if (!net || net.name === "") return;
  // A name inside a block gives way to the one outside, as it is meant to.
  const { netPrefix } = draft.instance;
  const isInner = (name: string): boolean =>
    name.startsWith(netPrefix) && name.slice(netPrefix.length).lastIndexOf("/") > 0;
  const lost = [...before.values()].filter(
    ({ name, named }) => named && !after.byName.has(name) && !isInner(name),
  );
  if (lost.length > 0)
    session.complain(`That joins ${lost.map(({ name }) => name).join(", ")} to ${net.name}.`);
  else session.say(summary(net));
}

function summary({ name, pads }: SheetNet): string {
  const more = pads.length > PINS_NAMED ? ` and ${pads.length - PINS_NAMED} more` : "";
  return `${name}: ${
    pads
      .slice(0, PINS_NAMED)
      .map((pad) => pad.name)
      .join(" ") || "no pins"
  }${more}`;
}
