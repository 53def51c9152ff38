import { Cache } from "../../geometry/memo.ts";
import type { Point } from "../../geometry/point.ts";
import type { Abilities } from "../terminal/probe.ts";
import type { Palette } from "../windows/palette.ts";
import type { Rect, Surface } from "../windows/surface.ts";
import type { Backend } from "./backend.ts";
import { PAPER, POINTER } from "./inks.ts";
import type { Picture } from "./picture.ts";
import { PixelText } from "./pixel-text.ts";
import { Raster } from "./raster.ts";
import { encodeSixel } from "./sixel-encoder.ts";

/** Marks the dots under a pop-up, which an image must leave alone. */
const COVERED = 255;

/** Shows the picture as sixel images, sending only the cells that have changed. */
export class SixelBackend implements Backend {
  readonly cell: Point;
  readonly grain = { x: 1, y: 1 };
  readonly typeface: PixelText;
  private readonly captioned = new Cache<Raster>();
  private frame = new Raster(0, 0);
  private sent: Raster | undefined;
  /** Rasters to use again: the last with captions, and the frame before the one that was sent. */
  private lettered: Raster | undefined;
  private retired: Raster | undefined;
  private imagesSinceWhole = 0;

  constructor(private readonly abilities: Abilities) {
    this.cell = { x: abilities.cell.width, y: abilities.cell.height };
    this.typeface = new PixelText(abilities.cell.height);
  }

  paint(surface: Surface, window: Rect, picture: Picture, pointer: Point): void {
    surface.clear(window, {});
    const captioned = this.captioned.get([picture], () => {
      if (picture.captions.length === 0) return picture.raster;
      const raster = picture.raster.copy(this.lettered);
      this.lettered = raster;
      for (const caption of picture.captions) this.typeface.set(raster, caption);
      return raster;
    });
    this.frame = captioned.copy(this.retired);
    paintPointer(this.frame, pointer, Math.round(this.cell.y * 1.3));
    // The pointer rests on the mark of the chosen target, which must stay readable.
    for (const caption of picture.captions)
      if (caption.kind === "marked") this.typeface.set(this.frame, caption);
  }

  finish(surface: Surface, window: Rect): string {
    this.maskPopUps(surface, window);
    const whole = { left: 0, top: 0, width: window.width, height: window.height };
    let patches = this.sent ? this.changedAreas(this.sent, window) : [whole];
    this.imagesSinceWhole += patches.length;
    if (this.imagesSinceWhole >= (this.abilities.imagesKept ?? Infinity)) {
      patches = [whole];
      this.imagesSinceWhole = 1;
    }
    if (this.sent !== this.frame) this.retired = this.sent;
    this.sent = this.frame;
    return patches
      .flatMap((patch) => this.withinLargestImage(patch))
      .map(
        (patch) =>
          `\x1b[${window.top + patch.top + 1};${window.left + patch.left + 1}H${this.encode(patch, surface.palette)}`,
      )
      .join("");
  }

  private maskPopUps(surface: Surface, window: Rect): void {
    const { x, y } = this.cell;
    for (let row = 0; row < window.height; row++) {
      for (let column = 0; column < window.width; column++) {
        if (surface.isUntouched(window.left + column, window.top + row)) continue;
        for (let line = row * y; line < (row + 1) * y; line++)
          this.frame.span(line, column * x, (column + 1) * x, COVERED);
      }
    }
  }

  /** One rectangle of cells for each run of rows that differ from what was sent. */
  private changedAreas(sent: Raster, window: Rect): Rect[] {
    const areas: Rect[] = [];
    for (let row = 0; row < window.height; row++) {
      const columns = this.changedColumns(sent, row);
      if (!columns) continue;
      const last = areas.at(-1);
      const above = last && last.top + last.height === row ? areas.pop() : undefined;
      const left = Math.min(columns.first, above?.left ?? Infinity);
      const end = Math.max(columns.last + 1, above ? above.left + above.width : 0);
      areas.push({
        left,
        top: above?.top ?? row,
        width: end - left,
        height: (above?.height ?? 0) + 1,
      });
    }
    return areas;
  }

  private changedColumns(sent: Raster, row: number): { first: number; last: number } | undefined {
    const { width, dots } = this.frame;
    let [first, last] = [width, -1];
    for (let line = row * this.cell.y; line < (row + 1) * this.cell.y; line++) {
      const [now, before] = [dots, sent.dots].map((all) =>
        all.subarray(line * width, (line + 1) * width),
      );
      if (!now || !before || Buffer.compare(now, before) === 0) continue;
      for (let x = 0; x < first; x++) if (now[x] !== before[x]) first = x;
      for (let x = width - 1; x > last; x--) if (now[x] !== before[x]) last = x;
    }
    return last < 0
      ? undefined
      : { first: Math.floor(first / this.cell.x), last: Math.floor(last / this.cell.x) };
  }

  private withinLargestImage(patch: Rect): Rect[] {
    const { width = Infinity, height = Infinity } = this.abilities.largestImage ?? {};
    const across = Math.max(1, Math.min(patch.width, Math.floor(width / this.cell.x)));
    const down = Math.max(1, Math.min(patch.height, Math.floor(height / this.cell.y)));
    const tiles: Rect[] = [];
    for (let top = 0; top < patch.height; top += down) {
      for (let left = 0; left < patch.width; left += across) {
        const size = {
          width: Math.min(across, patch.width - left),
          height: Math.min(down, patch.height - top),
        };
        tiles.push({ left: patch.left + left, top: patch.top + top, ...size });
      }
    }
    return tiles;
  }

  private encode({ left, top, width, height }: Rect, palette: Palette): string {
    const { x, y } = this.cell;
    return encodeSixel(
      this.frame,
      {
        left: left * x,
        top: top * y,
        width: width * x,
        height: height * y,
      },
      palette,
    );
  }
}

/** A cross with a dark rim, open in the middle so that it hides nothing of what it points at. */
function paintPointer(raster: Raster, pointer: Point, arm: number): void {
  const [x, y] = [Math.floor(pointer.x), Math.floor(pointer.y)];
  for (const [ink, sides] of [
    [PAPER, [-2, 2]],
    [POINTER, [-1, 0, 1]],
  ] as const) {
    for (let reach = -arm; reach <= arm; reach++) {
      for (const side of Math.abs(reach) > arm * 0.4 ? sides : []) {
        raster.plot(x + reach, y + side, ink);
        raster.plot(x + side, y + reach, ink);
      }
    }
  }
  raster.plot(x, y, POINTER);
}
