import { airlinesOf } from "../../board/airlines.ts";
import { routeTool } from "../../commands/groups/routing.ts";
import type { Session } from "../../commands/session.ts";
import { type Preview, type Tag, wiredDesign } from "../../commands/tool.ts";
import type { View } from "../../commands/view.ts";
import type { Design } from "../../design/design.ts";
import { type Box, boxesOverlap } from "../../geometry/box.ts";
import { Cache } from "../../geometry/memo.ts";
import { placedAirlines } from "../../place/aids/placed-airlines.ts";
import { BoardMarks } from "./board-marks.ts";
import { type Caption, captionBox, type Typeface, tagCaptions } from "./captions.ts";
import { Easels } from "./easels.ts";
import { paintForces } from "./force-arrows.ts";
import { histogramsFor } from "./histograms.ts";
import { GRID, MUTED, PAPER } from "./inks.ts";
import type { Inset } from "./inset.ts";
import { locatorFor } from "./locator.ts";
import { ghostsOf } from "./origin.ts";
import { Painter } from "./painter.ts";
import { Raster } from "./raster.ts";
import type { CellGrid } from "./sheet/cell-grid.ts";

/** What the graphic window shows, without the pointer. */
export interface Picture {
  readonly raster: Raster;
  /** With coarse dots, the pours are kept apart to become the cells' background. */
  readonly tint: Raster;
  readonly captions: readonly Caption[];
  /** A sheet in text cells has been reduced to them already, since it mixes lines with dots. */
  readonly cells?: CellGrid;
}

/** Keeps the board painted for one view, and puts on a copy of that whatever lies over it. */
export class Artist {
  private readonly easels: Easels;
  private readonly whole = new Cache<Picture>();
  /** A picture holds only until the next is asked for, which reuses this. */
  private lastRaster: Raster | undefined;

  constructor(private readonly face: Typeface) {
    this.easels = new Easels(face);
  }

  /** While a track is in hand, a via may come next. */
  prepare(session: Session): void {
    const { design, boardView: view } = session;
    const beyond = view.pair.find((layer) => layer !== view.layer);
    if (beyond && routeTool(session)?.net !== undefined) this.easels.prepare(design, view, beyond);
  }

  picture(session: Session, preview: Preview | undefined): Picture {
    const { boardView: view, findings } = session;
    const design = preview?.design ?? session.design;
    const { size } = view;
    const easel = this.easels.use(design, view);
    const { canvas, captioner } = easel;
    const inputs = [easel, design, preview, view.airlines, view.selected, findings];
    return this.whole.get(inputs, () => {
      canvas.show(design);
      const raster = preview?.dimmed ? greyed(canvas.raster) : canvas.raster.copy(this.lastRaster);
      this.lastRaster = raster;
      const tint = preview?.dimmed ? new Raster(size.width, size.height) : canvas.tint;
      this.paintMarks(raster, session, preview);
      const captions = this.withTags(captioner.captionsOf(design), view, preview?.tags);
      return insetsOf(design, view, this.face).reduce<Picture>(
        (picture, inset) => this.withInset(picture, inset),
        { raster, tint, captions },
      );
    });
  }

  private paintMarks(raster: Raster, session: Session, preview: Preview | undefined): void {
    const { design, boardView: view, findings } = session;
    const painter = new Painter(raster, view);
    const marks = new BoardMarks(painter, preview?.design ?? design, view, this.face.fineness);
    const selected = preview?.selected ?? view.selected;
    const carried = preview?.design ? selected : [];
    const ghosts = ghostsOf(session, preview) ?? [];
    const wired = wiredDesign(design, preview);
    const routed = routeTool(session)?.net;
    marks.selection(selected);
    marks.wrongCopper();
    marks.airlines(
      preview?.hidesWaiting ? placedAirlines(wired) : airlinesOf(wired),
      preview?.lifted ? [preview.lifted] : carried,
      preview?.onlyNets,
    );
    marks.guards(new Set([...view.highlighted, ...(routed ? [routed] : [])]), ghosts);
    if (view.shows("forces") && !preview?.dimmed) {
      paintForces(painter, design, wired, this.face.fineness);
    }
    marks.bookmarks();
    marks.ghosts(ghosts);
    marks.findings(findings ?? []);
  }

  private withInset(picture: Picture, { raster, area, captions = [] }: Inset): Picture {
    const tint = picture.tint.copy();
    tint.fillBox(area, PAPER);
    picture.raster.paste(raster, { x: area.minX, y: area.minY });
    const uncovered = this.clearOf([area], picture.captions);
    return { ...picture, tint, captions: [...uncovered, ...captions] };
  }

  private withTags(captions: readonly Caption[], view: View, tags?: readonly Tag[]) {
    if (!tags?.length) return captions;
    const set = tagCaptions(tags, view, this.face);
    const areas = set.map((tag) => captionBox(tag, this.face));
    return [...this.clearOf(areas, captions), ...set];
  }

  private clearOf(areas: readonly Box[], captions: readonly Caption[]): Caption[] {
    return captions.filter((caption) => {
      const box = captionBox(caption, this.face);
      return !areas.some((area) => boxesOverlap(area, box));
    });
  }
}

function insetsOf(design: Design, view: View, face: Typeface): Inset[] {
  const histograms = view.shows("congestion") ? histogramsFor(design, view, face) : [];
  const locator = view.shows("locator") ? locatorFor(design, view) : undefined;
  return locator ? [...histograms, locator] : histograms;
}

/** Pours and the grid are left out. */
function greyed({ width, height, dots }: Raster): Raster {
  return new Raster(
    width,
    height,
    dots.map((ink) => (ink > GRID ? MUTED : PAPER)),
  );
}
