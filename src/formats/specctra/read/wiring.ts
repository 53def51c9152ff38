import type { Graphic, Pour, Track, Via } from "../../../design/artwork.ts";
import { child, children, type List, Malformed } from "../../sexpr/tree.ts";
import { FIXED, WIRED } from "../origin.ts";
import { areaOf } from "./keep-outs.ts";
import type { Library } from "./library.ts";
import type { Network } from "./network.ts";
import { planePour } from "./planes.ts";
import { type Drawn, pointsOf, shapeIn } from "./shapes.ts";
import { sketchOf } from "./sketches.ts";
import type { Source } from "./source.ts";
import { keyword, wordAt, words } from "./syntax.ts";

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
    if (!addWire(wiring, drawn, { layer, ...common })) {
      source.notes.add("Left out a wire that has no width");
    }
  }
  for (const node of children(section, "via")) {
    const name = wordAt(node, 0, "a padstack");
    const stack = library.via(name);
    if (!stack) throw new Malformed(node.line, `the library has no via "${name}" on two layers`);
    const common = commonTo(node, source, network);
    for (const at of pointsOf(node, words(node).slice(1), scale)) {
      wiring.vias.push({ ...stack, at, ...common });
    }
  }
  return wiring;
}

/** Adds a wire of a design or a session, and says whether it had any copper. */
export function addWire(
  { tracks, graphics }: Pick<Wiring, "tracks" | "graphics">,
  { shapes, node }: Drawn,
  common: Pick<Track, "net" | "layer" | "locked" | "foreign">,
): boolean {
  for (const shape of shapes) {
    if (shape.kind === "polygon" || node.name === "circle") {
      graphics.push({ ...sketchOf(shape), foreign: WIRED, ...common });
    } else if (shape.width === 0) {
      return false;
    } else if (shape.kind === "dot") {
      tracks.push({ start: shape.at, end: shape.at, width: shape.width, ...common });
    } else {
      const { kind, ...run } = shape;
      tracks.push({ ...run, ...common });
    }
  }
  return true;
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
