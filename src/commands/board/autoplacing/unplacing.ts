import { waits } from "../../../board/blocks/records.ts";
import { Problem } from "../../../files/problem.ts";
import { unplace } from "../../../place/unplace.ts";
import { command } from "../../command.ts";
import { count } from "../../describe.ts";
import { occupied } from "../../groups/routing.ts";
import { partsMeant } from "../autorouting/scopes.ts";
import { listed, sentences } from "../blocks/selection.ts";
import { partsArgument } from "../parts/choosing.ts";
import { referencesOf, unlockedAmong } from "./choosing.ts";
import { routingLiftedBy } from "./placing.ts";
import { mayLift } from "./running.ts";
import { routingText } from "./summary.ts";

export const unplacing = command({
  name: "unplace",
  help: "Send parts back to wait beside the board, and lift the routing on their pads",
  args: {
    parts: {
      ...partsArgument("Unplace parts"),
      initial: (session) => referencesOf(session.design, partsMeant(session) ?? []).join(","),
    },
  },
  unless: occupied,
  async run(session, { parts }) {
    const { design } = session;
    const placed = parts.filter((id) => !waits(design, { table: "parts", id }));
    if (placed.length === 0) throw new Problem("Those parts wait already.");
    const free = unlockedAmong(design, placed);
    const changes = unplace(design, free);
    if (!(await mayLift(session, changes))) return;
    session.commit(`unplace ${count(free.length, "part")}`, changes);
    const routing = routingText(routingLiftedBy(changes));
    const locked = placed.length - free.length;
    session.say(
      sentences(
        `Back beside the board: ${listed(referencesOf(design, free))}.`,
        routing && `Lifted ${routing}.`,
        locked > 0 ? `Left ${count(locked, "locked part")}.` : "",
      ),
    );
  },
});
