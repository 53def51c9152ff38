import { describe } from "../commands/describe.ts";
import { commandOf } from "../commands/line.ts";
import type { Message, Session } from "../commands/session.ts";
import type { Preview } from "../commands/tool.ts";
import type { View, WindowSize } from "../commands/view.ts";
import type { Point } from "../geometry/point.ts";
import type { Overlay } from "./dialogs/dialog.ts";
import type { Backend } from "./graphics/backend.ts";
import { asciiBackend, brailleBackend, plainBrailleBackend } from "./graphics/cells.ts";
import { project } from "./graphics/painter.ts";
import { Artist } from "./graphics/picture.ts";
import { SheetArtist } from "./graphics/sheet-artist.ts";
import { SixelBackend } from "./graphics/sixel.ts";
import type { MenuState } from "./keymap/menu-state.ts";
import type { Abilities } from "./terminal/probe.ts";
import { MIN_COLUMNS, MIN_ROWS, sizeFault } from "./terminal/size.ts";
import { paintKeyBar } from "./windows/key-bar.ts";
import { type Layout, layoutFor } from "./windows/layout.ts";
import { type Hint, type MenuView, paintMenu } from "./windows/menu-window.ts";
import { paintMessage } from "./windows/message-line.ts";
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
  private readonly backend: Backend;
  private readonly artist: Artist;
  private readonly sheetArtist: SheetArtist;

  constructor(
    readonly columns: number,
    readonly rows: number,
    readonly abilities: Abilities,
  ) {
    this.backend = backendFor(abilities);
    this.artist = new Artist(this.backend.typeface);
    this.sheetArtist = new SheetArtist(this.backend.typeface);
    this.surface = new Surface(columns, rows, abilities);
    this.layout = layoutFor(Math.max(columns, MIN_COLUMNS), Math.max(rows, MIN_ROWS));
    const { cell, grain } = this.backend;
    const { width, height } = this.layout.graphic;
    this.windowSize = { width: width * cell.x, height: height * cell.y, grain, cell };
  }

  cellOf(view: View, point: Point): Point {
    const { x, y } = project(view, point);
    const { left, top } = this.layout.graphic;
    return {
      x: left + Math.floor(x / this.backend.cell.x),
      y: top + Math.floor(y / this.backend.cell.y),
    };
  }

  /** The point of the board in the middle of a text cell. */
  pointAt({ box, scale }: View, column: number, row: number): Point {
    const { left, top } = this.layout.graphic;
    const { x, y } = this.backend.cell;
    return {
      x: box.minX + (column - left + 0.5) * x * scale,
      y: box.minY + (row - top + 0.5) * y * scale,
    };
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
    const images = this.backend.finish?.(surface, layout.graphic) ?? "";
    const frame = surface.endFrame() + images;
    return frame !== "" && this.abilities.synchronised ? `\x1b[?2026h${frame}\x1b[?2026l` : frame;
  }

  private paintWindows({ session, menu, overlay, functionKeys, macro }: Showing): void {
    const { surface, layout } = this;
    const { view } = session;
    const preview = session.tool?.preview();
    paintStatus(surface, session, preview);
    paintCommandRow(surface, session, preview, macro);
    surface.frame(layout.graphicFrame, "", WINDOW.text);
    const instance = session.side === "sheet" ? session.instance : undefined;
    const picture = instance
      ? this.sheetArtist.picture({ design: session.design, instance, view })
      : this.artist.picture(session, preview);
    const shown = overlay?.hidesCaptions ? { ...picture, captions: [] } : picture;
    this.backend.paint(surface, layout.graphic, shown, project(view, view.pointer));
    paintMenu(
      surface,
      layout.menuFrame,
      overlay ? { title: overlay.title, hints: overlay.hints } : menuView(menu),
    );
    paintKeyBar(surface, layout.keyRow, functionKeys);
    paintMessage(surface, layout, session.message ?? standingMessage(session, menu, preview));
    overlay?.paint({ surface, layout, cellOf: (point) => this.cellOf(view, point) });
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
      text: commandOf(menu.rows[menu.selected ?? 0]?.run ?? "")?.help ?? "",
      isError: false,
    };
  if (preview?.objection) return { text: preview.objection, isError: true };
  const [thing] = preview?.lifted ? [] : session.things;
  return {
    text: thing ? describe(session.design, session.view, thing) : "",
    isError: false,
    isBrief: true,
  };
}
