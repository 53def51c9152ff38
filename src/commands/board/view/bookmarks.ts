import { Problem } from "../../../files/problem.ts";
import { ORIGIN, samePoint, subtract } from "../../../geometry/point.ts";
import { formatLength } from "../../../geometry/units.ts";
import { anyOf, busy, type Condition, command, type Group } from "../../command.ts";
import type { Choice } from "../../host.ts";
import { bookmarksOf, ORIGIN_MARK, originOf } from "../../origin.ts";
import type { Session } from "../../session.ts";
import { knownName, newName, setPreferences, withName } from "./named.ts";

function choicesOf(session: Session): Choice[] {
  const { design, view } = session;
  return bookmarksOf(design).map(({ name, at }) => {
    const { x, y } = subtract(at, originOf(session));
    return { text: name, detail: `${formatLength(x, view.unit)}, ${view.length(y)}` };
  });
}

const noBookmarks: Condition = ({ design }) =>
  bookmarksOf(design).length > 0 ? undefined : "There are no bookmarks.";

const setOrigin = command({
  name: "set-origin",
  help: "Count shown and typed coordinates from the pointer; on the origin, go back to the true zero",
  unless: busy,
  run(session) {
    const { pointer } = session.view;
    const isReset = samePoint(pointer, originOf(session)) || samePoint(pointer, ORIGIN);
    setPreferences(session, "set origin", { origin: isReset ? undefined : pointer });
    session.say(isReset ? "The origin is the true zero again." : "Coordinates count from here.");
  },
});

const bookmark = command({
  name: "bookmark",
  help: "Name the pointer's place, so that Jump can go there",
  args: { name: newName("Bookmark", ({ design }) => design.preferences.bookmarks) },
  unless: busy,
  run(session, { name }) {
    if (name.toLowerCase() === ORIGIN_MARK) throw new Problem("That name is the origin's own.");
    const bookmarks = withName(session.design.preferences.bookmarks, name, session.view.pointer);
    setPreferences(session, `bookmark ${name}`, { bookmarks });
    session.say(`This place is bookmark ${name}.`);
  },
});

const go = command({
  name: "bookmark-jump",
  help: "Go to a bookmark, also one that shares its name with a part or net",
  args: { name: knownName("Go to bookmark", "bookmark", choicesOf) },
  unless: noBookmarks,
  run(session, { name }) {
    const mark = bookmarksOf(session.design).find((each) => each.name === name);
    if (mark) session.goTo({ at: mark.at });
  },
});

const forget = command({
  name: "bookmark-delete",
  help: "Delete a bookmark; deleting the origin goes back to the true zero",
  args: { name: knownName("Delete bookmark", "bookmark", choicesOf) },
  unless: anyOf(busy, noBookmarks),
  run(session, { name }) {
    const bookmarks = withName(session.design.preferences.bookmarks, name);
    const fields = name === ORIGIN_MARK ? { origin: undefined } : { bookmarks };
    setPreferences(session, `delete bookmark ${name}`, fields);
    session.say(`Deleted bookmark ${name}.`);
  },
});

export const bookmarks: Group = {
  title: "Origin and bookmarks",
  side: "board",
  commands: [setOrigin, bookmark, go, forget],
};
