import type { Design, Id } from "../design/design.ts";
import type { OutputFile } from "../files/write.ts";

export interface Reading {
  readonly design: Design;
  /** What could not be carried over, one sentence each. */
  readonly notes: readonly string[];
  /** Every file that was read, so that none is overwritten unasked. */
  readonly sources: readonly string[];
  /** The sheet that the file holds, where that is only one of the design's files. */
  readonly sheet?: Id;
  /** The file that the design is named after, where that is another than was asked for. */
  readonly path?: string;
}

export interface Writing {
  /** The file that was asked for, then any that must go with it. */
  readonly files: readonly OutputFile[];
  readonly notes: readonly string[];
}

export interface Format {
  /** What `--to` takes. */
  readonly name: string;
  readonly title: string;
  /** With its dot. */
  readonly extension: string;
  /** Judges quickly by content, and by the name only where that leaves doubt. */
  recognises(text: string, path: string): boolean;
  /** With `open`, a file that is only part of a design gets the rest. */
  read(text: string, path: string, open: (path: string) => Promise<Reading>): Promise<Reading>;
  write(design: Design, path: string): Promise<Writing>;
}
