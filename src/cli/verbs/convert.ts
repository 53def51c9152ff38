import { type OutputFlags, read, writerFor } from "../designs.ts";

export async function convert(input: string, flags: OutputFlags): Promise<void> {
  const write = writerFor(flags);
  const { design, sources } = await read(input);
  await write(design, sources);
}
