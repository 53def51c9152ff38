import type { Design } from "../../design/design.ts";
import { type Box, boxAround, boxCenter } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { contentsOf, entriesOf } from "../../schematic/contents.ts";
import type { Instance } from "../../schematic/hierarchy.ts";
import { gatesOn } from "../../schematic/placed-gate.ts";
import type { SheetView } from "./sheet-view.ts";

const PINS_OF_A_CHIP = 8;

/** The chip or block round which most pins are in view at the reading scale; failing any, the part. */
export function busiestPlace(
  design: Design,
  instance: Instance,
  view: SheetView,
): Point | undefined {
  const blocks = entriesOf(contentsOf(design, instance.sheetId), "block").map(({ item }) => item);
  const gates = gatesOn(design, instance).filter(({ type }) => !type?.role);
  const groups = [...gates, ...blocks].map(({ pins }) => pins.map(({ at }) => at));
  const pins = groups.flat();
  const across = (view.size.width * view.readingScale) / 2;
  const down = (view.size.height * view.readingScale) / 2;
  const inView = ({ x, y }: Point): number =>
    pins.filter((pin) => Math.abs(pin.x - x) < across && Math.abs(pin.y - y) < down).length;
  const fewestPins = groups.some(({ length }) => length >= PINS_OF_A_CHIP) ? PINS_OF_A_CHIP : 1;
  const places = groups
    .filter(({ length }) => length >= fewestPins)
    .map((group) => view.snap(boxCenter(boxAround(group))))
    .map((at) => ({ at, count: inView(at) }));
  return places.sort((a, b) => b.count - a.count)[0]?.at;
}

export function readAt(view: SheetView, at: Point, extent: Box): void {
  view.point(at);
  view.zoomToRead();
  view.panTo(centerWithin(view.box, extent));
}

/** The centre of a window that is moved as little as puts it all on the extent, where it fits. */
function centerWithin(window: Box, extent: Box): Point {
  const along = (low: number, high: number, least: number, most: number): number => {
    const half = Math.min(high - low, most - least) / 2;
    return Math.min(most - half, Math.max(least + half, (low + high) / 2));
  };
  return {
    x: along(window.minX, window.maxX, extent.minX, extent.maxX),
    y: along(window.minY, window.maxY, extent.minY, extent.maxY),
  };
}
