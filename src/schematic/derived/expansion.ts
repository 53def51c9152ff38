import type { Design } from "../../design/design.ts";
import { calculate } from "./arithmetic.ts";
import { builtIn, type Definition, definitionsOf, ownDefinition } from "./names.ts";
import { type Scope, scopeAbove, scopesNamed } from "./scope.ts";
import { type Call, callOf, spansOf, Unresolved } from "./syntax.ts";
import { cellOf, tableNamed } from "./tables.ts";

/** Room for a value to be handed down through every level of the hierarchy. */
export const MAX_NESTING = 100;
/** How many `${...}` one text may need, with those in the values that it names. */
export const MAX_STEPS = 2000;
/** In characters, of what one `${...}` gives. */
export const MAX_LENGTH = 4096;

const FIELD_SEPARATOR = /[\s,/:;=]+/;

/** A `${...}` that stayed as it was. */
export interface Gap {
  readonly written: string;
  readonly cause: string;
}

/** The net on a pin, by its number or name, of any of these scopes' gates. */
export type NetOfPin = (scopes: readonly Scope[], pin: string) => string | undefined;

/** Fills in one text. A `${...}` is filled in whole, or stays as it was typed. */
export class Expansion {
  readonly gaps: Gap[] = [];
  /** The definitions that are being filled in, which may not be used again meanwhile. */
  private readonly open = new Set<string>();
  private nesting = 0;
  private steps = 0;

  constructor(
    private readonly design: Design,
    private readonly netOfPin?: NetOfPin,
  ) {}

  text(scope: Scope, text: string): string {
    return replaceSpans(text, (inside) => {
      try {
        return this.value(scope, inside);
      } catch (error) {
        if (!(error instanceof Unresolved)) throw error;
        const written = `\${${inside}}`;
        this.gaps.push({ written, cause: error.message });
        return written;
      }
    });
  }

  /** An attribute of the scope's gate or block. Its own name in it means the next one above. */
  attribute(scope: Scope, name: string): string | undefined {
    const [own] = ownDefinition(this.design, scope, name);
    return own && this.within(own, () => this.text(scope, own.text));
  }

  private filled(scope: Scope, text: string): string {
    return replaceSpans(text, (inside) => this.value(scope, inside));
  }

  private value(scope: Scope, inside: string): string {
    if (++this.steps > MAX_STEPS) throw new Unresolved(`it takes over ${MAX_STEPS} steps`);
    if (this.nesting >= MAX_NESTING) throw new Unresolved(`it nests over ${MAX_NESTING} deep`);
    if (inside.length > MAX_LENGTH) throw tooLong();
    this.nesting++;
    try {
      const call = callOf(inside);
      const value = call ? this.called(scope, call) : this.named(scope, this.filled(scope, inside));
      if (value.length > MAX_LENGTH) throw tooLong();
      return value;
    } finally {
      this.nesting--;
    }
  }

  private named(scope: Scope, name: string): string {
    if (name.startsWith("../")) {
      return this.named(scopeAbove(scope.instance) ?? { instance: scope.instance }, name.slice(3));
    }
    const value =
      builtIn(this.design, scope, name) ??
      this.first(definitionsOf(this.design, scope, name), name);
    if (value !== undefined) return value;
    const [owner, attribute] = splitOwner(name);
    if (owner === undefined) throw new Unresolved(`nothing here is called ${name}`);
    return this.ofAnother(scopesNamed(this.design, scope, owner), owner, attribute);
  }

  private ofAnother(scopes: readonly Scope[], owner: string, name: string): string {
    const definitions = scopes.flatMap((scope) => ownDefinition(this.design, scope, name));
    const value =
      (scopes[0] && builtIn(this.design, scopes[0], name)) ?? this.first(definitions, name);
    if (value === undefined) throw new Unresolved(`${owner} has no ${name}`);
    return value;
  }

  private first(definitions: Iterable<Definition>, name: string): string | undefined {
    let isCircle = false;
    for (const definition of definitions) {
      isCircle = this.open.has(definition.id);
      if (isCircle) continue;
      return this.within(definition, () => this.filled(definition.scope, definition.text));
    }
    if (isCircle) throw new Unresolved(`${name} is derived from itself`);
    return undefined;
  }

  private within({ id }: Definition, fill: () => string): string {
    this.open.add(id);
    try {
      return fill();
    } finally {
      this.open.delete(id);
    }
  }

  private called(scope: Scope, call: Call): string {
    const [owner, name] = splitOwner(this.filled(scope, call.head));
    const args = call.args.map((each) => this.filled(scope, each));
    const [first = "", second = "", third = ""] = args;
    const takes = (wanted: string, count: number): boolean =>
      name === wanted && args.length === count && (owner === undefined || name === "NET_NAME");
    if (takes("CALC", 1)) return calculate(first);
    if (takes("FIELD", 2)) return fieldOf(first, second);
    if (takes("NET_NAME", 1)) return this.netName(scope, owner, first);
    if (takes("CELL", 3)) {
      const table = tableNamed(this.design, scope.instance, first);
      return this.filled(scope, cellOf(table, second, third));
    }
    throw new Unresolved(
      "the forms are CALC(formula), FIELD(text, number), CELL(table, row, column), NET_NAME(pin)",
    );
  }

  private netName(scope: Scope, owner: string | undefined, pin: string): string {
    if (!this.netOfPin) throw new Unresolved("a net's name can only be shown, not used here");
    const scopes = owner === undefined ? [scope] : scopesNamed(this.design, scope, owner);
    const net = this.netOfPin(scopes, pin);
    if (net === undefined) throw new Unresolved(`there is no pin ${pin}`);
    return net;
  }
}

function replaceSpans(text: string, fill: (inside: string) => string): string {
  let result = "";
  let done = 0;
  for (const { start, end } of spansOf(text)) {
    result += text.slice(done, start) + fill(text.slice(start + 2, end - 1));
    done = end;
  }
  return result + text.slice(done);
}

function splitOwner(name: string): [owner: string | undefined, rest: string] {
  const colon = name.indexOf(":");
  return colon < 0 ? [undefined, name] : [name.slice(0, colon), name.slice(colon + 1)];
}

function fieldOf(text: string, number: string): string {
  const field = text.split(FIELD_SEPARATOR).filter(Boolean)[Number(number) - 1];
  if (field === undefined) throw new Unresolved(`"${text}" has no field ${number}`);
  return field;
}

function tooLong(): Unresolved {
  return new Unresolved(`it is over ${MAX_LENGTH} characters long`);
}
