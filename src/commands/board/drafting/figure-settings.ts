import { checkForm, checkStyle, type Style } from "../../../board/drafting/figures.ts";
import type { Graphic } from "../../../design/artwork.ts";
import { isCopper } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import { add, distance, type Point, subtract } from "../../../geometry/point.ts";
import type { Contour, Corner, Form } from "../../../geometry/sketch.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import type { Session } from "../../session.ts";
import type { Setting, Settings } from "../copper/setting.ts";
import { layerRow, lengthRow, pointRows, row, switchRow, wordRow } from "./rows.ts";

const DASHES = ["solid", "dash", "dot", "dash-dot", "dash-dot-dot"] as const;

function styleRows<Drawn extends Style>(isClosed: boolean): Setting<Drawn>[] {
  const rows: Setting<Style>[] = [
    layerRow<Style>((style, layer) => ({
      ...style,
      layer,
      ...(!isCopper(layer) && { net: undefined }),
    })),
    lengthRow<Style>(
      "Pen",
      ({ width }) => width,
      (width) => ({ width }),
    ),
    ...(isClosed
      ? [
          switchRow<Style>(
            "Filled",
            ({ filled }) => filled,
            (filled) => ({ filled }),
          ),
        ]
      : []),
    wordRow(
      "Line",
      DASHES,
      (style: Style) => style.dash ?? "solid",
      (word) => ({ dash: word === "solid" ? undefined : word }),
    ),
    row(
      "Net",
      (label, style: Style) => arg.netOrNone(label, style.net ?? ""),
      (net) => ({ net: net || undefined }),
    ),
  ];
  return rows.map((each) => ({
    ...each,
    apply: (drawn, text, session) => ({ ...drawn, ...each.apply(drawn, text, session) }),
  }));
}

/** For a figure that is still to be drawn. */
export function styleSettings(isClosed: boolean): Settings<Style> {
  return { rows: styleRows(isClosed), check: checkStyle };
}

export function graphicSettings({ form }: Graphic): Settings<Graphic> {
  const isClosed = form.kind === "rect" || form.kind === "circle" || form.kind === "polygon";
  return {
    rows: [...styleRows<Graphic>(isClosed), ...formRows(form)],
    check(graphic) {
      checkStyle(graphic);
      if (graphic.form !== form) checkForm(graphic.form);
    },
  };
}

type FormOf<Kind extends Form["kind"]> = Extract<Form, { kind: Kind }>;

/** Rows of a form, as rows of the graphic that has it. */
function within<Own extends Form>(...rows: Setting<Own>[]): Setting<Graphic>[] {
  return rows.map(({ name, argument, apply }) => ({
    name,
    argument: ({ form }) => argument(form as Own),
    apply: (graphic, text, session) => ({
      ...graphic,
      form: apply(graphic.form as Own, text, session),
    }),
  }));
}

function pointOfForm<Key extends string>(label: string, key: Key): Setting<Graphic>[] {
  type Own = Form & Readonly<Record<Key, Point>>;
  return within(
    ...pointRows<Own>(
      label,
      (form) => form[key],
      (point, form) => ({ ...form, [key]: point }),
    ),
  );
}

function formRows({ kind }: Form): Setting<Graphic>[] {
  const [start, end] = [pointOfForm("Start", "start"), pointOfForm("End", "end")];
  switch (kind) {
    case "line":
    case "curve":
      return [...start, ...end];
    case "arc":
      return [...start, ...pointOfForm("Through", "mid"), ...end];
    case "rect":
      return [...start, ...end, ...within(cornerRadiusRow())];
    case "circle":
      return within(...circleRows());
    case "polygon":
      return within(row("Corners", cornersArgument, (corners) => ({ corners })));
  }
}

function cornerRadiusRow(): Setting<FormOf<"rect">> {
  return lengthRow<FormOf<"rect">>(
    "Radius",
    ({ cornerRadius = 0 }) => cornerRadius,
    (radius) => ({ cornerRadius: radius || undefined }),
  );
}

function circleRows(): Setting<FormOf<"circle">>[] {
  return [
    ...pointRows<FormOf<"circle">>(
      "Centre",
      ({ center }) => center,
      (center, circle) => ({ center, end: add(center, subtract(circle.end, circle.center)) }),
    ),
    lengthRow<FormOf<"circle">>(
      "Radius",
      ({ center, end }) => Math.round(distance(center, end)),
      (radius, { center }) => ({ end: add(center, { x: radius, y: 0 }) }),
    ),
  ];
}

/** `X,Y` for each corner, or `X,Y,X,Y` where an arc through the second point follows. */
function cornersArgument(label: string, { corners }: FormOf<"polygon">): Argument<Contour> {
  const spell = (point: Point, session: Session): string =>
    (["x", "y"] as const)
      .map((axis) => arg.position(label, axis, () => point[axis]).initial?.(session) ?? "")
      .map((text) => text.replace(session.view.unit, ""))
      .join(",");
  const read = (word: string, session: Session): Corner => {
    const [x, y, midX, midY, more] = word
      .split(",")
      .map((text, index) => arg.position(label, index % 2 ? "y" : "x").parse(text, session));
    if (x !== undefined && y !== undefined && more === undefined) {
      if (midX === undefined) return { x, y };
      if (midY !== undefined) return { x, y, mid: { x: midX, y: midY } };
    }
    throw new Problem(`${label}: "${word}" is not X,Y. Spaces go between the corners.`);
  };
  return {
    label,
    initial: (session) =>
      corners
        .map((corner) =>
          [corner, corner.mid ?? []]
            .flat()
            .map((point) => spell(point, session))
            .join(","),
        )
        .join(" "),
    parse: (typed, session) => (typed.match(/\S+/g) ?? []).map((word) => read(word, session)),
  };
}
