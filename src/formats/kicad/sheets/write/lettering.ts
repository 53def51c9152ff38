import { type ShownAttribute, TEXT_SIZE } from "../../../../design/sheets.ts";
import type { Lettering } from "../../../../geometry/font/lettering.ts";
import type { Point } from "../../../../geometry/point.ts";
import { type Length, normalAngle } from "../../../../geometry/units.ts";
import { textLength } from "../../../../schematic/running-text.ts";
import { type Atom, type List, list } from "../../../sexpr/tree.ts";
import { lengthAtom, lengthNode, quote } from "../../atoms.ts";
import { literally } from "../../spelling.ts";
import { group } from "../../write/merge.ts";
import { fieldAsDrawn } from "../field-frame.ts";
import { SHEET_STEP } from "../vocabulary.ts";

export type Style = Partial<Omit<ShownAttribute, "name" | "at" | "angle">>;

export function stepAtom(length: Length): Atom {
  return lengthAtom(Math.round(length / SHEET_STEP) * SHEET_STEP + 0);
}

export function placeNode(name: string, { x, y }: Point, angle?: number): List {
  return list(name, stepAtom(x), stepAtom(y), angle !== undefined && String(angle));
}

export function textAtom(text: string): Atom {
  return quote(literally(text));
}

/** A slash in a net's name would be taken for a step in its path. */
export function netAtom(name: string): Atom {
  return quote(literally(name).replaceAll("/", "{slash}"));
}

export function effectsNode(style: Style = {}): List {
  const { size = { x: TEXT_SIZE, y: TEXT_SIZE }, thickness, italic, bold } = style;
  const font = list(
    "font",
    list("size", stepAtom(size.y), stepAtom(size.x)),
    lengthNode("thickness", thickness || undefined),
    bold && "bold",
    italic && "italic",
  );
  const justify = group("justify", style.horizontal, style.vertical);
  return list("effects", font, justify, style.hidden && "hide");
}

/** At 0 or 90 degrees, which is all that KiCad draws, and over the same ground. */
export function readable<Text extends Omit<Lettering, "text">>(text: Text): Text {
  const angle = normalAngle(Math.round(text.angle / 90) * 90);
  const turned = fieldAsDrawn({ ...text, name: "", angle }, { at: text.at, angle: 0 });
  return { ...text, angle: turned.angle, horizontal: turned.horizontal, vertical: turned.vertical };
}

export function propertyNode(
  name: string,
  value: string,
  id: number,
  place: Style & Pick<Lettering, "at" | "angle">,
): List {
  const at = placeNode("at", place.at, place.angle);
  return list(
    "property",
    quote(name),
    textAtom(value),
    list("id", String(id)),
    at,
    effectsNode(place),
  );
}

/** With line ends where it would wrap, since KiCad 6 has no text boxes. */
export function wrapped({ text, wrapWidth, size }: Lettering): string {
  if (wrapWidth === undefined) return text;
  const lines: string[] = [];
  for (const [first = "", ...words] of text.split("\n").map((line) => line.split(" "))) {
    let line = first;
    for (const word of words) {
      const fits = textLength(`${line} ${word}`, size.x) <= wrapWidth;
      if (!fits) lines.push(line);
      line = fits ? `${line} ${word}` : word;
    }
    lines.push(line);
  }
  return lines.join("\n");
}
