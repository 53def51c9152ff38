import type { Figure } from "../../drawing/figure.ts";
import { evenOdd, fracture, piecesOf, type Region, regionOf } from "../../geometry/clip.ts";
import { type Polygon, ringsOf, type Shape } from "../../geometry/shape.ts";
import type { Length } from "../../geometry/units.ts";
import { circle, flashOf } from "./apertures.ts";
import { objectAttributes, purposeOf } from "./attributes.ts";
import { Film } from "./film.ts";

/** How far inside its true curves a pad that is written as a region may lie. */
const PAD_TOLERANCE: Length = 1000;

/** One Gerber X2 file of dark objects only. `loadClipper` must have finished. */
export function gerber(
  figures: readonly Figure[],
  fileAttributes: Readonly<Record<string, string>>,
): string {
  const film = new Film();
  for (const figure of figures) {
    film.describe(purposeOf(figure), objectAttributes(figure));
    if (figure.role === "pad" || figure.role === "via") drawPad(film, figure);
    else for (const shape of figure.shapes) drawShape(film, shape, figure.role === "pour");
  }
  return film.text(fileAttributes);
}

function drawPad(film: Film, { shapes, pad }: Figure): void {
  const [only] = shapes;
  const simple = only && shapes.length === 1 && (only.width > 0 || only.kind === "polygon");
  const flash = simple ? flashOf(only, pad?.center) : undefined;
  if (flash) film.flash(flash);
  else drawRegion(film, regionOf(shapes, { side: "inside", tolerance: PAD_TOLERANCE }));
}

function drawShape(film: Film, shape: Shape, poured: boolean): void {
  switch (shape.kind) {
    case "dot":
      film.flash({ template: circle(shape.width), at: shape.at });
      break;
    case "line":
      film.stroke([shape.start, shape.end], shape.width);
      break;
    case "arc":
      film.arc(shape);
      break;
    case "polygon":
      drawPolygon(film, shape, poured);
  }
}

/** A pour is fit for a film as it is. What people draw may cross itself, which a region may not. */
function drawPolygon(film: Film, shape: Polygon, poured: boolean): void {
  if (poured) film.region(fracture(shape));
  else drawRegion(film, evenOdd(ringsOf(shape)));
  if (shape.width <= 0) return;
  for (const ring of ringsOf(shape)) film.stroke([...ring, ...ring.slice(0, 1)], shape.width);
}

function drawRegion(film: Film, region: Region): void {
  for (const piece of piecesOf(region)) film.region(fracture(piece));
}
