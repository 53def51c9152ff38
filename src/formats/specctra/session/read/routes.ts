import type { Graphic, NetName, Track, Via } from "../../../../design/artwork.ts";
import { child, children, type List, Malformed } from "../../../sexpr/tree.ts";
import { pointsOf, shapeIn } from "../../read/shapes.ts";
import { lists, wordAt, words } from "../../read/syntax.ts";
import type { Scale } from "../../read/units.ts";
import { addWire } from "../../read/wiring.ts";
import { noteOn } from "../../write/notes.ts";
import type { Context } from "./context.ts";
import { ViaStacks } from "./via-stacks.ts";

/** All the copper of a session, whether or not the design has it already. */
export interface Routes {
  readonly tracks: Track[];
  readonly vias: Via[];
  /** Wires that are areas. */
  readonly graphics: Graphic[];
}

export function readRoutes(context: Context, section: List): Routes {
  const routes: Routes = { tracks: [], vias: [], graphics: [] };
  const [scale, stacks] = [context.scale(section), new ViaStacks(context, section)];
  const others: string[] = [];
  for (const [net, node] of knownNets(context, section)) {
    for (const item of lists(node)) {
      if (item.name === "wire") readWire(context, routes, { net, node: item, scale });
      else if (item.name === "via") {
        const stack = stacks.of(item);
        for (const at of pointsOf(item, words(item).slice(1), scale))
          routes.vias.push({ ...stack, net, at });
      } else if (item.name !== "net_number") others.push(item.name);
    }
  }
  const tests = children(section, "test_points").filter(({ items }) => items.length > 0);
  context.notes.push(
    ...noteOn("Left out of the session's routes", [...others, ...tests.map(({ name }) => name)]),
  );
  return routes;
}

function knownNets(context: Context, section: List): [NetName, List][] {
  const nodes = children(child(section, "network_out"), "net");
  const nameOf = (node: List): string => wordAt(node, 0, "a name");
  const strangers = nodes.filter((node) => context.nets.get(nameOf(node)) === undefined);
  const [first] = strangers;
  if (first && strangers.length > nodes.length / 2) {
    const share = `${strangers.length} of the session's ${nodes.length} nets`;
    throw new Malformed(
      first.line,
      `the design lacks ${share}, such as "${nameOf(first).slice(0, 40)}"`,
    );
  }
  context.notes.push(
    ...noteOn("Left out the routing of nets that the design lacks", strangers.map(nameOf)),
  );
  return nodes.flatMap((node) => {
    const net = context.nets.get(nameOf(node));
    return net === undefined ? [] : [[net, node]];
  });
}

function readWire(
  context: Context,
  routes: Routes,
  { net, node, scale }: { net: NetName; node: List; scale: Scale },
): void {
  const drawn = shapeIn(node, scale);
  const layer = context.layerNamed(drawn.layer, drawn.node);
  if (!addWire(routes, drawn, { net, layer }))
    throw new Malformed(drawn.node.line, "a wire has no width");
}
