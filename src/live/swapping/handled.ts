import type { Design } from "../../design/design.ts";
import type { Part } from "../../design/parts.ts";
import { footprintOf } from "../pad-nets.ts";
import { prefixOf } from "../references.ts";

const PREFIX =
  /^(J|JP|P|CN|CON|CONN|X|XS|XP|TB|SJ|TP|SW|S|PB|KEY|LED|LD|DS|DIS|DISP|AFF|RV|VR|POT|BT|BZ|LS|MK|F)$/i;
const WORDS =
  /\bLED|_LED|switch|button|\bSW_|potentiometer|trimmer|encoder|display|segment|LCD|buzzer|sensor|photo|conn|header|jack|terminal|jumper|test.?point/i;

/** Whether people see it, press it or plug into it, so that it matters which one lies where. */
export function isHandled(design: Design, part: Part): boolean {
  const names = `${part.value} ${footprintOf(design, part)?.name ?? ""}`;
  return PREFIX.test(prefixOf(part.reference)) || WORDS.test(names);
}
