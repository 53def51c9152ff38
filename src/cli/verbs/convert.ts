import { type OutputFlags, read, type SessionFlags, writerFor } from "../designs.ts";

export async function convert(input: string, flags: OutputFlags & SessionFlags): Promise<void> {
  const write = writerFor(flags);
  const { design, sources } = await read(input, flags);
  await write(design, sources);
}
