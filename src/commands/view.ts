import type { NetName } from "../design/artwork.ts";
import type { Id, Ref } from "../design/design.ts";
import type { Layer } from "../design/layers.ts";
import type { Preferences } from "../design/preferences.ts";
import { type Box, boxCenter, boxHolds, growBox } from "../geometry/box.ts";
import { ORIGIN, type Point, round } from "../geometry/point.ts";
import {
  formatLength,
  INCH,
  type Length,
  MAX_COORDINATE,
  mm,
  type Unit,
} from "../geometry/units.ts";
import { type Switch, switchesWith } from "./switches.ts";

/** The graphic window, in square dots. */
export interface WindowSize {
  readonly width: number;
  readonly height: number;
  /** How many dots make the smallest step that can be seen. */
  readonly grain: Point;
  /** How many dots make a text cell. */
  readonly cell: Point;
}

export interface Camera {
  readonly center: Point;
  /** Nanometres to a dot. */
  readonly scale: number;
}

/** While any parts or nets are named, only their airlines are shown. */
export interface AirlineChoice {
  readonly parts: readonly Id[];
  readonly nets: readonly NetName[];
  readonly hiddenNets: readonly NetName[];
}

export const ALL_AIRLINES: AirlineChoice = { parts: [], nets: [], hiddenNets: [] };

const NARROWEST_VIEW = mm(0.2);

const SHOWN_AT_FIRST = ["Edge.Cuts", "F.Silkscreen", "B.Silkscreen"];

/** What the user is looking at and pointing to. None of it is an edit, so none of it is undone. */
export class View {
  unit: Unit;
  grid: Length;
  pointer: Point = ORIGIN;
  layer: Layer = "F.Cu";
  /** The two copper layers that a via changes between. */
  pair: readonly [Layer, Layer] = ["F.Cu", "B.Cu"];
  shown: ReadonlySet<Layer>;
  highlighted: ReadonlySet<NetName> = new Set();
  /** The block of the board. Some of its records may have gone since it was selected. */
  selected: readonly Ref[] = [];
  /** The display switches that are on. */
  switches: ReadonlySet<Switch>;
  airlines: AirlineChoice = ALL_AIRLINES;
  /** Without it, the arrows stop at the edge of the window. */
  autoPan = true;
  private current: Camera = { center: ORIGIN, scale: mm(0.5) };
  private previous: Camera | undefined;
  /** Set until the user pans or zooms, so that a resized window shows the same area whole. */
  private fitted: Box | undefined;

  constructor(
    preferences: Preferences,
    copper: readonly Layer[],
    public size: WindowSize,
  ) {
    this.unit = preferences.unit;
    this.grid = preferences.grid;
    this.shown = new Set([...copper, ...SHOWN_AT_FIRST]);
    this.switches = switchesWith(preferences.switched);
  }

  shows(name: Switch): boolean {
    return this.switches.has(name);
  }

  setSwitch(name: Switch, on: boolean): void {
    const others = [...this.switches].filter((each) => each !== name);
    this.switches = new Set(on ? [...others, name] : others);
    const movesMargin = name === "congestion" || (name === "below" && this.shows("congestion"));
    if (movesMargin && this.fitted) this.current = this.framing(this.fitted);
  }

  /** The dots that the histograms of congestion take, at the window's left and at its foot. */
  get margin(): Point {
    const { cell, height } = this.size;
    const rows = this.shows("congestion") ? Math.max(3, Math.round(height / cell.y / 9)) : 0;
    return { x: 2 * rows * cell.x, y: rows * cell.y };
  }

  /** X grows to the left on the screen. */
  get mirrored(): boolean {
    return this.shows("below");
  }

  get camera(): Camera {
    return this.current;
  }

  set camera(wanted: Camera) {
    this.current = this.allowed(wanted);
    this.fitted = undefined;
  }

  get center(): Point {
    return this.camera.center;
  }

  get scale(): number {
    return this.camera.scale;
  }

  get box(): Box {
    const { center, scale } = this.camera;
    const [across, down] = [(this.size.width * scale) / 2, (this.size.height * scale) / 2];
    return {
      minX: center.x - across,
      maxX: center.x + across,
      minY: center.y - down,
      maxY: center.y + down,
    };
  }

  /** How near the pointer a thing must be to count as under it. */
  get reach(): Length {
    return this.scale * Math.max(this.size.grain.x, Math.min(3, this.size.width / 200));
  }

  length(value: Length): string {
    return `${formatLength(value, this.unit)} ${this.unit}`;
  }

  /** A length that is only a guide, to 0.1 mm or 0.01 in. */
  roughly(value: Length): string {
    const step = this.unit === "mm" ? mm(0.1) : INCH / 100;
    return this.length(Math.round(value / step) * step);
  }

  resize(size: WindowSize): void {
    const scale = this.scaleIn(size);
    this.size = size;
    const { center, fitted } = this;
    this.current = this.allowed(fitted ? this.framing(fitted) : { center, scale });
  }

  fit(box: Box): void {
    this.zoomTo(this.framing(box));
    this.fitted = box;
  }

  /** Zooms about a new centre. A factor above 1 comes closer. */
  zoom(factor: number, center: Point): void {
    this.zoomTo({ center, scale: this.scale / factor });
  }

  /** Changes places with the view before the last zoom. */
  zoomBack(): void {
    if (this.previous) this.zoomTo(this.previous);
  }

  panTo(center: Point): void {
    this.camera = { center: withinLimits(center), scale: this.scale };
  }

  /** Moves the pointer, and the view too if the pointer would leave it. */
  point(at: Point): void {
    this.pointer = withinLimits(at);
    if (!this.sees(this.pointer)) this.panTo(this.pointer);
  }

  sees(point: Point): boolean {
    return boxHolds(growBox(this.box, -this.scale), point);
  }

  snap({ x, y }: Point): Point {
    return round({
      x: Math.round(x / this.grid) * this.grid,
      y: Math.round(y / this.grid) * this.grid,
    });
  }

  /** A view that stays as this one is now, but with that layer active. */
  copyOn(layer: Layer): View {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, { layer });
  }

  activate(layer: Layer): void {
    this.layer = layer;
    if (!this.shown.has(layer)) this.shown = new Set([...this.shown, layer]);
  }

  /** The nearest camera that this kind of view can have. */
  protected allowed(camera: Camera): Camera {
    return camera;
  }

  /** The scale to go on with in a window of another size. */
  protected scaleIn(size: WindowSize): number {
    return (this.scale * this.size.width) / size.width;
  }

  private zoomTo({ center, scale }: Camera): void {
    const width = Math.min(Math.max(scale * this.size.width, NARROWEST_VIEW), 2 * MAX_COORDINATE);
    this.previous = this.camera;
    this.camera = { center, scale: width / this.size.width };
    if (!this.sees(this.pointer)) this.pointer = withinLimits(center);
  }

  protected framing(box: Box): Camera {
    const { margin } = this;
    const across = (box.maxX - box.minX) / (this.size.width - margin.x);
    const down = (box.maxY - box.minY) / (this.size.height - margin.y);
    const scale = Math.max(across, down, NARROWEST_VIEW / this.size.width) * 1.04;
    const shift = { x: (this.mirrored ? margin.x : -margin.x) / 2, y: margin.y / 2 };
    const { x, y } = boxCenter(box);
    return { center: { x: x + shift.x * scale, y: y + shift.y * scale }, scale };
  }
}

/** Leaves room for a part that hangs from the pointer to stay within the design's limits. */
function withinLimits({ x, y }: Point): Point {
  const limit = MAX_COORDINATE * 0.7;
  return round({
    x: Math.min(limit, Math.max(-limit, x)),
    y: Math.min(limit, Math.max(-limit, y)),
  });
}
