import { strokesOf, type TextFigure, type TextRole } from "../../../drawing/sheet/figure.ts";
import { type Box, boxAround, boxesOverlap, growBox } from "../../../geometry/box.ts";
import type { Letter } from "../../../geometry/font/markup.ts";
import { add, ORIGIN, type Point, rotate } from "../../../geometry/point.ts";
import { type Ink, PAPER } from "../inks.ts";
import { Painter, project } from "../painter.ts";
import { Raster } from "../raster.ts";
import { HALO, MARKED, NOTE } from "./inks.ts";
import { pixelGlyph } from "./pixel-glyphs.ts";
import type { Stage } from "./stage.ts";
import { LINE_PITCH, linesOf, sharesOf, textsInOrder } from "./text-lines.ts";

/** The heights of capitals, in dots. Smaller text is enlarged, and larger is drawn as strokes. */
const SMALLEST = 6;
const LARGEST = 24;

/** Text that should be less tall than this no longer fits the room that was left for it. */
const OVERSIZE = 3.8;

const STEPS_ASIDE: readonly Point[] = [
  ORIGIN,
  ...[3, 6].flatMap((dots) => [90, 0, 270, 180].map((angle) => rotate({ x: dots, y: 0 }, angle))),
];

/** The order of choosing, and how many times each kind may be enlarged before it is left out. */
const ORDER: readonly (readonly [TextRole, number])[] = [
  ["block-name", Infinity],
  ["reference", Infinity],
  ["unknown", Infinity],
  ["port", 3.5],
  ["global", 3.5],
  ["label", 3.5],
  ["power", 2.6],
  ["value", 2.6],
  ["block-pin", 2.6],
  ["pin-name", 1.8],
  ["pin-number", 1.7],
  ["note", 2.2],
  ["attribute", 1.3],
  ["symbol-text", 1.5],
  ["frame", 2.2],
];

const MOST_ENLARGED = new Map(ORDER);

/** One line of text on the raster. */
interface Run {
  readonly letters: readonly Letter[];
  /** The dot at its start on the baseline. */
  readonly origin: Point;
  readonly height: number;
  /** It reads upwards. */
  readonly isTurned: boolean;
  readonly box: Box;
}

/** Sets the texts of a sheet in fine dots. Enlarged ones are left out where they would collide. */
export function paintTexts(stage: Stage, raster: Raster): void {
  const page = new PixelPage(raster);
  for (const { item, text } of textsInOrder(stage, [...MOST_ENLARGED.keys()])) {
    const { size, angle } = text.lettering;
    const wanted = size.y / stage.scale;
    if (wanted * (MOST_ENLARGED.get(text.role) ?? 1) < SMALLEST) continue;
    const ink = stage.textInk(item, text);
    if (wanted > LARGEST || angle % 90 !== 0) {
      new Painter(raster, stage).paint(strokesOf(text), ink);
      continue;
    }
    const runs = runsOf(stage, text, Math.max(SMALLEST, Math.round(wanted + 0.3)));
    if (wanted < OVERSIZE) page.squeezeIn(runs, text, ink);
    else if ((wanted >= SMALLEST && text.role !== "pin-name") || page.isFree(runs)) {
      page.write(runs, ink);
    }
  }
}

/** Keeps track of which dots hold text. */
class PixelPage {
  private readonly taken: Raster;
  private readonly window: Box;

  constructor(private readonly raster: Raster) {
    this.taken = new Raster(raster.width, raster.height);
    this.window = { minX: 0, minY: 0, maxX: raster.width, maxY: raster.height };
  }

  isFree(runs: readonly Run[]): boolean {
    return !runs.some(({ box }) => this.taken.hasInk(growBox(box, 1), PAPER));
  }

  write(runs: readonly Run[], ink: Ink): void {
    for (const run of runs.filter(({ box }) => boxesOverlap(box, this.window))) {
      this.taken.fillBox(run.box, ink);
      if (ink === MARKED) this.raster.fillBox(growBox(run.box, 2), HALO);
      paintRun(this.raster, run, ink);
    }
  }

  /** Steps aside from lines if it can. Names that cannot are worth rubbing the lines out for. */
  squeezeIn(runs: readonly Run[], { role, seat }: TextFigure, ink: Ink): void {
    const clear = (seat ? [] : STEPS_ASIDE)
      .map((step) => runs.map((run) => moved(run, step)))
      .find((each) => this.isFree(each) && !each.some(({ box }) => this.hasLines(box)));
    if (clear) this.write(clear, ink);
    else if ((seat || role === "reference" || role === "block-name") && this.isFree(runs)) {
      for (const { box } of runs) this.raster.fillBox(box, PAPER);
      this.write(runs, ink);
    }
  }

  private hasLines(box: Box): boolean {
    return this.raster.hasInk(box, NOTE);
  }
}

function moved(run: Run, step: Point): Run {
  const { minX, minY, maxX, maxY } = run.box;
  const box = boxAround([add({ x: minX, y: minY }, step), add({ x: maxX, y: maxY }, step)]);
  return { ...run, origin: add(run.origin, step), box };
}

function runsOf(stage: Stage, figure: TextFigure, height: number): Run[] {
  const { at, angle, size, lineSpacing = 1 } = figure.lettering;
  const { x, y } = project(stage, at);
  const { along, down } = sharesOf(figure);
  const lines = linesOf(figure);
  const pitch = Math.max(height + 3, (size.y / stage.scale) * LINE_PITCH * lineSpacing);
  const isTurned = angle % 180 !== 0;
  return lines.map((letters, index) => {
    const length = lengthOf(letters, height);
    const start = 1 - along * length;
    const foot = (1 - down) * (height - 1) + (index - down * (lines.length - 1)) * pitch;
    // Text that stands on a line keeps a clear dot between them, however small it is.
    const clear = figure.seat ? 1 - 2 * down : 0;
    const origin = isTurned
      ? { x: Math.floor(x + foot + clear), y: Math.floor(y - start) }
      : { x: Math.floor(x + start), y: Math.floor(y + foot + clear) };
    const far = isTurned
      ? { x: origin.x - height + 1, y: origin.y - length + 1 }
      : { x: origin.x + length - 1, y: origin.y - height + 1 };
    return { letters, origin, height, isTurned, box: boxAround([origin, far]) };
  });
}

function heightOf({ script }: Letter, height: number): number {
  return script ? Math.max(SMALLEST, Math.round(0.8 * height)) : height;
}

function lengthOf(letters: readonly Letter[], height: number): number {
  let length = 0;
  for (const letter of letters) {
    length += pixelGlyph(letter.character, heightOf(letter, height)).advance;
  }
  return length;
}

function paintRun(raster: Raster, { letters, origin, height, isTurned }: Run, ink: Ink): void {
  const plot = (forward: number, down: number, shade: Ink): void => {
    if (isTurned) raster.plot(origin.x + down, origin.y - forward, shade);
    else raster.plot(origin.x + forward, origin.y + down, shade);
  };
  let start = 0;
  for (const letter of letters) {
    const { advance, dots } = pixelGlyph(letter.character, heightOf(letter, height));
    const drop = Math.round(height * { sub: 0.2, none: 0, super: -0.3 }[letter.script ?? "none"]);
    for (const { x, y, fade } of dots) plot(start + x, y + drop, ink - fade);
    if (letter.overbar) {
      const above = -height - Math.ceil(height / 8);
      for (let x = -1; x < advance - 1; x++) plot(start + x, above, ink);
    }
    start += advance;
  }
}
