import { revise } from "../../../design/change.ts";
import { BOARD_RULES, isBinding, type RuleName, SHEET_RULES } from "../../../design/rule-names.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import { type Argument, command } from "../../command.ts";
import { occupied } from "../../groups/routing.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { pointedFindings } from "./standing.ts";

const RULES = [...SHEET_RULES, ...BOARD_RULES];

function ruleHere(session: Session): RuleName | undefined {
  return pointedFindings(session, session.findings ?? [])[0]?.rule;
}

const ruleName: Argument<RuleName> = {
  label: "Rule",
  initial: (session) => ruleHere(session) ?? "",
  suggest({ side, design }, typed) {
    const [own, others] =
      side === "board" ? [BOARD_RULES, SHEET_RULES] : [SHEET_RULES, BOARD_RULES];
    const rules = [...own.toSorted(), ...others.toSorted()];
    const choices = rules.map((text) => ({ text, detail: design.rules.severities?.[text] }));
    return matching(choices, typed);
  },
  parse(typed) {
    const rule = RULES.find((each) => each === typed.trim().toLowerCase());
    if (rule) return rule;
    throw new Problem(`No rule is called "${typed}". Tab lists them.`);
  },
};

export const severity = command({
  name: "severity",
  help: "Make a rule's findings errors or warnings, ignore them, or go back to the usual",
  args: { rule: ruleName, level: arg.oneOf("Level", ["error", "warning", "ignore", "usual"]) },
  unless: occupied,
  popUp: {
    label: "Severity of its rule",
    unless: (session) => (ruleHere(session) ? undefined : "No finding is here."),
  },
  run(session, { rule, level }) {
    const { design } = session;
    if (isBinding(rule) && level !== "usual") throw new Problem(`Rule ${rule} is always an error.`);
    const { [rule]: before = "usual", ...others } = design.rules.severities ?? {};
    const all = level === "usual" ? others : { ...others, [rule]: level };
    const severities = Object.keys(all).length > 0 ? all : undefined;
    if (before !== level) session.commit("severity", [revise(design, "rules", { severities })]);
    session.say(`Rule ${rule}: ${level}.`);
  },
});
