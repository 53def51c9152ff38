// A KiCad board says a little of its schematic, which its parts keep among their imported data.
import { type Imported, isObject, type Json } from "../../design/foreign.ts";
import { PIN_TYPES, type PinType } from "../../design/part-types.ts";

export function keptPin(part: Imported, key: string): { name: string; type: PinType | undefined } {
  const text = keptText(part, "pads", key);
  const type = /\(pintype "?(\w+)/.exec(text)?.[1];
  return {
    name: /\(pinfunction "?([^")]*)/.exec(text)?.[1] ?? "",
    type: PIN_TYPES.find((each) => each === type),
  };
}

/** Names the use of a sheet that a part is on. Undefined on the top sheet. */
export function keptSheet(part: Imported): string | undefined {
  return /\(path "?(\/[^\s")]+)\/[^\s"/)]+/.exec(keptText(part))?.[1];
}

function keptText({ foreign }: Imported, ...within: string[]): string {
  const kept = ["kicad", ...within, "rest"].reduce<Json | undefined>(
    (value, name) => (isObject(value) ? value[name] : undefined),
    foreign,
  );
  return typeof kept === "string" ? kept : "";
}
