import { checkAreaName, withSpecial } from "../../../board/rules/edits.ts";
import type { Change } from "../../../design/change.ts";
import { compareNames, type Design } from "../../../design/design.ts";
import {
  type LocalRule,
  PAIRED_KINDS,
  type Pair,
  type SpecialRules,
} from "../../../design/special-rules.ts";
import { Problem } from "../../../files/problem.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import type { RuleTable } from "./rule-table.ts";
import { type Setting, Settings, stated } from "./setting.ts";
import { tableCommand } from "./table-command.ts";

export function localSettings<Item extends LocalRule>(session: Session): Setting<Item>[] {
  const field = new Settings<LocalRule>(session);
  return [
    field.ownSize("clearance", "Clearance", "clearance"),
    field.ownSize("width", "Width", "trackWidth"),
    field.ownSize("least-width", "Least width", "minWidth"),
  ].map((setting) => ({ ...setting, set: (item, text) => setting.set(item, text) as Item }));
}

export function checkWidths({ minWidth = 0, trackWidth = Infinity }: LocalRule, name: string) {
  if (trackWidth < minWidth) throw new Problem(`${name}: the width is under the least width.`);
}

function specialChange(design: Design, fields: SpecialRules): Change[] {
  return [{ section: "rules", before: design.rules, after: withSpecial(design.rules, fields) }];
}

export const areaRules = tableCommand<LocalRule>(
  "area-rules",
  "Set the clearance and track width within named keep-outs",
  (session) => {
    const { design } = session;
    const ruled = new Map(Object.entries(design.rules.special?.areas ?? {}));
    const drawn = [...design.keepOuts.values()].flatMap(({ name }) => name || []);
    const names = [...new Set([...drawn, ...ruled.keys()])].sort(compareNames);
    return {
      title: "Area rules",
      noun: "area",
      rows: new Map(names.map((name) => [name, ruled.get(name) ?? {}])),
      settings: localSettings(session),
      check(rule, _, name) {
        checkAreaName(name);
        checkWidths(rule, name);
      },
      changes: (edited) => specialChange(design, { areas: stated(new Map([...ruled, ...edited])) }),
      remark(edited) {
        const lost = [...edited.keys()].find((name) => !drawn.includes(name));
        return lost && `No keep-out is called ${lost} now.`;
      },
    };
  },
  "There is no area yet. Draw a keep-out with a name; it need not bar anything.",
);

/** The clearances from one class or kind to each of the others. */
type Row = Readonly<Record<string, Length>>;

function pairTable<Name extends string>(
  session: Session,
  names: readonly Name[],
  pairs: readonly Pair<Name>[],
  save: (pairs: Pair<Name>[] | undefined) => SpecialRules,
): Pick<RuleTable<Row>, "rows" | "settings" | "changes"> {
  const field = new Settings<Row>(session);
  // A prefix keeps a class called "constructor" from meaning anything to JavaScript.
  const key = (name: Name): string => `to ${name}`;
  const between = (one: Name, other: Name): Length | undefined =>
    pairs.find(({ a, b }) => (a === one && b === other) || (a === other && b === one))?.clearance;
  const rowOf = (one: Name): Row =>
    Object.fromEntries(
      names.flatMap((other) => {
        const clearance = between(one, other);
        return clearance === undefined ? [] : [[key(other), clearance]];
      }),
    );
  const edit = (edited: ReadonlyMap<string, Row>, a: Name, b: Name): Pair<Name>[] => {
    const before = between(a, b);
    const cells = [
      [a, b],
      [b, a],
    ] as const;
    const typed = cells.map(([row, column]) => (edited.get(row) ?? rowOf(row))[key(column)]);
    const changed = [...new Set(typed)].filter((each) => each !== before);
    if (changed.length > 1) throw new Problem(`${a} to ${b} and ${b} to ${a} must be the same.`);
    const [clearance] = changed.length > 0 ? changed : [before];
    return clearance === undefined ? [] : [{ a, b, clearance }];
  };
  return {
    rows: new Map(names.map((name) => [name, rowOf(name)])),
    settings: names.map((name) => field.ownSize(name.replace(/[\s,]/g, "_"), key(name), key(name))),
    changes(edited) {
      const all = names.flatMap((a, index) =>
        names.slice(index).flatMap((b) => edit(edited, a, b)),
      );
      return specialChange(session.design, save(all.length > 0 ? all : undefined));
    },
  };
}

export const classClearances = tableCommand<Row>(
  "class-clearances",
  "Set the clearance between two net classes, in place of their own",
  (session) => {
    const { netClasses, rules } = session.design;
    const names = [...netClasses.keys()].sort(compareNames);
    const pairs = rules.special?.classPairs ?? [];
    const table = pairTable(session, names, pairs, (classPairs) => ({ classPairs }));
    return { title: "Class clearances", noun: "class", ...table };
  },
);

export const kindClearances = tableCommand<Row>(
  "kind-clearances",
  "Set least clearances between tracks, pads, vias and pours",
  (session) => {
    const pairs = session.design.rules.special?.kindPairs ?? [];
    const table = pairTable(session, PAIRED_KINDS, pairs, (kindPairs) => ({ kindPairs }));
    return { title: "Kind clearances", noun: "kind", ...table };
  },
);
