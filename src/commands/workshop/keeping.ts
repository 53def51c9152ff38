import { Problem } from "../../files/problem.ts";
import { ORIGIN } from "../../geometry/point.ts";
import * as arg from "../arguments.ts";
import { busy, command, type Group } from "../command.ts";
import { jumpLabelCommand, stopAfter } from "../groups/pointing.ts";
import { libraryFileArgument } from "../library/arguments.ts";
import { WORKSHOPS } from "../place.ts";
import type { Session } from "../session.ts";
import { browseFaults } from "./faults.ts";
import { editorOf } from "./item-editor.ts";
import { leaveWithItem } from "./leaving.ts";
import { saveItem, storeItem } from "./saving.ts";
import type { Stop } from "./workshop.ts";

const save = command({
  name: "save",
  help: "Check the item and save it where it came from; a new or shipped one goes to the library mine",
  async run(session) {
    await saveItem(session);
  },
});

const store = command({
  name: "store-item",
  help: "Check the item and write it into one of your libraries",
  args: { library: libraryFileArgument() },
  async run(session, { library }) {
    await storeItem(session, library);
  },
});

const done = command({
  name: "finish-item",
  help: "Save the item and go back; a new part is then in hand, and a new footprint is on its part",
  unless: busy,
  async run(session) {
    if (!session.history.modified || (await saveItem(session))) await leaveWithItem(session);
  },
});

const leave = command({
  name: "leave-item",
  help: "Go back, asking first about unsaved changes to the item",
  run: leaveWithItem,
});

const cancel = command({
  name: "cancel",
  help: "Back out one level; when idle, leave the item's editor",
  async run(session) {
    if (!session.tool) await leaveWithItem(session);
    else if (!session.tool.back()) session.tool = undefined;
  },
});

const check = command({
  name: "check",
  help: "List the item's errors, which stop a save, and its warnings",
  unless: busy,
  async run(session) {
    const faults = editorOf(session).faults(session.design);
    if (faults.length > 0) await browseFaults(session, faults);
    else session.say("Checked: 0 errors, 0 warnings.");
  },
});

function stopsInView(session: Session): Stop[] {
  const here = session.side === "sheet" ? session.instance?.path : undefined;
  return editorOf(session)
    .stops(session.design)
    .filter(({ path }) => path === here);
}

const next = command({
  name: "next-target",
  help: "Step to the next pin or pad; -1 steps back",
  args: { step: arg.optional(arg.number("Step")) },
  run(session, { step = 1 }) {
    const stop = stopAfter(stopsInView(session), session.view.pointer, step);
    if (!stop) throw new Problem(`There are no ${session.side === "sheet" ? "pins" : "pads"} yet.`);
    session.goTo(stop);
  },
});

const label = jumpLabelCommand(
  "Label the pins or pads in view with letters, and jump to the one typed",
  (session) => stopsInView(session).filter(({ at }) => session.view.sees(at)),
);

const fit = command({
  name: "zoom-fit",
  help: "Show the whole item",
  popUp: { label: "Show all", on: ["nothing"] },
  run: (session) => editorOf(session).craft.fit(session),
});

const origin = command({
  name: "set-origin",
  help: "Make the pointer's place the origin, by which the item is held and turned",
  unless: busy,
  run(session) {
    const { craft } = editorOf(session);
    session.commit("set origin", craft.shift(session, session.view.pointer));
    craft.fit(session);
    session.view.point(ORIGIN);
  },
});

export const itemKeeping: Group = {
  title: "In both editors of items",
  workshops: WORKSHOPS,
  commands: [save, store, done, leave, cancel, check, next, label, fit, origin],
};
