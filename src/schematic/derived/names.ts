import type { Design } from "../../design/design.ts";
import type { Attributes } from "../../design/part-types.ts";
import { hierarchyOf, type Instance, indicesOf, instanceTitle } from "../hierarchy.ts";
import { gateName } from "../placed-gate.ts";
import { innerOf, ownAttributes, type Scope, scopeAbove } from "./scope.ts";

/** What a name stands for, before its own `${...}` are filled in. */
export interface Definition {
  /** Tells it from others of the same name. */
  readonly id: string;
  readonly text: string;
  /** Where the names in the text are looked up. */
  readonly scope: Scope;
}

/** The names that the program gives a value, which come before all others. */
export function builtIn(design: Design, scope: Scope, name: string): string | undefined {
  const { gate, block } = scope;
  const inner = innerOf(design, scope);
  const instance = inner ?? scope.instance;
  switch (name) {
    case "REFERENCE":
      return gate && (gate.part?.reference ?? `${gate.type?.prefix ?? ""}?`);
    case "PART":
      return gate && (gate.type?.name ?? gate.gate.type);
    case "INSTANCE":
      return gate ? gateName(gate) : (inner?.name ?? block?.item.name ?? instance.name);
    case "INDEX":
      return (gate?.copy ?? indexOf(instance))?.toString();
    case "SHEETNAME":
      return instance.name;
    case "SHEETPATH":
      return instanceTitle(instance);
    case "#":
      return String(instance.number);
    case "##":
      return String(hierarchyOf(design).instances.length);
    default:
      return undefined;
  }
}

/** All that a name could mean, the nearest first. */
export function* definitionsOf(design: Design, scope: Scope, name: string): Generator<Definition> {
  yield* ownDefinition(design, scope, name);
  for (let above = scopeAbove(scope.instance); above; above = scopeAbove(above.instance)) {
    yield* ownDefinition(design, above, name);
  }
  // A variable is filled in where it is used, so that one formula can serve many parts.
  const user = holderOf(design, scope);
  yield* definitionIn(scope.instance.sheet.variables ?? {}, name, `sheet ${user}`, scope);
  yield* definitionIn(design.about.variables, name, `design ${user}`, scope);
}

/** On the scope's gate or block. Capitals will do for any name, as in `${VALUE}`. */
export function ownDefinition(design: Design, scope: Scope, name: string): Definition[] {
  const attributes = ownAttributes(design, scope);
  const spelt = Object.hasOwn(attributes, name)
    ? name
    : Object.keys(attributes).find((key) => key.toUpperCase() === name);
  return definitionIn(attributes, spelt ?? name, holderOf(design, scope), scope);
}

function definitionIn(
  attributes: Attributes,
  name: string,
  holder: string,
  scope: Scope,
): Definition[] {
  if (!Object.hasOwn(attributes, name)) return [];
  return [{ id: `${holder} ${name}`, text: attributes[name] ?? "", scope }];
}

function holderOf(design: Design, scope: Scope): string {
  const { instance, gate, block } = scope;
  if (gate) return `${gate.key}:${gate.id}`;
  return innerOf(design, scope)?.path ?? `${instance.path}:${block?.id ?? ""}`;
}

/** That of the nearest iterated block. */
function indexOf({ block, copy, parent }: Instance): number | undefined {
  const range = block?.item.range;
  return range ? indicesOf(range)[copy ?? 0] : parent && indexOf(parent);
}
