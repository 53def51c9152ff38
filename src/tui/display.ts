import { withFindingHere, withNewErrors } from "../commands/board/live/notices.ts";
import { describeHere } from "../commands/describe.ts";
import type { Glimpse } from "../commands/host.ts";
import { helpOf } from "../commands/line.ts";
import type { Message, Session, Side } from "../commands/session.ts";
import { chosenTheme } from "../commands/theme.ts";
import type { Preview } from "../commands/tool.ts";
import type { WindowSize } from "../commands/view.ts";
import type { Point } from "../geometry/point.ts";
import type { Overlay } from "./dialogs/dialog.ts";
import type { Backend } from "./graphics/backend.ts";
import { asciiBackend, brailleBackend, plainBrailleBackend } from "./graphics/cells.ts";
import { ghostsOf } from "./graphics/origin.ts";
import { project, unproject } from "./graphics/painter.ts";
import { Artist, type Picture } from "./graphics/picture.ts";
import { SheetArtist } from "./graphics/sheet-artist.ts";
import { SixelBackend } from "./graphics/sixel.ts";
import type { MenuState } from "./keymap/menu-state.ts";
import type { Abilities } from "./terminal/probe.ts";
import { MIN_COLUMNS, MIN_ROWS, sizeFault } from "./terminal/size.ts";
import { GlimpseWindow } from "./windows/glimpse-window.ts";
import { paintKeyBar } from "./windows/key-bar.ts";
import { type Layout, layoutFor, SPLIT_COLUMNS } from "./windows/layout.ts";
import { type Hint, type MenuView, paintMenu } from "./windows/menu-window.ts";
import { paintMessage } from "./windows/message-line.ts";
import { paletteOf } from "./windows/palette.ts";
import { paintCommandRow, paintStatus } from "./windows/status-window.ts";
import { WINDOW } from "./windows/style.ts";
import { Surface } from "./windows/surface.ts";
import { wrap } from "./windows/wrap.ts";

/** All that a frame shows. */
export interface Showing {
  readonly session: Session;
  readonly menu: MenuState;
  readonly overlay: Overlay | undefined;
  readonly functionKeys: readonly Hint[];
  /** A word on the macro being recorded or played, if any. */
  readonly macro: string;
}

/** The windows, for one size of terminal and one way of drawing. */
export class Display {
  readonly surface: Surface;
  readonly layout: Layout;
  readonly windowSize: WindowSize;
  readonly isSplit: boolean;
  /** One for both sides, unless they are shown together. */
  private readonly backends: Readonly<Record<Side, Backend>>;
  private readonly artist: Artist;
  private readonly sheetArtist: SheetArtist;
  private readonly glimpseWindow: GlimpseWindow;

  constructor(
    readonly columns: number,
    readonly rows: number,
    readonly abilities: Abilities,
    split = false,
  ) {
    this.isSplit = split && columns >= SPLIT_COLUMNS;
    const board = backendFor(abilities);
    this.backends = { board, sheet: this.isSplit ? backendFor(abilities) : board };
    this.artist = new Artist(board.typeface);
    this.sheetArtist = new SheetArtist(board.typeface);
    this.surface = new Surface(columns, rows, abilities, paletteOf(chosenTheme()));
    this.layout = layoutFor(Math.max(columns, MIN_COLUMNS), Math.max(rows, MIN_ROWS), this.isSplit);
    this.glimpseWindow = new GlimpseWindow(this.surface, this.layout, board);
    const { cell, grain } = board;
    const { width, height } = this.layout.panes.board;
    this.windowSize = { width: width * cell.x, height: height * cell.y, grain, cell };
  }

  cellOf({ view, side }: Session, point: Point): Point {
    const { x, y } = project(view, point);
    const { left, top } = this.layout.panes[side];
    const { cell } = this.windowSize;
    return { x: left + Math.floor(x / cell.x), y: top + Math.floor(y / cell.y) };
  }

  /** The point of the sheet or board in the middle of a text cell. */
  pointAt({ view, side }: Session, column: number, row: number): Point {
    const { left, top } = this.layout.panes[side];
    const { x, y } = this.windowSize.cell;
    return unproject(view, { x: (column - left + 0.5) * x, y: (row - top + 0.5) * y });
  }

  /** Draws a frame, and gives what must be sent to the terminal to show it. */
  render(showing: Showing): string {
    const { surface, layout } = this;
    surface.beginFrame();
    const fault = sizeFault(this.columns, this.rows);
    if (fault) {
      for (const [row, line] of wrap(
        `Keys are ignored while ${fault}.`,
        Math.max(1, this.columns),
      ).entries())
        surface.write(0, row, line, {});
      return surface.endFrame();
    }
    this.paintWindows(showing);
    const images = this.sidesOf(showing.session)
      .map((side) => this.backends[side].finish?.(surface, layout.panes[side]) ?? "")
      .join("");
    const frame = surface.endFrame() + images;
    return frame !== "" && this.abilities.synchronised ? `\x1b[?2026h${frame}\x1b[?2026l` : frame;
  }

  /** Work for a pause between keys, which makes a later frame quicker. */
  prepare(session: Session): void {
    this.artist.prepare(session);
  }

  private sidesOf({ side, instance }: Session): Side[] {
    return this.isSplit && instance ? ["sheet", "board"] : [side];
  }

  private paintWindows({ session, menu, overlay, functionKeys, macro }: Showing): void {
    const { surface, layout } = this;
    const preview = session.tool?.preview();
    const glimpse = overlay?.glimpse?.();
    const shown = overlay?.preview ?? preview;
    paintStatus(surface, session, shown);
    paintCommandRow(surface, session, shown, glimpse?.status ?? preview?.status, macro);
    surface.frame(layout.graphicFrame, "", WINDOW.text);
    if (glimpse) this.paintGlimpse(session, glimpse);
    else this.paintSides(session, shown, overlay);
    paintMenu(
      surface,
      layout.menuFrame,
      overlay ? { title: overlay.title, hints: overlay.hints } : menuView(menu),
    );
    paintKeyBar(surface, layout.keyRow, functionKeys);
    paintMessage(
      surface,
      layout,
      withNewErrors(session, session.message) ?? standingMessage(session, menu, preview),
    );
    overlay?.paint({ surface, layout, cellOf: (point) => this.cellOf(session, point) });
  }

  private paintSides(session: Session, preview: Preview | undefined, overlay?: Overlay): void {
    if (this.isSplit) this.paintDivider();
    for (const side of this.sidesOf(session)) {
      const [picture, pointer] = this.pictureOf(
        session,
        side,
        side === session.side ? preview : undefined,
      );
      const shown =
        overlay?.hidesCaptions && side === "board" ? { ...picture, captions: [] } : picture;
      this.backends[side].paint(this.surface, this.layout.panes[side], shown, pointer);
    }
  }

  private paintGlimpse(session: Session, glimpse: Glimpse): void {
    const panes = this.sidesOf(session).map((side) => ({
      backend: this.backends[side],
      rect: this.layout.panes[side],
    }));
    this.glimpseWindow.paint(glimpse, panes);
  }

  /** With the pointer's place in it, in dots. */
  private pictureOf(session: Session, side: Side, preview: Preview | undefined): [Picture, Point] {
    const { design, checked, boardView, desk } = session;
    const instance = side === "sheet" ? session.instance : undefined;
    if (!instance)
      return [this.artist.picture(session, preview), project(boardView, boardView.pointer)];
    const scene = {
      design: preview?.design ?? design,
      instance,
      view: desk.view,
      marked: preview?.marked,
      ghosts: ghostsOf(session, preview),
      findings: checked?.design === design ? checked.findings : undefined,
    };
    return [this.sheetArtist.picture(scene), project(desk.view, desk.view.pointer)];
  }

  private paintDivider(): void {
    const { sheet, board } = this.layout.panes;
    const gap = {
      ...sheet,
      left: sheet.left + sheet.width,
      width: board.left - sheet.left - sheet.width,
    };
    this.surface.clear(gap, WINDOW.text);
    for (let row = -1; row <= gap.height; row++) {
      const glyph = row < 0 ? "┬" : row < gap.height ? "│" : "┴";
      this.surface.write(gap.left, gap.top + row, glyph, WINDOW.text);
    }
  }
}

function backendFor(abilities: Abilities): Backend {
  if (abilities.graphics === "sixel") return new SixelBackend(abilities);
  if (abilities.graphics === "ascii") return asciiBackend;
  return abilities.colors === 0 ? plainBrailleBackend : brailleBackend;
}

function menuView(menu: MenuState): MenuView {
  const hints = menu.rows.map((entry) => ({ ...entry, idle: !menu.works(entry) }));
  const canLeave = menu.isOpen || menu.inTool;
  const exit = canLeave ? [{ key: "{ESC}", label: "Back" }] : [];
  return { title: menu.current?.title ?? "", hints: [...hints, ...exit], selected: menu.selected };
}

/** With nothing to report, the line explains the menu's bar or names what is under the pointer. */
function standingMessage(session: Session, menu: MenuState, preview: Preview | undefined): Message {
  if (menu.isOpen)
    return {
      text: helpOf(menu.rows[menu.selected ?? 0]?.run ?? "", session.place) ?? "",
      isError: false,
    };
  if (preview?.objection) return { text: preview.objection, isError: true };
  const [thing] = preview?.lifted ? [] : session.things;
  return withFindingHere(session, {
    text: thing ? describeHere(session, thing) : "",
    isError: false,
    isBrief: true,
  });
}
