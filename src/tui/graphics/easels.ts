import type { View } from "../../commands/view.ts";
import type { Design } from "../../design/design.ts";
import type { Layer } from "../../design/layers.ts";
import { sameItems } from "../../geometry/list-difference.ts";
import { BoardCanvas } from "./board-canvas.ts";
import { Captioner, type Typeface } from "./captions.ts";

/** The board as it is painted and captioned for one view and active layer. */
export interface Easel {
  readonly looks: readonly unknown[];
  readonly layer: Layer;
  readonly canvas: BoardCanvas;
  readonly captioner: Captioner;
}

/** Keeps the easel in use and one for another layer, since a via changes every dot's colour. */
export class Easels {
  private current: Easel | undefined;
  private other: Easel | undefined;

  constructor(private readonly face: Typeface) {}

  use(design: Design, view: View): Easel {
    const { current, other } = this;
    if (current && suits(current, view, view.layer)) return current;
    const staysUseful = current !== undefined && suits(current, view, current.layer);
    const ready = other && suits(other, view, view.layer) ? other : undefined;
    this.current = ready ?? this.setUp(design, view, view.layer, staysUseful ? other : current);
    if (ready || staysUseful) this.other = current;
    return this.current;
  }

  /** Paints the view as it would be with another layer active. */
  prepare(design: Design, view: View, layer: Layer): void {
    if (this.other && suits(this.other, view, layer)) return;
    this.other = this.setUp(design, view, layer, this.other);
    this.other.captioner.captionsOf(design);
  }

  private setUp(design: Design, view: View, layer: Layer, spare: Easel | undefined): Easel {
    const { face } = this;
    const frozen = view.copyOn(layer);
    const canvas = new BoardCanvas(design, frozen, face.fineness, spare?.canvas);
    return { looks: looksOf(view), layer, canvas, captioner: new Captioner(frozen, face) };
  }
}

function looksOf(view: View): unknown[] {
  const { center, scale, size, grid, shown, highlighted, switches } = view;
  return [view, center, scale, size, grid, shown, highlighted, switches];
}

function suits(easel: Easel, view: View, layer: Layer): boolean {
  return easel.layer === layer && sameItems(easel.looks, looksOf(view));
}
