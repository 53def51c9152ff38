import { few } from "../../../files/few.ts";
import { Problem } from "../../../files/problem.ts";
import { type SwapTarget, swapTargets } from "../../../place/swapping/targets.ts";
import * as arg from "../../arguments.ts";
import { type Argument, busy, command } from "../../command.ts";
import { matching } from "../../matching.ts";
import { makeSwap, sourceUnderPointer, targetsOf } from "./swapping.ts";
import { SwapTool } from "./tool.ts";

const MOST_NAMED = 6;

const target: Argument<SwapTarget> = {
  label: "Swap with",
  suggest(session, typed) {
    const source = sourceUnderPointer(session);
    const targets = source ? swapTargets(session.design, source) : [];
    return matching(
      targets.map(({ name, title }) => ({ text: name, detail: title })),
      typed,
    );
  },
  parse(typed, session) {
    const targets = targetsOf(session, sourceUnderPointer(session));
    const isCalled = (name = ""): boolean => name.toUpperCase() === typed.trim().toUpperCase();
    const found =
      targets.find(({ name }) => isCalled(name)) ??
      targets.find((each) => each.counterpart && each.pads.some(({ pad }) => isCalled(pad?.name)));
    if (found) return found;
    const legal = targets.map(({ name }) => name);
    throw new Problem(`It swaps with ${few(legal, MOST_NAMED)}, not with "${typed}".`);
  },
};

export const swapByHand = command({
  name: "swap",
  help: "Mark the pins, gates and like parts that the pad under the pointer may swap with, or name one",
  args: { target: arg.optional(target) },
  unless: busy,
  popUp: { label: "Targets of swaps", on: ["pad", "part"] },
  run(session, values) {
    if (values.target) return makeSwap(session, values.target);
    const tool = new SwapTool(session);
    if (sourceUnderPointer(session)) tool.pick();
    session.tool = tool;
  },
});
