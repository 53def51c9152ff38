import { type Copper, copperIndex } from "../../board/copper.ts";
import { isOnBoard, outlineOf } from "../../board/outline.ts";
import { lonePadOf, type PlacedPart, placedParts } from "../../board/placed-part.ts";
import { planeAt, planesOn } from "../../board/pours/planes.ts";
import { bookmarksOf, ORIGIN_MARK } from "../../commands/origin.ts";
import { partTarget } from "../../commands/things.ts";
import type { Tag } from "../../commands/tool.ts";
import type { View } from "../../commands/view.ts";
import type { Design, Id } from "../../design/design.ts";
import { isCopper } from "../../design/layers.ts";
import { drawArtwork } from "../../drawing/board.ts";
import type { Figure } from "../../drawing/figure.ts";
import { copperFigures } from "../../drawing/figures.ts";
import { printable } from "../../files/problem.ts";
import { type Box, boxAround, boxCenter, boxesOverlap } from "../../geometry/box.ts";
import { touching } from "../../geometry/distance.ts";
import { plainText } from "../../geometry/font/markup.ts";
import { Cache } from "../../geometry/memo.ts";
import { add, distance, type Point, subtract } from "../../geometry/point.ts";
import type { Shape } from "../../geometry/shape.ts";
import { BOOKMARK, type Ink, inkFor, PADS } from "./inks.ts";
import { project } from "./painter.ts";
import { type Fineness, inkOf, isHiddenText } from "./scene.ts";

/** Words set over the picture in characters of a fixed size. Positions are in dots. */
export interface Caption {
  readonly text: string;
  readonly left: number;
  readonly top: number;
  readonly kind: "reference" | "pad" | "text" | "marked";
  /** That of the thing it names. */
  readonly ink?: Ink;
}

/** The size of a caption's characters, in dots. */
export interface Typeface {
  readonly fineness: Fineness;
  readonly advance: number;
  readonly height: number;
  /** How many characters wide a text is. */
  measure(text: string): number;
}

/** Places captions one by one, leaving out those that would cover an earlier one. */
class Sheet {
  readonly captions: Caption[] = [];
  private readonly taken: Uint8Array;
  private readonly columns: number;
  private readonly rows: number;
  /** The size of a square of `taken`: a text cell, or a few fine dots. */
  private readonly square: Point;

  constructor(
    private readonly view: View,
    readonly face: Typeface,
  ) {
    this.square = face.fineness === "coarse" ? { x: face.advance, y: face.height } : { x: 2, y: 2 };
    this.columns = Math.ceil(view.size.width / this.square.x);
    this.rows = Math.ceil(view.size.height / this.square.y);
    this.taken = new Uint8Array(this.columns * this.rows);
  }

  /** Centres it on a point of the board, or some lines below it. Says if it fitted. */
  place(caption: Omit<Caption, "left" | "top">, at: Point, linesDown = 0): boolean {
    const { face, square } = this;
    const text = printable(caption.text);
    const center = project(this.view, at);
    const width = face.measure(text) * face.advance;
    const column = Math.round((center.x - width / 2) / square.x);
    const [across, down] = [Math.ceil(width / square.x), Math.ceil(face.height / square.y)];
    const row = Math.round(center.y / square.y + (linesDown - 0.5) * down);
    if (column < 0 || row < 0 || column + across > this.columns || row + down > this.rows)
      return false;
    const lines = Array.from({ length: down }, (_, line) => (row + line) * this.columns + column);
    // One more square at each end keeps neighbours from reading as one word.
    if (
      lines.some((start) =>
        this.taken.subarray(Math.max(0, start - 1), start + across + 1).includes(1),
      )
    )
      return false;
    for (const start of lines) this.taken.fill(1, start, start + across);
    this.captions.push({ ...caption, text, left: column * square.x, top: row * square.y });
    return true;
  }
}

/** A tag without room shrinks to its first character. */
export function tagCaptions(tags: readonly Tag[], view: View, face: Typeface): Caption[] {
  const sheet = new Sheet(view, face);
  for (const { at, text } of tags) {
    const [initial = ""] = text;
    if (!sheet.place({ text, kind: "marked" }, at))
      sheet.place({ text: initial, kind: "marked" }, at);
  }
  return sheet.captions;
}

/** The dots that it covers. */
export function captionBox({ text, left, top }: Caption, face: Typeface): Box {
  const right = left + face.measure(text) * face.advance;
  return { minX: left, minY: top, maxX: right - 1, maxY: top + face.height - 1 };
}

/** Sets the captions of one view. An edit of tracks seldom changes them. */
export class Captioner {
  private readonly lettered = new Cache<{ pads: Figure[]; texts: Figure[] }>();
  private readonly captions = new Cache<Caption[]>();

  constructor(
    private readonly view: View,
    private readonly face: Typeface,
  ) {}

  captionsOf(design: Design): readonly Caption[] {
    const { parts, footprints, texts, about, setup, preferences } = design;
    const inputs = [parts, footprints, texts, about, setup];
    const lettered = this.lettered.get(inputs, () => this.letteredFigures(design));
    const pads = uncovered(design, lettered.pads, this.view);
    const planes = planesOn(design, this.view.layer).length > 0 && design.pours;
    return this.captions.get([lettered, preferences, planes, pads.length, ...pads], () =>
      this.set(design, pads, lettered.texts),
    );
  }

  private letteredFigures(design: Design): { pads: Figure[]; texts: Figure[] } {
    const { view, face } = this;
    const { box, shown } = view;
    const pads = (view.shows("pad-names") ? copperIndex(design).search(box) : [])
      .filter((item) => hasRoomForNumber(item, view, face))
      .flatMap(copperFigures)
      .filter(({ layer }) => shown.has(layer));
    const texts = (face.fineness === "coarse" ? drawArtwork(design, shown, box) : []).filter(
      (figure) =>
        figure.text && !isReference(design, figure) && !isHiddenText(design, figure, view),
    );
    return { pads, texts };
  }

  /** Pad numbers and nets where the pads are large enough, then bookmarks, references, the nets
   * of the active layer's planes, and other text. */
  private set(design: Design, pads: readonly Figure[], texts: readonly Figure[]): Caption[] {
    const { view, face } = this;
    const { box } = view;
    const sheet = new Sheet(view, face);
    for (const figure of pads) captionPad(sheet, figure, view);
    for (const { name, at } of view.shows("bookmarks") ? bookmarksOf(design) : []) {
      if (name !== ORIGIN_MARK) sheet.place({ text: name, kind: "text", ink: BOOKMARK }, at, 1);
    }
    const parts = view.shows("references") ? placedParts(design) : [];
    const inView = parts.filter((part) => boxesOverlap(part.box, box));
    for (const part of inView.sort((a, b) => b.pads.length - a.pads.length))
      captionPart(sheet, part, view);
    for (const { id, pour } of planesOn(design, view.layer)) {
      const caption = { text: pour.net, kind: "text", ink: inkFor(PADS, view.layer) } as const;
      spotsIn(design, view, id).some((at) => sheet.place(caption, at));
    }
    for (const figure of texts) captionText(sheet, figure, view);
    return sheet.captions;
  }
}

/** Places in view where a plane has the copper, the nearest to their middle first. */
function spotsIn(design: Design, { box, layer }: View, id: Id): Point[] {
  const shares = Array.from({ length: 9 }, (_, step) => (step + 1) / 10);
  const spots = shares
    .flatMap((across) =>
      shares.map((down) => ({
        x: box.minX + across * (box.maxX - box.minX),
        y: box.minY + down * (box.maxY - box.minY),
      })),
    )
    .filter((at) => planeAt(design, layer, at)?.id === id && isOnBoard(outlineOf(design), at));
  const middle = boxCenter(boxAround(spots));
  return spots.sort((a, b) => distance(a, middle) - distance(b, middle));
}

function isReference(design: Design, { text, owner }: Figure): boolean {
  return (
    text !== undefined &&
    owner.table === "parts" &&
    design.parts.get(owner.id)?.reference === text.text
  );
}

function sizeInCharacters(box: Box, view: View, face: Typeface): Point {
  return {
    x: (box.maxX - box.minX) / view.scale / face.advance,
    y: (box.maxY - box.minY) / view.scale / face.height,
  };
}

/** Asking every pad for the room of two digits keeps a row from being numbered only up to 9. */
function hasRoomForNumber({ pad }: Copper, view: View, face: Typeface): boolean {
  if (!pad) return false;
  const room = sizeInCharacters(pad.box, view, face);
  return room.y >= 0.8 && room.x >= Math.max(2, pad.pad.number.length) * 0.9;
}

/** Each pad once, but none that lies under the active layer's copper: it would seem to name that. */
function uncovered(design: Design, pads: readonly Figure[], view: View): Figure[] {
  const onTop = (figure: Figure): boolean =>
    figure.layer === view.layer || Boolean(figure.pad?.hole);
  const under = pads.filter((figure) => !onTop(figure));
  const coverOf = (item: Copper): readonly Shape[] =>
    item.kind === "fill" ? [] : (item.shapes.get(view.layer) ?? []);
  const isClear = ({ box, shapes }: Figure): boolean =>
    !copperIndex(design)
      .search(box)
      .some((item) => touching(shapes, coverOf(item)));
  const shown = [...pads.filter(onTop), ...under.filter(isClear)];
  return [...new Map(shown.map((figure) => [figure.pad, figure])).values()];
}

function captionPad(sheet: Sheet, figure: Figure, view: View): void {
  if (!figure.pad) return;
  const { pad, box, center, net } = figure.pad;
  const ink = inkOf(figure, view);
  const room = sizeInCharacters(box, view, sheet.face);
  const name = net.slice(net.lastIndexOf("/") + 1);
  const named = name !== "" && !/^(Net|unconnected)-/.test(net);
  const both = `${pad.number} ${name}`;
  if (named && room.y >= 1.8 && room.x >= name.length) {
    sheet.place({ text: pad.number, kind: "pad", ink }, center, -0.5);
    sheet.place({ text: name, kind: "pad", ink }, center, 0.5);
  } else if (pad.number !== "") {
    sheet.place(
      { text: named && room.x >= both.length ? both : pad.number, kind: "pad", ink },
      center,
    );
  }
}

/** In the middle of as much of the part as is in view, or else as near to there as is free. */
function captionPart(sheet: Sheet, part: PlacedPart, view: View): void {
  const text = part.part.reference;
  const lone = lonePadOf(part);
  // Even a pad that is too small for its number must show it in the footprint editor.
  if (lone?.pad.number) sheet.place({ text: lone.pad.number, kind: "reference" }, lone.center);
  if (lone || text === "" || part.pads.length === 0) return;
  const { box } = view;
  const visible = {
    minX: Math.max(box.minX, part.box.minX),
    minY: Math.max(box.minY, part.box.minY),
    maxX: Math.min(box.maxX, part.box.maxX),
    maxY: Math.min(box.maxY, part.box.maxY),
  };
  const middle = partTarget(part).at;
  const at = view.sees(middle) ? middle : boxCenter(visible);
  const room = sizeInCharacters(visible, view, sheet.face);
  const reach = Math.min(4, Math.floor(room.y / 2 + 0.8));
  const shifts = [0, -1, 1, -2, 2, -3, 3, -4, 4].filter((lines) => Math.abs(lines) <= reach);
  const { advance, height, fineness } = sheet.face;
  const half = {
    x: (sheet.face.measure(text) * advance * view.scale) / 2,
    y: (height * view.scale) / 2,
  };
  const coversPad = (lines: number): boolean => {
    const center = { x: at.x, y: at.y + 2 * half.y * lines };
    const words = boxAround([subtract(center, half), add(center, half)]);
    return part.pads.some((pad) => boxesOverlap(pad.box, words));
  };
  // A text row is too coarse a step: the name would end up on a neighbour.
  const clear =
    fineness === "fine" || room.y > 4 ? shifts.filter((lines) => !coversPad(lines)) : [];
  [...clear, ...shifts].some((y) => sheet.place({ text, kind: "reference" }, at, y));
}

/** Text on copper always shows, being copper. Other text waits until it is near its true size. */
function captionText(sheet: Sheet, figure: Figure, view: View): void {
  const lines = (figure.text?.text.split("\n") ?? []).map(plainText);
  const large = (figure.text?.size.x ?? 0) / view.scale >= sheet.face.advance * 0.8;
  if (!large && !isCopper(figure.layer)) return;
  const room = sizeInCharacters(figure.box, view, sheet.face);
  lines.forEach((line, index) => {
    const text = large ? line : line.slice(0, Math.max(1, Math.round(room.x)));
    const shift = index - (lines.length - 1) / 2;
    sheet.place({ text, kind: "text", ink: inkOf(figure, view) }, boxCenter(figure.box), shift);
  });
}
