import type { View } from "../../commands/view.ts";
import type { Design } from "../../design/design.ts";
import type { Box } from "../../geometry/box.ts";
import {
  AXES,
  type Cut,
  congestionOf,
  type Histogram,
  loadOf,
  TIGHT_LOAD,
  tightest,
} from "../../place/aids/congestion.ts";
import type { Axis } from "../../place/aids/cut-room.ts";
import type { Caption, Typeface } from "./captions.ts";
import { BAR, CAUTION, FAULT, type Ink, SILK } from "./inks.ts";
import type { Inset } from "./inset.ts";
import { project } from "./painter.ts";
import { Raster } from "./raster.ts";

/** The shares of a cut's room that a bar of full length may stand for. */
const SCALES = [0.1, 0.25, 0.5, 1];

/** A bar for each cut, at the window's foot and at its left, and their scale in the corner. */
export function histogramsFor(design: Design, view: View, face: Typeface): Inset[] {
  const congestion = congestionOf(design);
  if (!congestion) return [];
  const { margin, size } = view;
  const peak = Math.max(...AXES.map((axis) => loadOf(tightest(congestion[axis].cuts))));
  const full = SCALES.find((scale) => scale >= peak) ?? 1;
  const top = size.height - margin.y;
  const areas: Record<Axis, Box> = {
    x: { minX: margin.x, minY: top, maxX: size.width - 1, maxY: size.height - 1 },
    y: { minX: 0, minY: 0, maxX: margin.x - 1, maxY: top - 1 },
  };
  const strips = AXES.map((axis) => ({
    area: areas[axis],
    raster: strip(congestion[axis], axis, areas[axis], view, full),
  }));
  const lines = [`${full * 100}%`, "peak", `${Math.round(peak * 100)}%`];
  const captions = lines.map(
    (text, row): Caption => ({
      text,
      kind: "text",
      left: margin.x - (text.length + 1) * face.advance,
      top: top + row * size.cell.y,
    }),
  );
  const corner = { minX: 0, minY: top, maxX: margin.x - 1, maxY: size.height - 1 };
  return [...strips, { area: corner, raster: new Raster(margin.x, margin.y), captions }];
}

/** The bars grow from the window's edge to a dotted line. */
function strip({ cuts, step }: Histogram, axis: Axis, area: Box, view: View, full: number): Raster {
  const raster = new Raster(area.maxX - area.minX + 1, area.maxY - area.minY + 1);
  const { width, height } = raster;
  if (axis === "x") raster.hairline({ x: 0, y: 0 }, { x: width, y: 0 }, SILK, 2);
  else raster.hairline({ x: width - 1, y: 0 }, { x: width - 1, y: height }, SILK, 2);
  const dotOf = (at: number): number =>
    Math.floor(project(view, { x: at, y: at })[axis]) - (axis === "x" ? area.minX : 0);
  for (const cut of cuts.toSorted((a, b) => loadOf(a) - loadOf(b))) {
    if (cut.airlines === 0) continue;
    const ends = [dotOf(cut.at - step / 2), dotOf(cut.at + step / 2)];
    const first = Math.min(...ends);
    const last = Math.max(first, Math.max(...ends) - 1);
    const length = Math.ceil(Math.min(1, loadOf(cut) / full) * (axis === "x" ? height : width));
    const bar =
      axis === "x"
        ? { minX: first, maxX: last, minY: height - length, maxY: height - 1 }
        : { minX: 0, maxX: length - 1, minY: first, maxY: last };
    raster.fillBox(bar, inkOf(cut));
  }
  return raster;
}

function inkOf(cut: Cut): Ink {
  if (cut.airlines > cut.room) return FAULT;
  return loadOf(cut) > TIGHT_LOAD ? CAUTION : BAR;
}
