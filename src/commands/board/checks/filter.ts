import { compareNames, type Design, sameRef } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import { findLayer, type Layer, layerSpan } from "../../../design/layers.ts";
import { BOARD_RULES } from "../../../design/rule-names.ts";
import { Problem } from "../../../files/problem.ts";
import { matchesWildcard } from "../../../files/wildcard.ts";
import { groupBy } from "../../../geometry/group.ts";
import { layersOf } from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import { count } from "../../describe.ts";
import type { Choice } from "../../host.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { netChoices } from "../../targets.ts";

type Test = (finding: Finding) => boolean;

export interface Filter {
  readonly typed: string;
  readonly holds: Test;
}

const KINDS = ["show", "rule", "layer", "net"] as const;
type Kind = (typeof KINDS)[number];

/** Each gives nothing for a word that is not of its kind. */
const READERS: Record<Kind, (word: string, session: Session) => Test | undefined> = {
  show: (word, session) => keywordTest(word.toLowerCase(), session),
  rule(word) {
    const rules: string[] = BOARD_RULES.filter((rule) => matchesWildcard(word.toLowerCase(), rule));
    return rules.length > 0 ? ({ rule }) => rules.includes(rule) : undefined;
  },
  layer(word, { design }) {
    const layer = findLayer(word, layersOf(design));
    return layer === undefined ? undefined : (found) => layersAt(design, found).includes(layer);
  },
  net(word, { design }) {
    const isNamed = (net: string): boolean =>
      [net, net.replace(/^\//, "")].some((name) =>
        matchesWildcard(word.toLowerCase(), name.toLowerCase()),
      );
    const exists = netChoices(design).some(({ text }) => isNamed(text));
    return exists ? ({ nets = [] }) => nets.some(isNamed) : undefined;
  },
};

/** Words such as `clearance GND F.Cu`. A finding must match one word of each kind that is given. */
export const filterArgument: Argument<Filter> = {
  label: "Rule, net or layer",
  suggest(session, typed) {
    const [, before = "", last = ""] = /^(.*\s)?(\S*)$/s.exec(typed) ?? [];
    return matching(wordsFor(session), last).map((choice) => ({
      ...choice,
      label: choice.text,
      text: before + choice.text,
    }));
  },
  parse(text, session) {
    const typed = text.trim();
    // A net's name may hold spaces.
    const whole = /\s/.test(typed) ? READERS.net(typed, session) : undefined;
    if (whole) return { typed, holds: whole };
    const terms = (typed.match(/\S+/g) ?? []).map((word) => readWord(word, session));
    const groups = [...groupBy(terms, ({ group }) => group).values()];
    const holds: Test = (found) => groups.every((group) => group.some(({ test }) => test(found)));
    return { typed, holds };
  },
};

function readWord(word: string, session: Session): { group: string; test: Test } {
  const [, stated, name = word] = /^(rule|layer|net)=(.*)$/i.exec(word) ?? [];
  for (const kind of KINDS.filter((each) => !stated || each === stated.toLowerCase())) {
    const test = READERS[kind](name, session);
    if (test) return { group: kind === "show" && /^block$/i.test(name) ? "block" : kind, test };
  }
  throw new Problem(`No ${stated ?? "rule, net or layer"} is called "${name}". Tab lists them.`);
}

function keywordTest(word: string, { boardView }: Session): Test | undefined {
  switch (word) {
    case "all":
      return () => true;
    case "errors":
      return ({ severity, rule }) => severity === "error" && rule !== "open";
    case "warnings":
      return ({ severity, rule }) => severity === "warning" && rule !== "open";
    case "block": {
      const { selected } = boardView;
      if (selected.length === 0) throw new Problem("No block is selected.");
      return ({ refs }) => refs.some((ref) => selected.some((each) => sameRef(each, ref)));
    }
    default:
      return undefined;
  }
}

/** The layer of the fault, or else those of the tracks, vias and pours that it is about. */
function layersAt(design: Design, { layer, refs }: Finding): readonly Layer[] {
  if (layer !== undefined) return [layer];
  return refs.flatMap(({ table, id }) => {
    if (table === "tracks") return design.tracks.get(id)?.layer ?? [];
    if (table === "pours") return design.pours.get(id)?.layers ?? [];
    const via = table === "vias" && design.vias.get(id);
    return via ? layerSpan(via.from, via.to, design.setup.copperLayers) : [];
  });
}

/** The words that would find something now, each with how much. */
function wordsFor(session: Session): Choice[] {
  const { design, boardView } = session;
  const findings = session.findings ?? [];
  const counted = (kind: string, wordsOf: (finding: Finding) => readonly string[]): Choice[] =>
    [...groupBy(findings.flatMap(wordsOf), (word) => word)]
      .sort(([a], [b]) => compareNames(a, b))
      .map(([text, uses]) => ({ text, detail: `${kind}, ${count(uses.length, "finding")}` }));
  return [
    { text: "all", detail: "every finding" },
    { text: "errors", detail: "without the opens" },
    { text: "warnings" },
    ...(boardView.selected.length > 0 ? [{ text: "block", detail: "what is selected" }] : []),
    ...counted("rule", ({ rule }) => [rule]),
    ...counted("layer", (finding) => [...new Set(layersAt(design, finding))]),
    ...counted("net", ({ nets = [] }) => nets),
  ];
}
