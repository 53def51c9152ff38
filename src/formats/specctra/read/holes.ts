import type { KeepOut } from "../../../design/artwork.ts";
import { copperStack } from "../../../design/layers.ts";
import type { Pad } from "../../../design/parts.ts";
import { add, rotate, round } from "../../../geometry/point.ts";
import { mapShape } from "../../../geometry/shape.ts";
import type { Length } from "../../../geometry/units.ts";
import { namedDrill, type Padstack } from "./padstacks.ts";
import { contoursRound } from "./sketches.ts";

/**
 * A pin on both faces passes through the inner layers, even where its padstack leaves them out, as
 * EasyEDA's do. Its hole may be nearly as large as the pad, so all of the pad is kept clear there.
 */
export async function keepOutsUnder(
  { number, at, angle }: Pad,
  { name, copper }: Padstack,
  copperCount: number,
  clearance: Length,
): Promise<KeepOut[]> {
  const front = copper.get("F.Cu");
  const layers = copperStack(copperCount).filter((layer) => !copper.has(layer));
  if (!front || !copper.has("B.Cu") || layers.length === 0 || namedDrill(name)) return [];
  const shapes = front.map((shape) => mapShape(shape, (p) => round(add(at, rotate(p, angle)))));
  const contours = await contoursRound(shapes, clearance);
  return [
    {
      name: `round the hole of pin ${number}`,
      layers,
      contours,
      bars: ["tracks", "vias", "pours"],
    },
  ];
}
