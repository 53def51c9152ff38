import { Problem } from "../../../files/problem.ts";
import { command, type Group } from "../../command.ts";
import { summaryOf } from "../../findings.ts";
import { occupied } from "../../groups/routing.ts";
import { filterArgument } from "./filter.ts";
import { browse } from "./list.ts";
import { standingFindings } from "./standing.ts";
import { waiveAll } from "./waivers.ts";

const findings = command({
  name: "findings",
  help: "List the findings of some rules, nets or layers, or of the block: `clearance GND F.Cu`",
  args: { filter: filterArgument },
  unless: occupied,
  async run(session, { filter }) {
    const found = standingFindings(session).filter(filter.holds);
    const title = `${filter.typed || "all"}: ${summaryOf(found)}`;
    if (found.length === 0) session.say(`Checked ${title}.`);
    else await browse(session, title, found);
  },
});

const waiveEvery = command({
  name: "waive-every",
  help: "Accept all that `findings` would list for the same words, but the opens",
  args: { filter: filterArgument },
  unless: occupied,
  run(session, { filter }) {
    if (filter.typed === "") throw new Problem("Name a rule, net or layer, or say all.");
    const found = standingFindings(session).filter(filter.holds);
    if (found.length === 0) throw new Problem(`Nothing is found for "${filter.typed}".`);
    waiveAll(session, found);
  },
});

export const checksGroups: readonly Group[] = [
  { title: "Findings on the board", side: "board", commands: [findings, waiveEvery] },
];
