import { fillPours } from "../../board/pours/fill.ts";
import { count } from "../../commands/describe.ts";
import { applyChanges } from "../../design/change.ts";
import { needOutline, type OutputFlags, read, writerFor } from "../designs.ts";
import { print } from "../report.ts";

export async function fill(input: string, flags: OutputFlags): Promise<void> {
  const write = writerFor(flags);
  const opened = await read(input);
  const { design, sources } = opened;
  needOutline(opened, { optional: true });
  await write(applyChanges(design, await fillPours(design, "all")), sources);
  print(`Filled ${count(design.pours.size, "pour")}.`);
}
