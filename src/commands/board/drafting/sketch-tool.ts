import { checkForm, type Style } from "../../../board/drafting/figures.ts";
import { insert } from "../../../design/change.ts";
import { EDGE, type Layer } from "../../../design/layers.ts";
import type { Point } from "../../../geometry/point.ts";
import { sketchShapes } from "../../../geometry/sketch.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import { FIGURES, type Figure, ShapeTool, type Slate } from "../../sheet/tools/shape.ts";
import { styleSettings } from "./figure-settings.ts";
import { drawingLayer } from "./rows.ts";
import { snapPoints } from "./snaps.ts";
import { type DraftingTool, Memory, reveal, type Subject, subject } from "./subject.ts";

const CLOSED: readonly Figure[] = ["rectangle", "circle", "polygon"];
const MEMORIES = new Map(FIGURES.map((figure) => [figure, new Memory<Style>()]));

function usualPen(layer: Layer): Length {
  return layer.endsWith(".Silkscreen") ? mm(0.15) : mm(0.05);
}

/** That of the last such figure, if this one goes on the same layer. */
export function styleFor(session: Session, figure: Figure): Style {
  const last = MEMORIES.get(figure)?.recall(session);
  const layer = drawingLayer(session, last?.layer);
  if (layer === last?.layer) return last;
  const isDashed = figure === "dashed" && layer !== EDGE;
  return { layer, width: usualPen(layer), ...(isDashed && { dash: "dash" }) };
}

/** Draws on a board or a footprint. */
export function boardSlate(session: Session, styleNow: () => Style): Slate {
  return {
    draw(label, forms) {
      for (const form of forms) checkForm(form);
      const graphics = forms.map((form) => ({ ...styleNow(), form }));
      session.commit(label, insert(session.design, "graphics", graphics));
    },
    preview(status, forms) {
      const style = styleNow();
      const shapes = forms.flatMap((form) => sketchShapes({ ...style, form }));
      return { status: status.replace("   ", ` on ${style.layer}   `), ghosts: [{ shapes }] };
    },
  };
}

/** Draws figures on the board, in a style that can be changed meanwhile. */
export class SketchTool extends ShapeTool implements DraftingTool {
  override readonly name = "sketch";
  private readonly pen: { style: Style };

  constructor(session: Session, figure: Figure) {
    const pen = { style: styleFor(session, figure) };
    super(
      session,
      figure,
      boardSlate(session, () => pen.style),
    );
    this.pen = pen;
    reveal(session, pen.style.layer);
  }

  subject(): Subject {
    const { session, figure, pen } = this;
    return subject(session, {
      title: figure,
      settings: styleSettings(CLOSED.includes(figure)),
      value: pen.style,
      store(style) {
        pen.style = style;
        MEMORIES.get(figure)?.keep(session, style);
        reveal(session, style.layer);
      },
    });
  }

  stops(): readonly Point[] {
    return [...this.points.slice(0, 1), ...snapPoints(this.session)];
  }
}
