import { Problem } from "../../../files/problem.ts";
import { contentsOf } from "../../../schematic/contents.ts";
import * as arg from "../../arguments.ts";
import { command, type Group } from "../../command.ts";
import { jumpLabelCommand, stopAfter } from "../../groups/pointing.ts";
import type { Session } from "../../session.ts";
import type { Target } from "../../thing.ts";
import { shownInstance } from "../drafts.ts";
import { pinsOnSheet } from "../targets.ts";
import { itemTarget } from "../things.ts";

const next = command({
  name: "next-target",
  help: "Step to the next pin of this sheet, or with a wire in hand the nearest; -1 steps back",
  args: { step: arg.optional(arg.number("Step")) },
  run(session, { step = 1 }) {
    const pins = pinsOnSheet(session);
    const { aimed } = session;
    // From a part that was found by name, Tab goes to its first pin.
    const first = aimed?.pin === undefined && pins.find(({ thing }) => thing?.id === aimed?.id);
    const offered = session.tool?.stops?.().map((at) => ({ at })) ?? [];
    const { pointer } = session.view;
    const stop = stopAfter(offered, pointer, step) ?? (first || stopAfter(pins, pointer, step));
    if (!stop) throw new Problem("The sheet has no pins.");
    session.goTo(stop);
  },
});

/** In order of importance, since those that do not fit on the screen are left out. */
function visibleTargets(session: Session): Target[] {
  const { design, view, tool } = session;
  const instance = shownInstance(session);
  const ofKinds = (...kinds: string[]): Target[] =>
    contentsOf(design, instance.sheetId)
      .filter(({ item }) => kinds.includes(item.kind))
      .map((entry) => itemTarget(design, instance, entry));
  const others = tool ? ofKinds("label", "junction") : ofKinds("label", "note", "table", "wire");
  const all = [...(tool ? [] : ofKinds("gate", "block")), ...pinsOnSheet(session), ...others];
  return all.filter((target) => view.sees(target.at));
}

const label = jumpLabelCommand(
  "Label the parts, pins, labels and wires in view with letters, and jump to the one typed",
  visibleTargets,
);

const tag = command({
  name: "tag",
  help: "Remember the pointer's place under a letter, which Jump then takes",
  args: { letter: arg.oneOf("Tag", ["a", "b", "c", "d", "e", "f", "g", "h"]) },
  run(session, { letter }) {
    session.desk.tags.set(letter.toUpperCase(), {
      at: session.view.pointer,
      path: shownInstance(session).path,
    });
    session.say(`Jump to ${letter.toUpperCase()} comes back here.`);
  },
});

const fit = command({
  name: "zoom-fit",
  help: "Show all that is on the sheet",
  popUp: { label: "Show all" },
  run: (session) => session.desk.fit(session.design, shownInstance(session)),
});

const reading = command({
  name: "zoom-reading",
  help: "Zoom so that pins are one text row apart, centred on the pointer",
  run: ({ desk }) => desk.view.zoomToRead(),
});

export const sheetPointing: Group = {
  title: "Pointing on sheets",
  side: "sheet",
  commands: [next, label, tag, fit, reading],
};
