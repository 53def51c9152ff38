import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { clausesOf, netGroups } from "../../../board/rules/book.ts";
import type { Design } from "../../../design/design.ts";
import { copperStack } from "../../../design/layers.ts";
import type { Net } from "../../../design/settings.ts";
import { type CustomRule, QUANTITIES } from "../../../design/special-rules.ts";
import { readText } from "../../../files/read.ts";
import type { OutputFile } from "../../../files/write.ts";
import { toMm } from "../../../geometry/units.ts";
import { quote } from "../atoms.ts";
import { findSibling, sibling } from "../project/files.ts";
import { KICAD } from "../versions.ts";
import type { Target } from "../write/target.ts";
import { keptRules } from "./kept.ts";
import { lastWins, narrowerNets } from "./last-wins.ts";
import { BOUND_WORDS, BOUNDS, CONSTRAINT_WORDS } from "./words.ts";

const VERSION = "(version 1)\n";
const OWN_BEGIN = "# The rules from here on are written by Etchkey.\n";
const OWN_END = "# The rules written by Etchkey end here.\n";

/** The `.kicad_dru` for a board, if it needs one or another board's lies in the way. */
export function rulesFiles(target: Target, boardPath: string): OutputFile[] {
  const { design } = target;
  noteLosses(target);
  const before = ownSection(narrowerNets(design), target);
  const after = ownSection(ownRules(design), target);
  const imported = importedText(target);
  const path = findSibling(boardPath, ".kicad_dru");
  const inTheWay = imported === undefined && path !== undefined ? readText(path) : "";
  const middle = imported ?? asComments(inTheWay, path ?? "", target);
  if (imported === undefined && before + after === "" && !holdsRules(inTheWay)) return [];
  const body = middle.replace(/^[ \t]*\(\s*version\s+\d+\s*\)/m, "").trim();
  const whole = VERSION + [before, body && `${body}\n`, after].filter(Boolean).join("\n");
  const content = imported !== undefined && before + after === "" ? imported : whole;
  return [{ path: path ?? sibling(boardPath, ".kicad_dru"), content }];
}

/** As it was read, unless rules have since been deleted. */
function importedText(target: Target): string | undefined {
  const custom = target.design.rules.special?.custom;
  const kept = keptRules(target.design);
  if (!custom || isDeepStrictEqual(kept?.rules, custom)) return kept?.text;
  const texts = custom.flatMap((rule) => ruleTexts(rule, target));
  return [VERSION, ...texts, ...(kept?.others ?? []).map((text) => `${text}\n`)].join("\n");
}

function holdsRules(text: string): boolean {
  return /^[^#\n]*\(\s*rule\b/m.test(text);
}

/** Another board's rules beside the output would judge this one. As comments they are not lost. */
function asComments(file: string, path: string, target: Target): string {
  const [first = "", ...sections] = file.split(OWN_BEGIN);
  const foreign = [first, ...sections.map((each) => each.split(OWN_END)[1] ?? each)].join("");
  if (!holdsRules(foreign)) return foreign;
  target.notes.add(`The rules in ${basename(path)} are not this design's, and are now comments`);
  return foreign.trimEnd().replace(/^/gm, "# ");
}

function ownSection(rules: readonly CustomRule[], target: Target): string {
  const texts = rules.flatMap((rule) => ruleTexts(rule, target));
  return texts.length === 0 ? "" : [OWN_BEGIN, ...texts, OWN_END].join("\n");
}

function ownRules(design: Design): CustomRule[] {
  const clauses = clausesOf(design);
  const usualWidths = clauses.flatMap(({ name, layers, condition, width, imported }) =>
    imported || width?.usual === undefined
      ? []
      : { name, layers, condition, width: { usual: width.usual } },
  );
  const disabled = Object.entries(design.setup.layerUses ?? {}).flatMap(([layer, use]) =>
    use.disabled ? [layer] : [],
  );
  return [
    ...lastWins(design, clauses, "clearance"),
    ...lastWins(design, clauses, "width"),
    ...usualWidths,
    ...netRules(design),
    { name: "disabled layer", layers: disabled, disallow: ["track", "zone"] },
  ];
}

function netRules({ nets, setup }: Design): CustomRule[] {
  const stack = copperStack(setup.copperLayers);
  const rulesOf = (figures: (net: Net) => Omit<CustomRule, "name"> | undefined) =>
    netGroups(nets, figures);
  return [
    ...rulesOf(
      ({ layers }) =>
        layers && { layers: stack.filter((each) => !layers.includes(each)), disallow: ["track"] },
    ),
    ...rulesOf(({ noVias }) => (noVias ? { disallow: ["via"] } : undefined)),
    ...rulesOf(({ viaDiameter: usual }) => (usual ? { viaDiameter: { usual } } : undefined)),
    ...rulesOf(({ viaDrill: usual }) => (usual ? { drill: { usual } } : undefined)),
  ];
}

/** A rule of KiCad's names one layer at most. */
function ruleTexts(rule: CustomRule, target: Target): string[] {
  const { name, layers = [undefined], condition, severity } = rule;
  const hasSeverities = target.version > KICAD[6];
  if (severity && !hasSeverities) target.cannot("the severity of a custom rule");
  return layers.map((layer) => {
    const lines = [
      `(rule ${quote(name)}`,
      layer && `(layer ${layer === "outer" || layer === "inner" ? layer : quote(layer)})`,
      severity && hasSeverities && `(severity ${severity})`,
      // Not every KiCad reads a quote within quotes, and a wildcard matches it as well.
      condition && `(condition ${quote(condition.replaceAll("\\'", "?"))})`,
      ...constraintTexts(rule, target),
    ];
    return `${lines.filter(Boolean).join("\n  ")})\n`;
  });
}

function constraintTexts(rule: CustomRule, target: Target): string[] {
  const sizes = QUANTITIES.flatMap((quantity) => {
    const figures = BOUNDS.flatMap((bound) => {
      const value = rule[quantity]?.[bound];
      return value === undefined
        ? []
        : `(${BOUND_WORDS[bound]} ${toMm(value)
            .toFixed(6)
            .replace(/\.?0+$/, "")}mm)`;
    });
    return figures.length > 0 ? `${CONSTRAINT_WORDS[quantity]} ${figures.join(" ")}` : [];
  });
  const isImplied = (word: string): boolean =>
    word === "blind_via" && target.version <= KICAD[9] && !!rule.disallow?.includes("buried_via");
  const barred = rule.disallow?.filter((word) => !isImplied(word)).join(" ");
  return [...sizes, ...(barred ? [`disallow ${barred}`] : [])].map(
    (each) => `(constraint ${each})`,
  );
}

function noteLosses(target: Target): void {
  const nets = [...target.design.nets.values()];
  const uses = Object.values(target.design.setup.layerUses ?? {});
  if (nets.some((net) => net.viaTypes)) target.cannot("the via types of nets");
  if (nets.some((net) => net.priority || net.noAutoroute || net.noPush)) {
    target.cannot("the nets' settings for the autorouter and for pushing");
  }
  if (uses.some((use) => use.noAutoroute || use.direction)) {
    target.cannot("the layers' settings for the autorouter");
  }
}
