import { type Clause, isOfClass, netGroups } from "../../../board/rules/book.ts";
import { quoted } from "../../../board/rules/expression.ts";
import type { Design } from "../../../design/design.ts";
import { DEFAULT_CLASS } from "../../../design/settings.ts";
import type { CustomRule } from "../../../design/special-rules.ts";
import type { Length } from "../../../geometry/units.ts";

type Least = "clearance" | "width";

/** A least figure that replaces whatever held before it. */
interface Setting extends Pick<CustomRule, "name" | "layers" | "condition" | "severity"> {
  readonly value: Length;
}

/**
 * The design's own clauses for one figure, as rules to follow the imported ones. KiCad has no rule
 * that only raises, so such a clause is followed by the wider rules that it must not undo.
 */
export function lastWins(design: Design, clauses: readonly Clause[], least: Least): CustomRule[] {
  const standing = least === "clearance" ? ordinaryClearances(design) : ordinaryWidths(design);
  const written: Setting[] = [];
  let raises: Setting[] = [];
  const add = (settings: readonly Setting[]): void => {
    standing.push(...settings);
    written.push(...settings);
  };
  const settle = (): void => {
    add(ascending(raises).flatMap((raise) => raised(standing, raise)));
    raises = [];
  };
  for (const clause of clauses) {
    const value = clause[least]?.min;
    if (value === undefined) continue;
    const { name, layers, condition, severity } = clause;
    const setting = { name, layers, condition, severity, value };
    if (clause.imported) standing.push(setting);
    else if (clause.raises) raises.push(setting);
    else {
      settle();
      add([setting]);
    }
  }
  settle();
  return written.map((setting) => asRule(setting, least));
}

/** Rules to go before the imported ones, if any net has less clearance than its class. */
export function narrowerNets(design: Design): CustomRule[] {
  const isNarrower = [...design.nets.values()].some(
    ({ clearance = Infinity, netClass = DEFAULT_CLASS }) =>
      clearance < (design.netClasses.get(netClass)?.clearance ?? 0),
  );
  return isNarrower ? ordinaryClearances(design).map((each) => asRule(each, "clearance")) : [];
}

function asRule({ value, ...rule }: Setting, least: Least): CustomRule {
  return { ...rule, [least]: { min: value } };
}

function ascending(settings: readonly Setting[]): Setting[] {
  return settings.toSorted((a, b) => a.value - b.value);
}

function raised(standing: readonly Setting[], raise: Setting): Setting[] {
  const first = standing.findIndex(({ value }) => value > raise.value);
  const again = (first < 0 ? [] : standing.slice(first)).map((earlier) => ({
    name: `${earlier.name}, with ${raise.name}`,
    layers:
      earlier.layers?.filter((layer) => raise.layers?.includes(layer) ?? true) ?? raise.layers,
    condition: both(raise.condition && eitherWay(raise.condition), earlier.condition),
    severity: earlier.value >= raise.value ? earlier.severity : undefined,
    value: Math.max(earlier.value, raise.value),
  }));
  return [raise, ...again.filter(({ layers }) => layers?.length !== 0)];
}

function both(first: string | undefined, second: string | undefined): string | undefined {
  return first && second ? `(${first}) && (${second})` : (first ?? second);
}

function eitherWay(condition: string): string {
  const swapped = condition.replace(/'(?:\\'|[^'])*'|\b[AB]\./g, (found) => {
    if (found === "A.") return "B.";
    return found === "B." ? "A." : found;
  });
  return `(${condition}) || (${swapped})`;
}

function ordinaryWidths({ rules }: Design): Setting[] {
  return [{ name: "least width", value: rules.minTrackWidth }];
}

/** The largest that matches holds, so they are listed from the smallest. */
function ordinaryClearances({ rules, nets, netClasses, pours }: Design): Setting[] {
  const own = [...nets].filter(([, net]) => net.clearance !== undefined);
  const ofClasses = [...netClasses].map(([name, { clearance }]) => {
    const others = own.filter(
      ([, net]) => (net.netClass ?? DEFAULT_CLASS) === name && (net.clearance ?? 0) < clearance,
    );
    const excepted = others.map(([net]) => ` && A.NetName != ${quoted(net)}`).join("");
    const condition = isOfClass("A", name) + excepted;
    return { name: `class ${name}`, condition, value: clearance };
  });
  const ofNets = netGroups(nets, ({ clearance }) =>
    clearance === undefined ? undefined : { value: clearance },
  );
  const ofPours = [...pours.values()].map(({ net, name, layers, clearance }) => ({
    name: `pour of ${net || "no net"}`,
    layers: layers.includes("*.Cu") ? undefined : layers,
    condition: `A.Type == 'Zone' && A.${name ? "Name" : "NetName"} == ${quoted(name || net)}`,
    value: clearance,
  }));
  const wider = [...ofClasses, ...ofNets, ...ofPours].filter(
    ({ value }) => value > rules.minClearance,
  );
  return [{ name: "least clearance", value: rules.minClearance }, ...ascending(wider)];
}
