import { addAnnotation } from "../../../board/drafting/annotations.ts";
import { figureOf, measuredLength, withBarAt } from "../../../board/drafting/dimension.ts";
import { type Dimension, NUMBER_MARK, UNIT_MARK } from "../../../design/annotations.ts";
import { applyChanges } from "../../../design/change.ts";
import { Problem } from "../../../files/problem.ts";
import { sweepOf } from "../../../geometry/arc.ts";
import { gap } from "../../../geometry/distance.ts";
import { add, type Point, round } from "../../../geometry/point.ts";
import { dot, type Shape } from "../../../geometry/shape.ts";
import { sketchShapes } from "../../../geometry/sketch.ts";
import { mm } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import type { Thing } from "../../thing.ts";
import { padOf } from "../../things.ts";
import type { Preview } from "../../tool.ts";
import {
  dimensionSettings,
  dimensionStyle,
  type Measure,
  measureOf,
  measuring,
} from "./dimension-settings.ts";
import { annotationLayer } from "./rows.ts";
import { snapPoints } from "./snaps.ts";
import { type DraftingTool, Memory, reveal, type Subject, subject } from "./subject.ts";

const HINTS = {
  length: ["Mark one end.", "Mark the other end.", "Mark where the bar goes."],
  round: ["Mark an arc, a hole or a centre.", "Mark the rim.", "Mark where the figure goes."],
} as const;

const memory = new Memory<Dimension>();

function usualDimension({ view: { unit, pointer } }: Session): Dimension {
  return {
    kind: "dimension",
    measure: "length",
    start: pointer,
    end: pointer,
    bar: pointer,
    layer: "User.Drawings",
    width: mm(0.15),
    textSize: mm(1.5),
    textPen: mm(0.2),
    unit,
    digits: unit === "mm" ? 2 : 3,
    format: `${NUMBER_MARK} ${UNIT_MARK}`,
    ends: "inside",
    arrowLength: mm(1.27),
    gap: mm(0.5),
    overshoot: mm(0.6),
  };
}

/** Takes what is measured, and then where the figure goes. */
export class DimensionTool implements DraftingTool {
  readonly name = "sketch";
  private style: Dimension;

  constructor(
    private readonly session: Session,
    measure: Measure,
    private points: Point[] = [],
  ) {
    const last = memory.recall(session) ?? usualDimension(session);
    this.style = { ...last, ...measuring(measure), layer: annotationLayer(session, last.layer) };
    reveal(session, this.style.layer);
  }

  subject(): Subject {
    const { session } = this;
    const store = (style: Dimension): void => {
      this.style = style;
      memory.keep(session, style);
      reveal(session, style.layer);
    };
    return subject(session, {
      title: "dimension",
      settings: dimensionStyle(),
      value: this.style,
      store,
    });
  }

  accept(): void {
    const { session, points, dimension } = this;
    const { pointer } = session.view;
    if (!dimension) {
      this.points = (this.style.measure !== "length" && circleHere(session)) || [pointer];
      return;
    }
    if (measuredLength(dimension) < 1) {
      throw new Problem(`The ${measureOf(dimension)} dimension between those points would be 0.`);
    }
    if (points.length === 1) points.push(pointer);
    else this.finish();
  }

  finish(): void {
    const { session, dimension } = this;
    if (!dimension) return;
    dimensionSettings(dimension).check(dimension, session);
    session.commit("draw dimension", addAnnotation(session.design, dimension));
    session.say(`Drew a dimension of ${figureOf(dimension)}.`);
    this.points = [];
  }

  back(): boolean {
    return this.points.splice(0).length > 0;
  }

  retract(): boolean {
    return this.points.pop() !== undefined;
  }

  stops(): readonly Point[] {
    return snapPoints(this.session);
  }

  preview(): Preview {
    const { style, dimension, points } = this;
    const { design } = this.session;
    const hint = HINTS[style.measure === "length" ? "length" : "round"][points.length];
    const fields = [`Dimension, ${measureOf(style)}`, dimension && figureOf(dimension), hint];
    const status = fields.filter(Boolean).join("   ");
    if (!dimension || measuredLength(dimension) < 1) return { status };
    return { status, design: applyChanges(design, addAnnotation(design, dimension)) };
  }

  private get dimension(): Dimension | undefined {
    const { pointer } = this.session.view;
    const [start, end = pointer] = this.points;
    return start && withBarAt({ ...this.style, start, end }, pointer);
  }
}

/** The centre and a point on the rim of the arc, circle, hole or via under the pointer. */
function circleHere(session: Session): Point[] | undefined {
  const { pointer, reach } = session.view;
  for (const shape of session.things.flatMap((thing) => roundShapes(session, thing))) {
    if (shape.kind === "dot") return [shape.at, add(shape.at, round({ x: shape.width / 2, y: 0 }))];
    const arc = shape.kind === "arc" && gap(shape, dot(pointer)) <= reach && sweepOf(shape);
    if (arc) return [round(arc.center), round(add(arc.center, { x: arc.radius, y: 0 }))];
  }
  return undefined;
}

function roundShapes({ design }: Session, thing: Thing): readonly Shape[] {
  const { form } = (thing.table === "graphics" && design.graphics.get(thing.id)) || {};
  if (form) return sketchShapes({ form, width: 0 });
  const via = thing.table === "vias" && design.vias.get(thing.id);
  if (via) return [dot(via.at, via.drill)];
  const pad = padOf(design, thing);
  return pad?.hole ? [pad.hole] : (pad?.shapes ?? []);
}
