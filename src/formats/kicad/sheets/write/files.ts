import type { Design } from "../../../../design/design.ts";
import { problemAt } from "../../../../files/problem.ts";
import type { Writing } from "../../../format.ts";

export function writeSheets(_design: Design, path: string): Writing {
  throw problemAt(path, undefined, "KiCad schematics cannot be written yet");
}
