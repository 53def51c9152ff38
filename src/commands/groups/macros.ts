import * as arg from "../arguments.ts";
import { type Argument, type Condition, command, type Group } from "../command.ts";
import { count } from "../describe.ts";
import type { Host } from "../host.ts";
import { matching } from "../matching.ts";

const none: Condition = ({ host }) =>
  host.macros.list().length > 0 ? undefined : "There are no macros.";

function macroKey(label: string): Argument<string> {
  return { ...arg.text(label), suggest: ({ host }, typed) => matching(host.macros.list(), typed) };
}

async function chooseMacro(host: Host, title: string): Promise<string | undefined> {
  const choices = host.macros.list();
  return choices[(await host.choose({ title, choices })) ?? -1]?.text;
}

const record = command({
  name: "macro-record",
  help: "Record keys onto a key, such as F5; given again, stop and keep the macro",
  args: { key: arg.optional(arg.text("Key")) },
  async run({ host }, { key }) {
    if (host.macros.recording) host.macros.stop();
    else await host.macros.record(key);
  },
});

const list = command({
  name: "macro-list",
  help: "List the macros, and run the one chosen",
  unless: none,
  async run({ host }) {
    const key = await chooseMacro(host, "Run which macro");
    if (key !== undefined) host.macros.run(key);
  },
});

const run = command({
  name: "macro-run",
  help: "Replay the macro of a key from where the pointer is, as one undo step",
  args: { key: macroKey("Run the macro on") },
  unless: none,
  run: ({ host }, { key }) => host.macros.run(key),
});

const erase = command({
  name: "macro-delete",
  help: "Take a macro off its key",
  args: { key: arg.optional(macroKey("Delete the macro on")) },
  unless: none,
  async run(session, values) {
    const key = values.key ?? (await chooseMacro(session.host, "Delete which macro"));
    if (key === undefined) return;
    session.host.macros.delete(key);
    session.say(`Deleted the macro on ${key}.`);
  },
});

const read = command({
  name: "macro-read",
  help: "Add the macros of a .mac file",
  args: { file: arg.path("Read macros from") },
  run: (session, { file }) =>
    session.say(`Read ${count(session.host.macros.read(file), "macro")}.`),
});

const write = command({
  name: "macro-write",
  help: "Write all macros to a .mac file, keeping any old one as .bak",
  args: { file: arg.path("Write macros to", () => "macros.mac") },
  unless: none,
  run: (session, { file }) =>
    session.say(`Wrote ${count(session.host.macros.write(file), "macro")} to ${file}.`),
});

export const macros: Group = { title: "Macros", commands: [record, list, run, erase, read, write] };
