import type { Text } from "../../../design/artwork.ts";
import type { Part } from "../../../design/parts.ts";
import { ORIGIN } from "../../../geometry/point.ts";
import { mm } from "../../../geometry/units.ts";
import { type List, list } from "../../sexpr/tree.ts";
import { quote } from "../atoms.ts";
import { asObject } from "../residue.ts";
import { NET_NAME, PART_TEXT, spell, variable } from "../spelling.ts";
import { fieldVariable } from "../vocabulary.ts";
import type { Target } from "./target.ts";
import { type Setting, spelledText, textNode } from "./texts.ts";

/** For a field that the file must place, but that no text of the part shows. */
const UNSHOWN: Text = {
  text: "",
  at: ORIGIN,
  angle: 0,
  size: { x: mm(1), y: mm(1) },
  thickness: mm(0.15),
  layer: "F.Fab",
  hidden: true,
  upright: true,
};

/** A part's reference, value and other fields, and then its other texts. */
export function labelNodes(
  part: Part,
  texts: readonly Text[],
  target: Target,
  setting: Setting,
): List[] {
  const main = { Reference: part.reference, Value: part.value };
  const spellings = asObject(target.kept(part).spellings);
  const unused = new Set(texts);
  const fields = Object.entries({ ...main, ...part.fields, ...main }).flatMap(([name, value]) => {
    const content = quote(spell(NET_NAME, value, target.version, spellings[name]));
    if (!Object.hasOwn(main, name) && !target.has("placedFields")) {
      const allowed = target.allows("footprintProperties", "a part's further fields");
      return allowed ? list("property", quote(name), content) : [];
    }
    const text = textShowing(name, texts, target) ?? UNSHOWN;
    unused.delete(text);
    const placed = setting.frame.textToFile(text);
    return target.has("placedFields")
      ? textNode("property", [quote(name), content], placed, target, setting)
      : partTextNode(name.toLowerCase(), content, placed, target, setting);
  });
  const others = [...unused].map((text) => {
    const content = spelledText(text, PART_TEXT, target);
    return partTextNode("user", content, setting.frame.textToFile(text), target, setting);
  });
  return [...fields, ...others];
}

/** The text that was the field in KiCad, or failing that the first that shows just the field. */
function textShowing(field: string, texts: readonly Text[], target: Target): Text | undefined {
  const showing = texts.filter(({ text }) => text === variable(fieldVariable(field)));
  return showing.find((text) => target.kept(text).field === field) ?? showing[0];
}

function partTextNode(type: string, content: string, text: Text, target: Target, setting: Setting) {
  const locking = target.locking(text.locked && target.has("lockedPartTexts"));
  return textNode("fp_text", [type, locking.before, content, locking.after], text, target, setting);
}
