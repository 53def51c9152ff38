import { wrongCopper } from "../board/wrong-copper.ts";
import type { Change } from "../design/change.ts";
import { count } from "./describe.ts";
import type { Session } from "./session.ts";

/** Says what was done, and how much copper that has made wrong. */
export function commitAndSay(
  session: Session,
  label: string,
  changes: readonly Change[],
  message: () => string,
): void {
  const before = wrongCopper(session.design).length;
  session.commit(label, changes);
  const marked = wrongCopper(session.design).length - before;
  const warning = marked > 0 ? ` That makes ${count(marked, "piece")} of copper wrong.` : "";
  session.say(message() + warning);
}
