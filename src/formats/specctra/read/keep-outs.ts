import type { Barred, KeepOut } from "../../../design/artwork.ts";
import { ALL_COPPER } from "../../../design/layers.ts";
import { samePoint } from "../../../geometry/point.ts";
import { polygon, type Shape } from "../../../geometry/shape.ts";
import type { Contour } from "../../../geometry/sketch.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import { children, type List } from "../../sexpr/tree.ts";
import { type Drawn, shapeIn } from "./shapes.ts";
import { chainOf, contoursRound } from "./sketches.ts";
import type { Source } from "./source.ts";
import { lists, words } from "./syntax.ts";
import type { Scale } from "./units.ts";

/** How far copper must stay from keep-outs. */
export interface Margins {
  readonly area: Length;
  /** From a round keep-out in an image, which stands for an unplated hole. */
  readonly hole: Length;
  /** The widest clearance of any net. */
  readonly copper: Length;
}

/** Gives an area to a keep-out that is only a line. */
const HAIRLINE = mm(0.005);

const IMPLAUSIBLE_HOLE = mm(100);

const BARS: ReadonlyMap<string, readonly Barred[]> = new Map([
  ["keepout", ["tracks", "vias", "pours"]],
  ["wire_keepout", ["tracks"]],
  ["via_keepout", ["vias"]],
  ["place_keepout", ["parts"]],
  // Tracks may cross these two if they run straight, which the router cannot be told.
  ["bend_keepout", ["autorouter"]],
  ["elongate_keepout", []],
]);

export const KEEP_OUTS: readonly string[] = [...BARS.keys()];

/** Those of an image or of the structure. */
export async function readKeepOuts(
  source: Source,
  holder: List,
  scale: Scale,
  margins: Margins,
): Promise<KeepOut[]> {
  const keepOuts: KeepOut[] = [];
  for (const node of lists(holder)) {
    const bars = BARS.get(node.name);
    if (!bars) continue;
    const drawn = shapeIn(node, scale);
    const isHole = holder.name === "image" && drawn.node.name === "circle";
    const margin = node.name === "place_keepout" ? 0 : isHole ? margins.hole : margins.area;
    if (isHole && source.host === "kicad") noteOversize(source, drawn);
    const isLine = drawn.shapes.every(({ kind, width }) => kind === "line" && width === 0);
    const contours = await areaOf(node, drawn, scale, isLine ? Math.max(margin, HAIRLINE) : margin);
    const layers = source.layersNamed(drawn.layer);
    const [name] = words(node);
    if (contours.length === 0) source.notes.add("Left out a keep-out that has no area");
    else
      keepOuts.push({
        ...(name && { name }),
        layers: layers.length > 1 ? [ALL_COPPER] : layers,
        contours,
        bars,
      });
  }
  return keepOuts;
}

/** Early releases of KiCad 7 add the space round a hole a thousand times over. */
function noteOversize({ notes, hostVersion = "" }: Source, { shapes: [circle] }: Drawn): void {
  if (!/^\D*7\./.test(hostVersion) || (circle?.width ?? 0) < IMPLAUSIBLE_HOLE) return;
  notes.add(
    "An unplated hole's keep-out is over 100 mm across, which is a fault of early KiCad 7: " +
      "export again from a later version, or route the .kicad_pcb itself",
  );
}

/** The contours of a keep-out or plane, and those of its windows. */
export async function areaOf(
  node: List,
  drawn: Drawn,
  scale: Scale,
  margin = 0,
): Promise<Contour[]> {
  const contours = await contoursRound(filled(drawn.shapes), margin);
  for (const window of contours.length > 0 ? children(node, "window") : []) {
    contours.push(...(await contoursRound(filled(shapeIn(window, scale).shapes), 0)));
  }
  return contours;
}

/** A path that returns to its start stands for all that it encloses. */
function filled(shapes: readonly Shape[]): readonly Shape[] {
  const [start, ...rest] = chainOf(shapes);
  const isLoop = start && shapes.length > 2 && samePoint(start, rest.at(-1) ?? start);
  return isLoop ? [polygon(rest, shapes[0]?.width)] : shapes;
}
