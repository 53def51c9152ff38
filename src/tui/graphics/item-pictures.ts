import { SheetView } from "../../commands/sheet/sheet-view.ts";
import { View, type WindowSize } from "../../commands/view.ts";
import { type Design, emptyDesign } from "../../design/design.ts";
import { copperStack } from "../../design/layers.ts";
import type { Footprint, Part } from "../../design/parts.ts";
import { PITCH } from "../../design/sheets.ts";
import { drawLayers } from "../../drawing/board.ts";
import { BARE_HOLES, type Figure, PLATED_HOLES } from "../../drawing/figure.ts";
import {
  type Box,
  boxAround,
  boxCenter,
  growBox,
  isEmptyBox,
  joinBoxes,
} from "../../geometry/box.ts";
import { ORIGIN } from "../../geometry/point.ts";
import { type Angle, mm } from "../../geometry/units.ts";
import { sheetExtent } from "../../schematic/extents.ts";
import { hierarchyOf } from "../../schematic/hierarchy.ts";
import { placedGates } from "../../schematic/placed-gate.ts";
import { Captioner, type Typeface } from "./captions.ts";
import { Painter } from "./painter.ts";
import type { Picture } from "./picture.ts";
import { Raster } from "./raster.ts";
import { paintFigures } from "./scene.ts";
import { SheetArtist } from "./sheet-artist.ts";

const LAYERS = [...copperStack(2), "F.Silkscreen", "Edge.Cuts", PLATED_HOLES, BARE_HOLES];

/** A footprint is turned on its side if that shows it so many times as large. */
const WORTH_TURNING = 1.3;

export interface SymbolPicture {
  readonly picture: Picture;
  /** Only its upper part is shown. */
  readonly isCut: boolean;
}

/** The first page of a design that holds one gate. */
export function symbolPicture(
  design: Design,
  size: WindowSize,
  face: Typeface,
): SymbolPicture | undefined {
  const [instance] = hierarchyOf(design).instances;
  if (!instance) return undefined;
  const view = new SheetView(design.preferences, size);
  view.setSwitch("grid", false);
  view.fit(growBox(sheetExtent(design, instance), PITCH));
  const pins = placedGates(design).flatMap((gate) => gate.pins);
  const isCut = view.dropsNames && showNames(view, boxAround(pins.map(({ at }) => at)));
  return { picture: new SheetArtist(face).picture({ design, instance, view }), isCut };
}

/** The pins of half a symbol tell more than a whole outline without names. Says if it is cut. */
function showNames(view: SheetView, pins: Box): boolean {
  const scale = view.readingScale;
  const [width, height] = [view.size.width * scale, view.size.height * scale];
  if (isEmptyBox(pins) || pins.maxX - pins.minX > width + 2 * PITCH) return false;
  const middle = boxCenter(pins);
  const y = Math.min(middle.y, pins.minY - PITCH / 2 + height / 2);
  view.camera = { center: { x: middle.x, y }, scale };
  return y < middle.y;
}

export function footprintPicture(footprint: Footprint, size: WindowSize, face: Typeface): Picture {
  const [upright, turned] = [0, 90].map((angle) => boardWith(footprint, angle, size)) as [
    Board,
    Board,
  ];
  const isTurned = upright.view.scale > WORTH_TURNING * turned.view.scale;
  const { design, figures, view } = isTurned ? turned : upright;
  const raster = new Raster(size.width, size.height);
  paintFigures(new Painter(raster, view), figures, view, face.fineness);
  const tint = new Raster(size.width, size.height);
  return { raster, tint, captions: new Captioner(view, face).captionsOf(design) };
}

interface Board {
  readonly design: Design;
  readonly figures: readonly Figure[];
  readonly view: View;
}

function boardWith(footprint: Footprint, angle: Angle, size: WindowSize): Board {
  const part: Part = {
    reference: "",
    value: "",
    footprint: "1",
    placement: { at: ORIGIN, angle, side: "front" },
    padNets: {},
    texts: [],
  };
  const design = {
    ...emptyDesign(),
    footprints: new Map([["1", footprint]]),
    parts: new Map([["1", part]]),
  };
  const figures = drawLayers(design, LAYERS);
  const view = new View(design.preferences, copperStack(2), size);
  const extent = joinBoxes([boxAround([ORIGIN]), ...figures.map(({ box }) => box)]);
  view.fit(growBox(extent, mm(0.1)));
  return { design, figures, view };
}
