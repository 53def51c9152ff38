import type { Side } from "../../commands/session.ts";
import { inside, type Rect } from "./surface.ts";

/** Where the windows are. */
export interface Layout {
  /** With their borders, of which they share one. */
  readonly graphicFrame: Rect;
  readonly menuFrame: Rect;
  readonly graphic: Rect;
  /** Where each side is shown: in the whole graphic window, or in equal halves of it. */
  readonly panes: Readonly<Record<Side, Rect>>;
  readonly messageRow: number;
  readonly keyRow: number;
}

const STATUS_ROWS = 2;

/** A narrower window shows one side at a time. */
export const SPLIT_COLUMNS = 120;

export function layoutFor(columns: number, rows: number, split: boolean): Layout {
  const menuWidth = columns >= 120 ? 25 : 22;
  const height = rows - STATUS_ROWS - 2;
  const graphicFrame = { left: 0, top: STATUS_ROWS, width: columns - menuWidth + 1, height };
  const menuFrame = { left: columns - menuWidth, top: STATUS_ROWS, width: menuWidth, height };
  const graphic = inside(graphicFrame);
  const width = split ? Math.floor((graphic.width - 1) / 2) : graphic.width;
  const panes = {
    sheet: { ...graphic, width },
    board: { ...graphic, width, left: graphic.left + graphic.width - width },
  };
  return {
    graphicFrame,
    menuFrame,
    graphic,
    panes,
    messageRow: rows - 2,
    keyRow: rows - 1,
  };
}

/** A rectangle in the middle of an area, cut down to fit it. */
export function centred(area: Rect, wantedWidth: number, wantedHeight: number): Rect {
  const [width, height] = [Math.min(area.width, wantedWidth), Math.min(area.height, wantedHeight)];
  const left = area.left + Math.floor((area.width - width) / 2);
  return { left, top: area.top + Math.floor((area.height - height) / 2), width, height };
}

/** A rectangle at the foot of an area, cut down to fit it. */
export function atFoot(area: Rect, wantedWidth: number, wantedHeight: number): Rect {
  const [width, height] = [Math.min(area.width, wantedWidth), Math.min(area.height, wantedHeight)];
  return { left: area.left, top: area.top + area.height - height, width, height };
}
