import type { Id } from "../../../design/design.ts";
import type { History } from "../../../design/history.ts";
import { Problem } from "../../../files/problem.ts";
import { SWAP_KINDS, type SwapKind } from "../../../live/swapping/seats.ts";
import type { SwapOptions } from "../../../place/swapping/autoswap.ts";
import * as arg from "../../arguments.ts";
import { type Argument, anyOf, busy, type Condition, command } from "../../command.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { inWorker } from "../../work/in-worker.ts";
import { partsIn } from "../blocks/part-sets.ts";
import { selectionOf } from "../blocks/selection.ts";
import { Stopwatch } from "../long-run.ts";
import { boardParts, partsArgument } from "../parts/choosing.ts";

type Scope = Pick<SwapOptions, "parts" | "named">;

const WORDS = new Map<string, { kinds: readonly SwapKind[]; detail: string }>([
  ["all", { kinds: SWAP_KINDS, detail: "every kind" }],
  ["pins", { kinds: ["pins"], detail: "equal pins of one gate" }],
  ["gates", { kinds: ["within", "between"], detail: "within and between packages" }],
  ["within", { kinds: ["within"], detail: "gates of one package" }],
  ["between", { kinds: ["between"], detail: "gates of two packages" }],
  ["parts", { kinds: ["parts"], detail: "like parts, and their ends" }],
]);

const kinds: Argument<SwapKind[]> = {
  label: "Swap",
  initial: () => "all",
  suggest: (_, typed) =>
    matching(
      Array.from(WORDS, ([text, { detail }]) => ({ text, detail })),
      typed,
    ),
  parse: (typed) =>
    typed.split(",").flatMap((word) => {
      const found = WORDS.get(word.trim().toLowerCase());
      if (found) return found.kinds;
      throw new Problem(`The kinds of swap are ${[...WORDS.keys()].join(", ")}, not "${word}".`);
    }),
};

const matchingParts = partsArgument("Parts", "*");

/** Only a whole reference names a part. `R*` would also take the potentiometers. */
const scope: Argument<Scope> = {
  ...matchingParts,
  parse(typed, session) {
    const parts = matchingParts.parse(typed, session);
    const terms = typed.split(",").map((term) => term.trim().toUpperCase());
    const isNamed = (id: Id): boolean =>
      terms.includes(session.design.parts.get(id)?.reference.toUpperCase() ?? "");
    return { parts, named: parts.filter(isNamed) };
  },
};

function selectedScope(session: Session): Scope {
  const selection = selectionOf(session);
  if (selection.length === 0) return {};
  const parts = partsIn(selection);
  if (parts.length === 0) throw new Problem("The selection holds no part. Esc clears it.");
  return { parts };
}

const reports = new WeakMap<History, readonly string[]>();

async function swapAutomatically(session: Session, options: SwapOptions): Promise<void> {
  const { host, history, view } = session;
  const stopwatch = new Stopwatch();
  const { changes, notes, swaps, airlines } = await host.watch("Swap", (monitor) =>
    inWorker("swap", session.design, options, stopwatch.beside(monitor)),
  );
  history.commit("autoswap", changes);
  const sentences = [...(stopwatch.wasStopped ? ["Stopped"] : []), ...notes].map((it) => `${it}.`);
  const lengths = `Airlines were ${view.roughly(airlines.before)}, now ${view.roughly(airlines.after)}.`;
  const report = [...sentences, lengths, "", ...swaps];
  reports.set(history, report);
  if (host.attended && swaps.length > 0) await host.show("Swaps", report);
  session.say(sentences.join(" "));
}

const cannotRun: Condition = anyOf(busy, ({ design }) =>
  boardParts(design).length > 0 ? undefined : "The board has no parts.",
);

const autoswap = command({
  name: "autoswap",
  help: "Shorten the airlines by swaps (all, pins, gates, within, between, parts) in the selection or everywhere",
  args: { kinds: arg.optional(kinds), parts: arg.optional(scope) },
  unless: cannotRun,
  run: (session, values) =>
    swapAutomatically(session, {
      kinds: values.kinds,
      ...(values.parts ?? selectedScope(session)),
    }),
});

const autoswapParts = command({
  name: "autoswap-parts",
  help: "Shorten the airlines by swaps among some parts, such as U* or D1,D2",
  args: { parts: scope, kinds },
  unless: cannotRun,
  run: (session, values) => swapAutomatically(session, { kinds: values.kinds, ...values.parts }),
});

const showReport = command({
  name: "autoswap-report",
  help: "List the swaps of the last automatic run",
  unless: ({ history }) =>
    reports.has(history) ? undefined : "Nothing was swapped automatically.",
  run: ({ host, history }) => host.show("Swaps", reports.get(history) ?? []),
});

export const automaticSwaps = [autoswap, autoswapParts, showReport];
