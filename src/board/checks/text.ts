import type { Finding } from "../../design/finding.ts";
import { textShapes } from "../../geometry/font/text-shapes.ts";
import { memo } from "../../geometry/memo.ts";
import type { Copper } from "../copper.ts";
import { DOUBTFUL } from "../finding.ts";

type Judge = (view: (item: Copper) => Copper) => Finding[];

/** How far a stroke of KiCad's font may lie from ours, as a part of the text's height. */
export const FONT_DOUBT = 0.25;

/**
 * Judges copper among which there may be text: by its strokes, not its box. A board may have been
 * laid out round the strokes of another font, so a near miss is only a warning. A touch never is.
 */
export function judgeByInk(items: readonly Copper[], judge: Judge): Finding[] {
  const byBox = judge((item) => item);
  if (byBox.length === 0 || !items.some((item) => item.text)) return byBox;
  const doubt = FONT_DOUBT * Math.max(...items.map(({ text }) => text?.size.y ?? 0));
  return judge(inkOf).map((finding) => {
    const { actual = 0, needed = 0 } = finding;
    return actual > 0 && needed - actual <= doubt ? { ...finding, ...DOUBTFUL } : finding;
  });
}

const inkOf = memo((item: Copper): Copper => {
  const { text } = item;
  if (!text || text.knockout) return item;
  return { ...item, shapes: new Map([[text.layer, textShapes(text)]]) };
});
