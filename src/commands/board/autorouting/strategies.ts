import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { userPath } from "../../../files/installation.ts";
import { orProblem, Problem } from "../../../files/problem.ts";
import { readText } from "../../../files/read.ts";
import { writeFolder } from "../../../files/write.ts";
import { listStrategies, loadStrategy } from "../../../route/strategies/shelf.ts";
import { DEFAULT_STRATEGY, type Strategy } from "../../../route/strategies/strategy.ts";
import * as arg from "../../arguments.ts";
import { type Argument, command } from "../../command.ts";
import { occupied } from "../../groups/routing.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { changeSettings, settingsOf } from "./settings.ts";
import { passesText } from "./summary.ts";

function chosenName(session: Session): string {
  return settingsOf(session).strategy ?? DEFAULT_STRATEGY;
}

/** Gives the name of one on the shelf, or else a path that holds from any folder. */
function strategyArgument(label: string): Argument<string> {
  const base = arg.path(label, chosenName);
  return {
    ...base,
    suggest: (_, typed) =>
      matching(
        listStrategies().map(({ name, summary }) => ({ text: name, detail: summary })),
        typed,
      ),
    parse(typed, session) {
      const given = base.parse(typed, session);
      loadStrategy(given);
      return (
        listStrategies().find(({ name }) => name === given.toLowerCase())?.name ?? resolve(given)
      );
    },
  };
}

async function pickStrategy(session: Session): Promise<string | undefined> {
  const current = chosenName(session);
  const shelved = listStrategies();
  const isShelved = shelved.some(({ name }) => name === current);
  const rows = isShelved ? shelved : [...shelved, { name: current, summary: "", path: current }];
  const notes = rows.map(({ path }) => {
    const read = orProblem(() => loadStrategy(path));
    return read instanceof Problem ? [read.message] : [read.summary, `Passes: ${passesText(read)}`];
  });
  const index = await session.host.choose({
    title: "Strategy",
    choices: rows.map(({ name, summary }) => ({ text: name, detail: summary })),
    selected: rows.findIndex(({ name }) => name === current),
    explain: (row) => notes[row] ?? [],
  });
  return rows[index ?? -1]?.name;
}

function use(session: Session, name: string): Strategy {
  const strategy = loadStrategy(name);
  changeSettings(session, "strategy", { strategy: name === DEFAULT_STRATEGY ? undefined : name });
  return strategy;
}

const choose = command({
  name: "autoroute-strategy",
  help: "Choose the autorouter's strategy for this design, from a list or by its name or file",
  unless: occupied,
  args: { strategy: arg.optional(strategyArgument("Strategy")) },
  async run(session, values) {
    const name = values.strategy ?? (await pickStrategy(session));
    if (name === undefined) return;
    const strategy = use(session, name);
    session.say(`The strategy is ${strategy.name}: ${passesText(strategy)}.`);
  },
});

const FOLDER = "strategies";

const newName: Argument<string> = {
  label: "Name of the copy",
  parse(typed) {
    const name = typed.trim().toLowerCase();
    if (!/^[a-z\d][\w-]{0,39}$/.test(name))
      throw new Problem("A strategy's name is up to 40 letters, digits and dashes.");
    if (existsSync(userPath(FOLDER, `${name}.toml`)))
      throw new Problem(`You have a strategy called ${name} already.`);
    return name;
  },
};

const copy = command({
  name: "autoroute-copy-strategy",
  help: "Copy the design's strategy to a file of your own, to edit, and choose that",
  unless: occupied,
  args: { name: newName },
  run(session, { name }) {
    const original = chosenName(session);
    const source = listStrategies().find((each) => each.name === original)?.path ?? original;
    writeFolder(userPath(FOLDER), [{ path: `${name}.toml`, content: readText(source) }]);
    use(session, name);
    session.say(`Edit ${userPath(FOLDER, `${name}.toml`)}; each run reads it afresh.`);
  },
});

export const strategyCommands = [choose, copy];
