import type { Graphic, Text } from "../../design/artwork.ts";
import type { Design, Id, Ref } from "../../design/design.ts";
import { inIdOrder } from "../../design/difference.ts";
import type { About } from "../../design/settings.ts";
import { type Box, boxCenter } from "../../geometry/box.ts";
import { textBox, textShapes } from "../../geometry/font/text-shapes.ts";
import { memo, memoWith } from "../../geometry/memo.ts";
import { type Shape, shapeBox, shapesBox } from "../../geometry/shape.ts";
import { sketchShapes } from "../../geometry/sketch.ts";
import { boxMark, type Culprit, pointMark } from "../culprits.ts";
import { FACES, type Face } from "../mask.ts";
import { type PlacedPart, placedParts } from "../placed-part.ts";
import { shownText } from "../shown-text.ts";
import { isWaiting } from "../waiting.ts";

/** A text or a drawing on silk or mask. All that a part draws on one layer is one of these. */
export interface Ink {
  readonly face: Face;
  readonly on: "silk" | "mask";
  readonly culprit: Culprit;
  readonly text?: Text;
  readonly box: Box;
  /** Setting a text takes time, and few are near enough to anything to need it. */
  shapes(): readonly Shape[];
}

interface Owner {
  readonly ref: Ref;
  /** Such as " of U3". */
  readonly suffix: string;
}

export const inksOf = memo((design: Design): readonly Ink[] => [
  ...boardInks(design.graphics, design.texts, design.about),
  ...placedParts(design).flatMap((placed) => partInks(placed, design.about)),
]);

const boardInks = memoWith((graphics: Design["graphics"], texts: Design["texts"], about: About) => [
  ...inIdOrder(graphics).flatMap(([id, graphic]) => boardGraphicInks(graphic, id)),
  ...inIdOrder(texts).flatMap(([id, text]) => boardTextInks(shownText(text, about, undefined), id)),
]);

const boardGraphicInks = memoWith((graphic: Graphic, id: Id) =>
  drawnInks([graphic], { ref: { table: "graphics", id }, suffix: "" }),
);

const boardTextInks = memoWith((text: Text, id: Id) =>
  textInks(text, { ref: { table: "texts", id }, suffix: "" }),
);

const partInks = memoWith(({ id, part, graphics, texts }: PlacedPart, about: About): Ink[] => {
  if (isWaiting(part)) return [];
  const owner: Owner = { ref: { table: "parts", id }, suffix: ` of ${part.reference}` };
  return [
    ...drawnInks(graphics, owner),
    ...texts.flatMap((text) => textInks(shownText(text, about, part), owner)),
  ];
});

const SURFACES = FACES.flatMap((face) =>
  (["silk", "mask"] as const).map((on) => ({ face, on, layer: face[on] })),
);

function drawnInks(graphics: readonly Graphic[], { ref, suffix }: Owner): Ink[] {
  return SURFACES.flatMap(({ face, on, layer }) => {
    const shapes = graphics.filter((graphic) => graphic.layer === layer).flatMap(sketchShapes);
    if (shapes.length === 0) return [];
    const box = shapesBox(shapes);
    const name = `graphic${suffix} on ${layer}`;
    const culprit = { name, ref, mark: `graphic ${layer} ${boxMark(box)}`, at: boxCenter(box) };
    return [{ face, on, culprit, box, shapes: () => shapes }];
  });
}

function textInks(text: Text, { ref, suffix }: Owner): Ink[] {
  const surface = SURFACES.find(({ layer }) => layer === text.layer);
  if (!surface || text.hidden || text.text.trim() === "") return [];
  const { at, angle, size, layer } = text;
  const name = `text "${text.text.replaceAll("\n", " ")}"${suffix} on ${layer}`;
  // The words are left out of the mark, as they are often a reference.
  const culprit = { name, ref, mark: `text ${layer} ${pointMark(at)} ${angle} ${size.y}`, at };
  const frame = textBox(text);
  const shapes = (): readonly Shape[] => (text.knockout ? [frame] : textShapes(text));
  return [{ face: surface.face, on: surface.on, culprit, text, box: shapeBox(frame), shapes }];
}
