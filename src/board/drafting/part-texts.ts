import type { Text } from "../../design/artwork.ts";
import { type Change, put } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { flipLayer } from "../../design/layers.ts";
import type { Part } from "../../design/parts.ts";
import { samePoint } from "../../geometry/point.ts";
import { untransformPoint } from "../../geometry/transform.ts";
import { normalAngle } from "../../geometry/units.ts";
import { placedPart } from "../placed-part.ts";

/** What a part's text is for: `reference`, `value`, a field's name or else just `text`. */
export function roleOf({ text }: Pick<Text, "text">): string {
  return /^\$\{([^}]+)\}$/.exec(text)?.[1]?.toLowerCase() ?? "text";
}

/** A part's text in the board's coordinates and layers. */
export function partText(design: Design, id: Id, index: number): Text | undefined {
  return placedPart(design, id)?.texts[index];
}

/** The part with one of its texts as it is to lie on the board. An index past the last adds it. */
export function withPartText(design: Design, id: Id, index: number, text: Text): Part | undefined {
  const placed = placedPart(design, id);
  if (!placed) return undefined;
  const { part, transform } = placed;
  const [own, lying] = [part.texts[index], placed.texts[index]];
  const angle = text.angle - transform.angle;
  const isUpsideDown = text.angle > 90 && text.angle <= 270;
  // What is left alone is not taken there and back, which would round it.
  const stays = own && lying && samePoint(lying.at, text.at);
  const local: Text = {
    ...text,
    at: stays ? own.at : untransformPoint(transform, text.at),
    angle:
      own && lying?.angle === text.angle
        ? own.angle
        : normalAngle(transform.mirrored ? 180 - angle : angle),
    layer: transform.mirrored ? flipLayer(text.layer, design.setup.copperLayers) : text.layer,
    mirrored: Boolean(text.mirrored) !== Boolean(transform.mirrored) || undefined,
    upright: (text.upright && !isUpsideDown) || undefined,
  };
  return { ...part, texts: part.texts.toSpliced(index, 1, local) };
}

export function putPartText(design: Design, id: Id, index: number, text: Text): Change[] {
  const part = withPartText(design, id, index, text);
  return part ? [put(design, "parts", id, part)] : [];
}
