import type { Graphic, Pour, Track, Via } from "../../../design/artwork.ts";
import { child, children, type List, Malformed } from "../../sexpr/tree.ts";
import { FIXED, WIRED } from "../origin.ts";
import { areaOf } from "./keep-outs.ts";
import type { Library } from "./library.ts";
import type { Network } from "./network.ts";
import { planePour } from "./planes.ts";
import { shapeIn } from "./shapes.ts";
import { sketchOf } from "./sketches.ts";
import type { Source } from "./source.ts";
import { keyword, wordAt, words } from "./syntax.ts";
import { pointOf } from "./units.ts";

export interface Wiring {
  readonly tracks: Track[];
  readonly vias: Via[];
  /** Solid copper of any other shape than a track. */
  readonly graphics: Graphic[];
  readonly pours: Pour[];
}

export async function readWiring(
  source: Source,
  library: Library,
  network: Network,
): Promise<Wiring> {
  const section = child(source.root, "wiring");
  source.noteOthers(section, ["wire", "via"]);
  const scale = source.scale(section);
  const wiring: Wiring = { tracks: [], vias: [], graphics: [], pours: [] };
  for (const node of children(section, "wire")) {
    const drawn = shapeIn(node, scale);
    const [layer, common] = [source.layerOf(drawn), commonTo(node, source, network)];
    const isArea = drawn.shapes[0]?.kind === "polygon";
    // Eagle's polygons are pours, which it fills again round the new tracks.
    if (isArea && common.net && (source.host === "eagle" || child(node, "window"))) {
      const pour = planePour(common.net, [layer], await areaOf(node, drawn, scale));
      wiring.pours.push({ ...pour, foreign: WIRED, ...common });
      continue;
    }
    for (const shape of drawn.shapes) {
      if (shape.kind === "polygon" || drawn.node.name === "circle") {
        wiring.graphics.push({ ...sketchOf(shape), layer, foreign: WIRED, ...common });
      } else if (shape.width === 0) {
        source.notes.add("Left out a wire that has no width");
      } else if (shape.kind === "dot") {
        wiring.tracks.push({
          start: shape.at,
          end: shape.at,
          width: shape.width,
          layer,
          ...common,
        });
      } else {
        const { kind, ...run } = shape;
        wiring.tracks.push({ ...run, layer, ...common });
      }
    }
  }
  for (const node of children(section, "via")) {
    const name = wordAt(node, 0, "a padstack");
    const stack = library.via(name);
    if (!stack) throw new Malformed(node.line, `the library has no via "${name}" on two layers`);
    const numbers = words(node).slice(1);
    do {
      const at = pointOf(node, numbers.splice(0, 2), scale);
      wiring.vias.push({ ...stack, at, ...commonTo(node, source, network) });
    } while (numbers.length > 0);
  }
  return wiring;
}

function commonTo(
  node: List,
  source: Source,
  network: Network,
): Pick<Track, "net" | "locked" | "foreign"> {
  const named = child(node, "net");
  const net = named && words(named).length > 0 ? network.netNamed(source.netNameIn(named)) : "";
  const type = keyword(child(node, "type"));
  if (type === "fix") return { net, locked: true, foreign: FIXED };
  return type === "protect" || type === "shove_fixed" ? { net, locked: true } : { net };
}
