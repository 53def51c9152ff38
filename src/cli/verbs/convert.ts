import { readText } from "../../files/read.ts";
import type { Reading } from "../../formats/format.ts";
import { openDesign } from "../../formats/index.ts";
import { type OutputFlags, read, writerFor } from "../designs.ts";
import { warn } from "../report.ts";

interface ConvertFlags extends OutputFlags {
  /** The design that a session belongs to. */
  readonly design?: string;
}

export async function convert(input: string, flags: ConvertFlags): Promise<void> {
  const write = writerFor(flags);
  const { design, sources } = await (flags.design === undefined
    ? read(input)
    : readInto(input, flags.design));
  await write(design, sources);
}

async function readInto(session: string, design: string): Promise<Reading> {
  const { readSession } = await import("../../formats/specctra/session/read.ts");
  const reading = await readSession(readText(session), session, openDesign, design);
  warn(...reading.notes);
  return reading;
}
