import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import { type Argument, command } from "../../command.ts";
import { widthArgument } from "../../stacks/arguments.ts";
import { CORNER_STYLES, type CornerStyle, habitsOf, MODES } from "./habits.ts";

const MOST_GUIDES = 64;

const MODE_TALK = {
  walk: "Tracks walk round obstacles.",
  push: "Tracks push other tracks and vias aside.",
  stop: "Tracks stop at obstacles.",
};

const CORNER_TALK: Record<CornerStyle, string> = {
  "45": "Corners are at 45 degrees.",
  "90": "Corners are at 90 degrees.",
  any: "Tracks run at any angle.",
  arc45: "Corners are arcs of 45 degrees.",
  arc90: "Corners are arcs of 90 degrees.",
};

function after<Word>(words: readonly [Word, ...Word[]], word: Word): Word {
  return words[words.indexOf(word) + 1] ?? words[0];
}

function guideCount(label: string, habit: "guides" | "ownGuides"): Argument<number> {
  const base = arg.number(label, ({ view }) => habitsOf(view)[habit]);
  return {
    ...base,
    parse(typed, session) {
      const value = base.parse(typed, session);
      if (Number.isInteger(value) && value >= 0 && value <= MOST_GUIDES) return value;
      throw new Problem(`${label} is a whole number from 0 to ${MOST_GUIDES}.`);
    },
  };
}

function yesOrNo(label: string, habit: "autoNeck" | "removeLoops" | "fixed"): Argument<boolean> {
  const base = arg.oneOf(label, ["yes", "no"], ({ view }) =>
    habitsOf(view)[habit] ? "yes" : "no",
  );
  return { ...base, parse: (typed, session) => base.parse(typed, session) === "yes" };
}

const mode = command({
  name: "route-mode",
  help: "Choose whether tracks in hand walk round obstacles, push them aside or stop at them",
  args: { mode: arg.optional(arg.oneOf("Mode", MODES)) },
  run(session, values) {
    const habits = habitsOf(session.view);
    habits.mode = values.mode ?? after(MODES, habits.mode);
    session.say(MODE_TALK[habits.mode]);
  },
});

const corners = command({
  name: "route-corners",
  help: "Choose corners of 45 or 90 degrees, of any angle, or arcs",
  args: { corners: arg.optional(arg.oneOf("Corners", CORNER_STYLES)) },
  run(session, values) {
    const habits = habitsOf(session.view);
    habits.corners = values.corners ?? after(CORNER_STYLES, habits.corners);
    session.say(CORNER_TALK[habits.corners]);
  },
});

const options = command({
  name: "route-options",
  help: "Set the wide width, the radius of arcs, the guides, necks, loops and locking of new tracks",
  args: {
    wideWidth: widthArgument("Wide width", ({ view }) => habitsOf(view).wideWidth),
    radius: arg.size("Radius of arcs", ({ view }) => habitsOf(view).radius),
    guides: guideCount("Guides to targets", "guides"),
    ownGuides: guideCount("Guides to joined pads", "ownGuides"),
    autoNeck: yesOrNo("Neck at tight pads", "autoNeck"),
    removeLoops: yesOrNo("Remove the old way", "removeLoops"),
    fixed: yesOrNo("Fix new tracks", "fixed"),
  },
  run({ view }, values) {
    Object.assign(habitsOf(view), values);
  },
});

export const habitCommands = [mode, corners, options];
