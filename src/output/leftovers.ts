import { readdirSync } from "node:fs";
import type { OutputFile } from "../files/write.ts";

/** What follows the design's name in a film or drill file, such as `In1_Cu.gbr`. */
const FILM = /^((F|B|In\d+)_\w+\.gbr|(front|in\d+)-(in\d+|back)\.drl)$/;

/** A word on the films of an earlier set that lie among these, as when the board had more layers. */
export function leftoversIn(folder: string, name: string, files: readonly OutputFile[]): string[] {
  const written = new Set(files.map(({ path }) => path));
  const old = readdirSync(folder).filter(
    (file) =>
      file.startsWith(`${name}-`) && FILM.test(file.slice(name.length + 1)) && !written.has(file),
  );
  if (old.length === 0) return [];
  return [
    `The folder also holds files of an earlier set, which the zip lacks: ${old.sort().join(", ")}.`,
  ];
}
