import { Problem } from "../../../files/problem.ts";
import { type Point, samePoint, turn } from "../../../geometry/point.ts";
import type { Form } from "../../../geometry/sketch.ts";
import type { Draft } from "../../../schematic/edit/draft.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { editSheet, newDraft, previewOf } from "../drafts.ts";

export const FIGURES = ["line", "dashed", "rectangle", "circle", "arc", "polygon"] as const;
export type Figure = (typeof FIGURES)[number];

const HINTS: Readonly<Record<Figure, string>> = {
  line: "Mark each corner.",
  dashed: "Mark each corner.",
  rectangle: "Mark two opposite corners.",
  circle: "Mark the centre, then the rim.",
  arc: "Mark one end, a point on it, and the other end.",
  polygon: "Mark each corner, then the first again.",
};

/** How many points make a figure. The others go on until they are ended. */
const NEEDED: Partial<Record<Figure, number>> = { rectangle: 2, circle: 2, arc: 3 };

/** What figures are drawn on. */
export interface Slate {
  draw(label: string, forms: readonly Form[]): void;
  preview(status: string, forms: readonly Form[]): Preview;
}

function sheetSlate(session: Session, figure: Figure): Slate {
  const dash = figure === "dashed" ? "dash" : undefined;
  const add = (draft: Draft, forms: readonly Form[]): string[] =>
    forms.map((form) => draft.add({ kind: "drawing", form, width: 0, dash }));
  return {
    draw: (label, forms) => editSheet(session, label, (draft) => add(draft, forms)),
    preview(status, forms) {
      const draft = newDraft(session);
      return previewOf(session, status, draft, add(draft, forms));
    },
  };
}

/** Draws graphics that mean nothing electrically. */
export class ShapeTool implements Tool {
  readonly name: Tool["name"] = "shape";
  protected points: Point[] = [];

  constructor(
    protected readonly session: Session,
    protected readonly figure: Figure,
    private readonly slate = sheetSlate(session, figure),
  ) {}

  accept(): void {
    const points = this.withPointer();
    // The last point is not kept, so that a figure which is refused can be tried again.
    if (points.length >= (NEEDED[this.figure] ?? Infinity) || this.isClosing()) this.finish();
    else this.points = points;
  }

  finish(): void {
    if (this.points.length === 0) return;
    const forms = this.forms();
    const isFlat = this.figure === "polygon" && forms[0]?.kind !== "polygon";
    if (forms.length === 0 || isFlat) throw new Problem(HINTS[this.figure]);
    this.slate.draw(`draw ${this.figure}`, forms);
    this.points = [];
  }

  back(): boolean {
    return this.points.splice(0).length > 0;
  }

  retract(): boolean {
    return this.points.pop() !== undefined;
  }

  preview(): Preview {
    return this.slate.preview(`Draw ${this.figure}   ${HINTS[this.figure]}`, this.forms());
  }

  private isClosing(): boolean {
    const [first, , third] = this.points;
    const isBack = first && third && samePoint(first, this.session.view.pointer);
    return this.figure === "polygon" && isBack === true;
  }

  private withPointer(): Point[] {
    const { pointer } = this.session.view;
    const last = this.points.at(-1);
    return last && samePoint(last, pointer) ? this.points : [...this.points, pointer];
  }

  private forms(): Form[] {
    const points = this.withPointer();
    const [start, second, third] = points;
    if (!start || !second) return [];
    if (this.figure === "rectangle") return [{ kind: "rect", start, end: second }];
    if (this.figure === "circle") return [{ kind: "circle", center: start, end: second }];
    if (this.figure === "arc" && third && turn(start, second, third) !== 0) {
      return [{ kind: "arc", start, mid: second, end: third }];
    }
    if (this.figure === "polygon" && points.some((point) => turn(start, second, point) !== 0)) {
      return [{ kind: "polygon", corners: this.isClosing() ? this.points : points }];
    }
    return points
      .slice(1)
      .map((end, index) => ({ kind: "line", start: points[index] ?? end, end }));
  }
}
