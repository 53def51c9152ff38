import { dirname } from "node:path";
import { type Catalog, catalogFor } from "../catalog/catalog.ts";
import { applyChanges, type Change } from "../design/change.ts";
import { blankDesign, type Design } from "../design/design.ts";
import type { Finding } from "../design/finding.ts";
import { History } from "../design/history.ts";
import { copperStack, isCopper, type Layer } from "../design/layers.ts";
import type { Path } from "../design/sheets.ts";
import { causeOf } from "../files/problem.ts";
import { boxCenter } from "../geometry/box.ts";
import { Cache } from "../geometry/memo.ts";
import { samePoint } from "../geometry/point.ts";
import { follow } from "../live/follow.ts";
import type { FootprintFinder } from "../live/footprints.ts";
import type { Fragment } from "../schematic/edit/fragment.ts";
import { hierarchyOf, type Instance } from "../schematic/hierarchy.ts";
import { LiveCheck } from "./board/live/live-check.ts";
import { extentOf } from "./extent.ts";
import type { Host } from "./host.ts";
import type { Place, Side } from "./place.ts";
import { type Room, roomFor, snapshotOf } from "./room.ts";
import { Desk } from "./sheet/desk.ts";
import { itemsAt } from "./sheet/things.ts";
import { sameThing, type Target, type Thing } from "./thing.ts";
import { thingsAt } from "./things.ts";
import type { Tool } from "./tool.ts";
import { View, type WindowSize } from "./view.ts";
import type { Workshop } from "./workshop/workshop.ts";

export interface DesignFile {
  /** As shown in the status window. */
  readonly name: string;
  /** Where Save writes. Absent until an imported or new design has been given a `.etch` file. */
  readonly path?: string;
  /** The name to offer then. */
  readonly offer: string;
  /** The foreign files it was read from, the main one first. */
  readonly sources: readonly string[];
}

export interface Message {
  readonly text: string;
  readonly isError: boolean;
  /** It may be cut off at the end of the line. */
  readonly isBrief?: boolean;
}

export interface CheckResult {
  /** The result holds only while this is the current design. */
  readonly design: Design;
  readonly findings: readonly Finding[];
  /** From a sheet, only the sheets are checked. */
  readonly side: Side;
}

export const UNTITLED: DesignFile = { name: "untitled", offer: "untitled.etch", sources: [] };

export type { Side };

/** One open design, and all that commands know about the user's work on it. */
export class Session {
  history = new History(blankDesign());
  file = UNTITLED;
  boardView: View;
  /** The work on sheets. */
  desk: Desk;
  /** Both sides are shown, where the window is wide enough. */
  split = false;
  tool: Tool | undefined;
  message: Message | undefined;
  checked: CheckResult | undefined;
  /** The board is checked after each edit. */
  checksLive = true;
  readonly live = new LiveCheck({
    design: () => this.liveDesign(),
    fail: (error) => {
      this.checksLive = false;
      this.complain(`Live checking is off, since it failed: ${causeOf(error)}`);
    },
  });
  /** What could not be carried over from the file that was opened. */
  importNotes: readonly string[] = [];
  /** The last Find, and the pads or pins it has been to. */
  search: { readonly text: string; readonly visited: Set<string> } | undefined;
  /** It outlives the design, so that it can be got in another. */
  savedBlock: Fragment | undefined;
  /** While it is set, `design` is the item that it edits, and the user's own is at `home`. */
  workshop: Workshop | undefined;
  /** How many editors of items have been entered so far. */
  visits = 0;
  /** Designs that came of an edit on a sheet or in an item, not on the board. */
  readonly madeElsewhere = new WeakSet<Design>();
  /** The design's own comes first. */
  private readonly waiting: Room[] = [];
  private wantedSide: Side = "sheet";
  /** What the pointer was last sent to by name, which settles what it means there. */
  private aim: Target | undefined;
  private readonly pointedAt = new Cache<readonly Thing[]>();

  constructor(
    readonly host: Host,
    size: WindowSize,
  ) {
    this.boardView = new View(this.design.preferences, this.copperLayers, size);
    this.desk = new Desk(this.design, size);
    this.load(this.design, UNTITLED, "sheet");
  }

  /** The libraries that this design can reach. */
  get catalog(): Catalog {
    const { path, sources } = this.file;
    return catalogFor(dirname(path ?? sources[0] ?? "."));
  }

  readonly footprints: FootprintFinder = (name) => this.catalog.footprint(name);

  get design(): Design {
    return this.history.design;
  }

  /** The standing findings of the design as it now is, or undefined while they are unknown. */
  get findings(): readonly Finding[] | undefined {
    return this.checkedFindings() ?? this.live.result?.findings;
  }

  /** As `findings`, but it waits for the live check, so that a command never depends on timing. */
  finishedFindings(): readonly Finding[] | undefined {
    return this.checkedFindings() ?? this.live.finish()?.findings;
  }

  /** On the board, a check of the sheets alone gives way to the live check. */
  private checkedFindings(): readonly Finding[] | undefined {
    const { checked } = this;
    if (checked?.design !== this.design) return undefined;
    return checked.side === "sheet" && this.liveDesign() ? undefined : checked.findings;
  }

  private liveDesign(): Design | undefined {
    return this.checksLive && this.place === "board" ? this.design : undefined;
  }

  /** The side that keys act on. A design without sheets has only its board. */
  get side(): Side {
    return this.wantedSide === "sheet" && this.design.sheets.size > 0 && this.instance
      ? "sheet"
      : "board";
  }

  set side(side: Side) {
    const { highlighted } = this.view;
    this.wantedSide = side;
    this.view.highlighted = highlighted;
  }

  get place(): Place {
    return this.workshop?.kind ?? this.side;
  }

  /** The user's design and then each item that is open, the one in view last. */
  get rooms(): readonly Pick<Room, "history" | "workshop">[] {
    return [...this.waiting, this.room];
  }

  get hasUnsavedWork(): boolean {
    return this.rooms.some(({ history }) => history.modified);
  }

  /** The history of the user's design, also while an item is being edited. */
  get home(): History {
    return this.waiting[0]?.history ?? this.history;
  }

  get view(): View {
    return this.side === "sheet" ? this.desk.view : this.boardView;
  }

  /** The sheet that is shown, or that would be. */
  get instance(): Instance | undefined {
    return this.desk.instanceIn(this.design);
  }

  /** The design with the editor's settings in it, as it is saved. */
  get snapshot(): Design {
    return snapshotOf(this.waiting[0] ?? this.room);
  }

  get copperLayers(): readonly Layer[] {
    return copperStack(this.design.setup.copperLayers);
  }

  /** Everything under the pointer, the likeliest first. */
  get things(): readonly Thing[] {
    const { design, view } = this;
    const instance = this.side === "sheet" ? this.instance : undefined;
    const inputs = [design, instance, view.pointer, view.reach, view.layer, view.shown];
    const things = this.pointedAt.get(inputs, () =>
      instance ? itemsAt(design, instance, view) : thingsAt(design, view),
    );
    const { aimed } = this;
    return aimed ? [aimed, ...things.filter((thing) => !sameThing(thing, aimed))] : things;
  }

  /** The thing that the pointer was sent to, while it is still there. */
  get aimed(): Thing | undefined {
    const { aim, design } = this;
    const path = this.side === "sheet" ? this.instance?.path : undefined;
    if (!aim?.thing || aim.thing.path !== path || !samePoint(aim.at, this.view.pointer))
      return undefined;
    return design[aim.thing.table].has(aim.thing.id) ? aim.thing : undefined;
  }

  load(
    design: Design,
    file: DesignFile,
    side: Side = design.preferences.onSheet ? "sheet" : "board",
  ): void {
    this.history = new History(design);
    this.file = file;
    this.tool = undefined;
    this.checked = undefined;
    this.live.restart(design);
    this.importNotes = [];
    this.aim = undefined;
    this.search = undefined;
    this.wantedSide = side;
    this.desk = new Desk(design, this.desk.view.size);
    this.boardView = new View(design.preferences, this.copperLayers, this.boardView.size);
    const drafted = [...design.annotations.values()].flatMap((each) =>
      "layer" in each ? each.layer : [],
    );
    this.boardView.shown = new Set([
      ...this.boardView.shown,
      ...drafted.filter((layer) => !isCopper(layer)),
    ]);
    this.fitBoard();
  }

  /** Sets the work aside, to edit an item that is laid out as `design`. */
  enter(workshop: Workshop, design: Design): void {
    const { size } = this.boardView;
    this.waiting.push(this.room);
    this.visits++;
    this.moveTo(roomFor(workshop, design, size));
  }

  /** Goes back to the work that the item's editor was entered from. */
  leave(): void {
    const room = this.waiting.pop();
    if (!room) return;
    room.boardView.resize(this.boardView.size);
    room.desk.view.resize(this.boardView.size);
    this.moveTo(room);
  }

  private get room(): Room {
    const { history, boardView, desk, split, wantedSide, workshop } = this;
    return { history, boardView, desk, split, wantedSide, workshop };
  }

  private moveTo(room: Room): void {
    const resizes = room.split !== this.split;
    Object.assign(this, room, { tool: undefined, aim: undefined });
    if (resizes) this.host.redraw();
  }

  /** Shows the whole board, with the pointer in its middle. */
  fitBoard(): void {
    const extent = extentOf(this.design);
    this.boardView.fit(extent);
    this.boardView.point(this.boardView.snap(boxCenter(extent)));
  }

  /** Makes one use of a sheet the current one, as it was last seen. */
  openSheet(path: Path): void {
    const instance = hierarchyOf(this.design).byPath.get(path);
    if (instance) this.desk.open(this.design, instance);
  }

  showSheet(path: Path): void {
    this.openSheet(path);
    this.side = "sheet";
  }

  /** A target with a path is on that sheet. Any other is on the side that is shown. */
  goTo(target: Target): void {
    if (target.path !== undefined) this.showSheet(target.path);
    this.view.point(target.at);
    this.aim = target;
  }

  /**
   * Makes an edit as one undo step, with all that follows from it on either side. A preview that
   * has applied those very changes may give its design, and with it all that it has worked out.
   */
  commit(label: string, changes: readonly Change[], applied?: Design): void {
    if (changes.length === 0) return;
    if (this.workshop) {
      const after = applyChanges(this.design, changes);
      this.history.commit(label, [...changes, ...this.workshop.follow(this.design, after)]);
    } else {
      this.commitAtHome(label, changes, applied);
    }
  }

  /** An edit of the user's design, also while an item is being edited. */
  commitAtHome(label: string, changes: readonly Change[], applied?: Design): void {
    const { home, footprints } = this;
    const edit = follow(home.design, changes, { applied, footprints });
    home.commit(label, edit.changes, edit.design);
    if (this.place !== "board") this.madeElsewhere.add(home.design);
  }

  say(text: string): void {
    this.message = { text, isError: false };
  }

  complain(text: string): void {
    this.message = { text, isError: true };
  }
}
