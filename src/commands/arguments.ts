import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import type { NetName } from "../design/artwork.ts";
import { compareNames, type Design } from "../design/design.ts";
import {
  copperStack,
  findLayer,
  isCopper,
  type Layer,
  TECHNICAL_LAYERS,
} from "../design/layers.ts";
import { Problem } from "../files/problem.ts";
import { evaluateLength, evaluateNumber } from "../geometry/arithmetic.ts";
import { INCH, type Length, MAX_COORDINATE, MM, mm } from "../geometry/units.ts";
import type { Argument } from "./command.ts";
import type { Choice } from "./host.ts";
import { matching } from "./matching.ts";
import { originOf } from "./origin.ts";
import type { Session } from "./session.ts";
import { findSheetNet, sheetNetChoices } from "./sheet/targets.ts";
import { findNet, type NamedTarget, netChoices, resolveTarget, suggestTargets } from "./targets.ts";

type Initial<Value> = (session: Session) => Value | undefined;

export function optional<Value>(argument: Argument<Value>): Argument<Value | undefined> {
  return { ...argument, optional: true };
}

export function text(label: string, initial?: Initial<string>): Argument<string> {
  return { label, parse: (typed) => typed, initial: (session) => initial?.(session) ?? "" };
}

export function number(label: string, initial?: Initial<number>): Argument<number> {
  return {
    label,
    initial: (session) => String(initial?.(session) ?? ""),
    parse(typed) {
      const value = evaluateNumber(typed);
      if (value !== undefined) return value;
      throw new Problem(`${label}: "${typed}" is not a number.`);
    },
  };
}

/** A position or distance. Offered with every digit, so that accepting it changes nothing. */
export function coordinate(label: string, initial?: Initial<Length>): Argument<Length> {
  return {
    label,
    initial(session) {
      const value = initial?.(session);
      if (value === undefined) return "";
      const inInches = session.view.unit === "in" && value % (INCH / 100_000) === 0;
      return inInches ? `${value / INCH}in` : `${value / MM}mm`;
    },
    parse(typed, { view }) {
      const value = evaluateLength(typed, view.unit);
      if (value !== undefined) return value;
      throw new Problem(
        `${label}: "${typed}" is not a length within 2,147 mm, such as 0.25 or 10mil.`,
      );
    },
  };
}

/** A place on the board along one axis, which the user reads and types from the origin. */
export function position(
  label: string,
  axis: "x" | "y",
  initial?: Initial<Length>,
): Argument<Length> {
  const base = coordinate(label, (session) => {
    const value = initial?.(session);
    return value === undefined ? undefined : value - originOf(session)[axis];
  });
  return {
    ...base,
    parse(typed, session) {
      const value = base.parse(typed, session) + originOf(session)[axis];
      if (Math.abs(value) <= MAX_COORDINATE) return value;
      throw new Problem(`${label}: "${typed}" is too far away.`);
    },
  };
}

const SMALLEST_SIZE = mm(0.001);
const LARGEST_SIZE = mm(100);

export function size(label: string, initial?: Initial<Length>): Argument<Length> {
  const base = coordinate(label, initial);
  return {
    ...base,
    parse(typed, session) {
      const value = base.parse(typed, session);
      if (value >= SMALLEST_SIZE && value <= LARGEST_SIZE) return value;
      throw new Problem(`${label} must be from 0.001 to 100 mm.`);
    },
  };
}

export function oneOf<const Word extends string>(
  label: string,
  words: readonly Word[],
  initial?: Initial<Word>,
): Argument<Word> {
  return {
    label,
    initial: (session) => initial?.(session) ?? "",
    suggest: (_, typed) => matching(asChoices(words), typed),
    parse(typed) {
      const wanted = typed.trim().toLowerCase();
      const [only, second] = words.filter((word) => word.startsWith(wanted));
      const found = words.find((word) => word === wanted) ?? (second ? undefined : only);
      if (found) return found;
      throw new Problem(`${label} is ${words.join(" or ")}, not "${typed}".`);
    },
  };
}

export function layersOf(design: Design): Layer[] {
  const used = [...design.graphics.values(), ...design.texts.values()].map((item) => item.layer);
  const others = used.filter((layer) => !isCopper(layer)).sort(compareNames);
  return [...new Set([...copperStack(design.setup.copperLayers), ...TECHNICAL_LAYERS, ...others])];
}

export function layer(
  label: string,
  kind: "copper" | "any",
  initial?: Initial<Layer>,
): Argument<Layer> {
  const among = (session: Session): readonly Layer[] =>
    kind === "copper" ? session.copperLayers : layersOf(session.design);
  return {
    label,
    initial: (session) => initial?.(session) ?? "",
    suggest: (session, typed) => matching(asChoices(among(session)), typed),
    parse(typed, session) {
      const given = Object.entries(session.design.setup.layerNames ?? {});
      const name = given.find(([, own]) => own === typed.trim())?.[0] ?? typed.trim();
      const found = findLayer(name, among(session));
      if (found) return found;
      throw new Problem(`The board has no ${kind === "copper" ? "copper " : ""}layer "${typed}".`);
    },
  };
}

export function net(label: string, initial?: Initial<NetName>): Argument<NetName> {
  return {
    label,
    initial: (session) => initial?.(session) ?? "",
    suggest: ({ side, design }, typed) =>
      matching((side === "sheet" ? sheetNetChoices : netChoices)(design), typed),
    parse(typed, session) {
      const text = typed.trim();
      const found =
        session.side === "sheet"
          ? findSheetNet(text, session)?.name
          : findNet(text, session.design);
      if (found !== undefined) return found;
      throw new Problem(`No net is called "${typed}".`);
    },
  };
}

/** Left empty, it is no net. */
export function netOrNone(label: string, initial: NetName): Argument<NetName> {
  const base = net(label, () => initial);
  return { ...base, parse: (typed, session) => typed.trim() && base.parse(typed, session) };
}

export function target(
  label: string,
  initial?: Initial<string>,
): Argument<NamedTarget & { typed: string }> {
  return {
    label,
    initial: (session) => initial?.(session) ?? "",
    suggest: (session, typed) => suggestTargets(session, typed),
    parse: (typed, session) => ({ ...resolveTarget(typed, session), typed }),
  };
}

export function path(label: string, initial?: Initial<string>): Argument<string> {
  return {
    ...text(label, initial),
    suggest: (_, typed) => suggestPaths(typed),
    parse(typed) {
      if (typed.trim() === "") throw new Problem(`${label}: a name is needed.`);
      return expandHome(typed.trim());
    },
  };
}

function asChoices(words: readonly string[]): Choice[] {
  return words.map((word) => ({ text: word }));
}

function expandHome(typed: string): string {
  return typed.startsWith("~/") ? homedir() + typed.slice(1) : typed;
}

function suggestPaths(typed: string): Choice[] {
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  try {
    const names = readdirSync(expandHome(folder) || ".", { withFileTypes: true })
      .filter((entry) => !entry.name.startsWith("."))
      .map((entry) => folder + entry.name + (entry.isDirectory() ? "/" : ""));
    return asChoices(names.filter((name) => name.startsWith(typed)).sort(compareNames));
  } catch {
    return [];
  }
}
