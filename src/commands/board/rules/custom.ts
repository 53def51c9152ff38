import { basename } from "node:path";
import { withSpecial } from "../../../board/rules/edits.ts";
import type { Change } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import { type CustomRule, QUANTITIES } from "../../../design/special-rules.ts";
import { Problem, problemAt } from "../../../files/problem.ts";
import { readText } from "../../../files/read.ts";
import { keepingRules, keptRules } from "../../../formats/kicad/rules/kept.ts";
import { readRules } from "../../../formats/kicad/rules/read.ts";
import { BOUND_WORDS, BOUNDS, CONSTRAINT_WORDS } from "../../../formats/kicad/rules/words.ts";
import * as arg from "../../arguments.ts";
import { type Argument, busy, command } from "../../command.ts";
import { confirms } from "../../confirm.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { offered, rowsNamed } from "./rule-table.ts";

function customRules({ rules }: Design): readonly CustomRule[] {
  return rules.special?.custom ?? [];
}

function setCustom({ rules }: Design, custom: readonly CustomRule[]): Change {
  return { section: "rules", before: rules, after: withSpecial(rules, { custom }) };
}

export const importRules = command({
  name: "custom-rules-import",
  help: "Read a .kicad_dru, in place of the board's custom rules",
  args: { file: arg.path("Rules file") },
  unless: busy,
  async run(session, { file }) {
    const { design } = session;
    const text = readText(file);
    if (!/\(\s*(rule|version)\s/.test(text))
      throw problemAt(file, 1, "not a file of KiCad's rules");
    const { rules, notes } = readRules(text, file, Object.values(design.setup.layerNames ?? {}));
    const held = customRules(design).length;
    const question = `Replace the board's ${count(held, "custom rule")}?`;
    if (held > 0 && !(await confirms(session, question))) return;
    session.commit(`read ${basename(file)}`, [
      setCustom(design, rules),
      { section: "about", before: design.about, after: keepingRules(design.about, text) },
    ]);
    if (notes.length > 0) await session.host.show("Rules that are not applied", notes);
    const left = notes.length > 0 ? `, and left out ${notes.length}` : "";
    session.say(`Applied ${count(rules.length, "rule")} of ${basename(file)}${left}.`);
  },
});

function ruleLines({ view }: Session, rule: CustomRule): string[] {
  const { name, layers, condition, severity, disallow } = rule;
  const figures = QUANTITIES.flatMap((quantity) =>
    BOUNDS.flatMap((bound) => {
      const value = rule[quantity]?.[bound];
      if (value === undefined) return [];
      return `${CONSTRAINT_WORDS[quantity]} ${BOUND_WORDS[bound]} ${view.length(value)}`;
    }),
  );
  const details = [
    layers && `on ${layers.join(", ")}`,
    condition && `if ${condition}`,
    ...figures,
    disallow && `disallow ${disallow.join(", ")}`,
    severity && `severity ${severity}`,
  ];
  return [name, ...details.flatMap((detail) => (detail ? `  ${detail}` : []))];
}

export const listRules = command({
  name: "custom-rules",
  help: "List the custom rules from KiCad, and those that are not applied",
  async run(session) {
    const lines = customRules(session.design).flatMap((rule) => ruleLines(session, rule));
    const notes = keptRules(session.design)?.notes ?? [];
    if (lines.length + notes.length === 0) throw new Problem("The board has no custom rules.");
    await session.host.show("Custom rules: the last that matches wins", [...lines, "", ...notes]);
  },
});

const ruleNames: Argument<string[]> = {
  label: "Custom rules (* ? ,)",
  suggest: ({ design }, typed) =>
    offered(
      customRules(design).map(({ name }) => name),
      typed,
    ),
  parse: (typed, { design }) =>
    rowsNamed(
      customRules(design).map(({ name }) => name),
      "custom rule",
      typed.trim(),
    ),
};

export const deleteRules = command({
  name: "custom-rules-delete",
  help: "Delete custom rules, by name or wildcard",
  args: { names: ruleNames },
  unless: (session) =>
    busy(session) ??
    (customRules(session.design)[0] ? undefined : "The board has no custom rules."),
  run(session, { names }) {
    const before = customRules(session.design);
    const left = before.filter(({ name }) => !names.includes(name));
    const what = count(before.length - left.length, "custom rule");
    session.commit(`delete ${what}`, [setCustom(session.design, left)]);
    session.say(`Deleted ${what}.`);
  },
});
