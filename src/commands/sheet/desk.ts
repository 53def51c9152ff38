import type { Design, Id } from "../../design/design.ts";
import { type Path, PITCH } from "../../design/sheets.ts";
import { boxCenter, growBox } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { contentsOf } from "../../schematic/contents.ts";
import type { Fragment } from "../../schematic/edit/fragment.ts";
import type { Motion } from "../../schematic/edit/motion.ts";
import { sheetExtent } from "../../schematic/extents.ts";
import { hierarchyOf, type Instance } from "../../schematic/hierarchy.ts";
import type { Target } from "../thing.ts";
import type { Camera, WindowSize } from "../view.ts";
import { busiestPlace, readAt } from "./first-view.ts";
import { SheetView } from "./sheet-view.ts";

/** Where the pointer begins on an empty sheet: near the top left, with room on every side. */
const FIRST_POINT: Point = { x: 20 * PITCH, y: 20 * PITCH };

interface Placed {
  readonly title: string;
  readonly fragment: Fragment;
  readonly motion: Motion;
  /** The room that its parts and blocks take. */
  readonly height: number;
}

/** What the editor remembers of the user's work on sheets. None of it is an edit. */
export class Desk {
  readonly view: SheetView;
  readonly tags = new Map<string, Target>();
  orthogonal = true;
  lastPlaced: Placed | undefined;
  /** Unless it is set, Repeat goes down by a row, or as far as clears a part. */
  repeatStep: Point | undefined;
  /** Unless it is set, only a number at the end of a name counts, by one. */
  nameStep: number | undefined;
  wasAskedForBoard = false;
  private path: Path = "";
  private sheet: Id | undefined;
  private readonly left = new Map<Id, { readonly camera: Camera; readonly pointer: Point }>();

  constructor(design: Design, size: WindowSize) {
    this.view = new SheetView(design.preferences, size);
  }

  /** The one that was opened last. If an edit has taken that away, the nearest above it. */
  instanceIn(design: Design): Instance | undefined {
    const { byPath, instances } = hierarchyOf(design);
    let { path } = this;
    while (path !== "" && !byPath.has(path))
      path = path.slice(0, Math.max(0, path.lastIndexOf("/")));
    const instance = byPath.get(path) ?? instances[0];
    if (instance && instance.sheetId !== this.sheet) this.open(design, instance);
    return instance;
  }

  open(design: Design, instance: Instance): void {
    const { view, sheet } = this;
    this.path = instance.path;
    if (instance.sheetId === sheet) return;
    if (sheet !== undefined) this.left.set(sheet, { camera: view.camera, pointer: view.pointer });
    this.sheet = instance.sheetId;
    const before = this.left.get(instance.sheetId);
    if (before) {
      view.camera = before.camera;
      view.point(before.pointer);
    } else if (contentsOf(design, instance.sheetId).length === 0) {
      view.camera = { center: FIRST_POINT, scale: view.readingScale };
      view.point(FIRST_POINT);
    } else {
      this.fit(design, instance);
      const extent = sheetExtent(design, instance);
      view.point(view.snap(boxCenter(extent)));
      const busiest = view.dropsNames && busiestPlace(design, instance, view);
      if (busiest) readAt(view, busiest, growBox(extent, 2 * PITCH));
    }
  }

  fit(design: Design, instance: Instance): void {
    this.view.fit(growBox(sheetExtent(design, instance), 2 * PITCH));
  }
}
