import { type Change, put, remove } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import type { Rules } from "../../design/settings.ts";
import type { SpecialRules } from "../../design/special-rules.ts";
import { Problem } from "../../files/problem.ts";
import { quoted } from "./expression.ts";

/** An undefined field goes. With the last one the special rules go, and cost nothing again. */
export function withSpecial({ special, ...rules }: Rules, fields: SpecialRules): Rules {
  const left = Object.entries({ ...special, ...fields }).filter(([, each]) => each !== undefined);
  return left.length > 0 ? { ...rules, special: Object.fromEntries(left) } : rules;
}

/** Rules are conditions in KiCad's language, in which some names mean something else. */
export function checkAreaName(name: string): void {
  if (!/^[AB]$|[*?'\\]|\$\{/.test(name)) return;
  throw new Problem(`A keep-out that has rules cannot be called ${name}.`);
}

/** A custom rule would stop holding, unnoticed, if a name that it uses were given up. */
export function refuseIfNamed({ rules }: Design, name: string): void {
  const wanted = name.toLowerCase();
  const user = rules.special?.custom?.find(
    ({ condition, layers }) =>
      condition?.toLowerCase().includes(quoted(wanted)) ||
      layers?.some((layer) => layer.toLowerCase() === wanted),
  );
  if (user) throw new Problem(`The custom rule "${user.name}" names ${name}. Delete that first.`);
}

/** Removes a class. Its nets and pairs go to its `heir`; without one, its nets are of no class. */
export function replaceClass(design: Design, name: string, heir: string | undefined): Change[] {
  const { rules } = design;
  refuseIfNamed(design, name);
  const nets = [...design.nets].flatMap(([id, { netClass, ...net }]) =>
    netClass === name ? put(design, "nets", id, heir ? { ...net, netClass: heir } : net) : [],
  );
  const pairs = (rules.special?.classPairs ?? []).flatMap((pair) => {
    const [a, b] = [pair.a, pair.b].map((each) => (each === name ? heir : each));
    return a === undefined || b === undefined ? [] : { ...pair, a, b };
  });
  const after = withSpecial(rules, { classPairs: pairs.length > 0 ? pairs : undefined });
  return [
    ...nets,
    remove(design, { table: "netClasses", id: name }),
    { section: "rules", before: rules, after },
  ];
}
