import type { Design } from "../../design/design.ts";
import { entriesOf } from "../contents.ts";
import { Expansion, type Gap } from "../derived/expansion.ts";
import { ownAttributes, type Scope, scopeAbove } from "../derived/scope.ts";
import { expansionWithNets } from "../derived/with-nets.ts";
import { placedGates } from "../placed-gate.ts";
import { atBlock, atGate, atItem, atLabel, type Culprit, type Fault, warning } from "./fault.ts";
import { type Page, pagesOf } from "./survey.ts";

/** Such as `${KIPRJMOD}/data.pdf`, which is for another program to fill in. */
const FILE_PATH = /^(file:\/*)?\$\{[A-Z0-9_]+\}[/\\].*\.\w+$/;

/** Each `${...}` that has no value. */
export function checkDerived(design: Design): Fault[] {
  return [
    ...placedGates(design).flatMap((gate) =>
      inAttributes(design, { instance: gate.instance, gate }, () => atGate(gate)),
    ),
    ...pagesOf(design).flatMap((page) => [
      ...inBlockAbove(design, page),
      ...inLabels(design, page),
      ...inTexts(design, page),
    ]),
  ];
}

function inAttributes(design: Design, scope: Scope, culprit: () => Culprit): Fault[] {
  return Object.entries(ownAttributes(design, scope)).flatMap(([name, text]) => {
    if (!text.includes("${") || FILE_PATH.test(text)) return [];
    // A power symbol's value names a net, and so cannot be made from one.
    const expansion = scope.gate?.type?.role ? new Expansion(design) : expansionWithNets(design);
    expansion.attribute(scope, name);
    return faultsOf(expansion.gaps, { ...culprit(), name: `${name} of ${culprit().name}` });
  });
}

function inBlockAbove(design: Design, { instance }: Page): Fault[] {
  const scope = scopeAbove(instance);
  const block = scope?.block;
  return block ? inAttributes(design, scope, () => atBlock(scope.instance, block)) : [];
}

function inLabels(design: Design, { instance, contents }: Page): Fault[] {
  return entriesOf(contents, "label").flatMap((label) => {
    const expansion = new Expansion(design);
    expansion.text({ instance }, label.item.text);
    return faultsOf(expansion.gaps, { ...atLabel(instance, label), name: "a label" });
  });
}

/** A table's cells are left to those who look them up, in whose place they are filled in. */
function inTexts(design: Design, { instance, contents }: Page): Fault[] {
  return entriesOf(contents, "note").flatMap(({ id, item: { at, text } }) => {
    const expansion = expansionWithNets(design);
    expansion.text({ instance }, text);
    return faultsOf(expansion.gaps, atItem(instance, id, { at, name: "a text", detail: "text" }));
  });
}

function faultsOf(gaps: readonly Gap[], culprit: Culprit): Fault[] {
  return gaps.slice(0, 1).map(({ written, cause }) => {
    const shown = written.length > 40 ? `${written.slice(0, 37)}...` : written;
    const text = `${shown} in ${culprit.name} has no value: ${cause}`;
    return warning("attribute", text, [{ ...culprit, identity: `${culprit.identity}:${shown}` }]);
  });
}
