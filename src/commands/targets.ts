import { padsByNet } from "../board/nets.ts";
import { type PlacedPad, placedPads, placedParts } from "../board/placed-part.ts";
import type { NetName } from "../design/artwork.ts";
import { compareNames, type Design } from "../design/design.ts";
import { Problem } from "../files/problem.ts";
import { evaluateLength } from "../geometry/arithmetic.ts";
import { memo } from "../geometry/memo.ts";
import { add, distance, type Point } from "../geometry/point.ts";
import type { Choice } from "./host.ts";
import { byName, matching } from "./matching.ts";
import { bookmarksOf, originOf } from "./origin.ts";
import type { Session } from "./session.ts";
import { bodyChoices, findOnSheets, pinChoices, sheetNetChoices } from "./sheet/targets.ts";
import type { Target } from "./thing.ts";
import { padTarget, partTarget } from "./things.ts";

export interface NamedTarget extends Target {
  /** Set when the name was that of a net. */
  readonly net?: NetName;
}

/** Reads `12,8.5`, `@0.1,-0.2`, a part, a pad, a net or a bookmark. A net means its nearest other pad. */
export function resolveTarget(text: string, session: Session): NamedTarget {
  const { design, view, side } = session;
  const typed = text.trim();
  if (session.workshop) return coordinates(typed, session) ?? stopNamed(typed, session);
  const byItsName = (): NamedTarget | undefined =>
    side === "sheet" ? findOnSheets(typed, session) : named(typed, design, view.pointer);
  const target = coordinates(typed, session) ?? (typed === "" ? undefined : byItsName());
  const pad = side === "sheet" ? "pin" : "pad";
  if (!target) throw new Problem(`No part, ${pad}, net or X,Y is called "${typed}".`);
  return target;
}

/** A pin or pad of the item that is being edited, by its number or else its name. */
function stopNamed(typed: string, { workshop, design, side }: Session): Target {
  const stops = workshop?.stops(design) ?? [];
  const stop =
    byName(typed, stops, ({ text }) => text) ?? byName(typed, stops, ({ detail }) => detail ?? "");
  if (stop && typed !== "") return stop;
  throw new Problem(`No ${side === "sheet" ? "pin" : "pad"} or X,Y is called "${typed}".`);
}

export function findNet(text: string, design: Design): NetName | undefined {
  const names = [...padsByNet(design).keys()];
  // KiCad puts the sheet's path before a net's name; people leave it out.
  const withoutPath = (name: NetName): string => name.slice(name.lastIndexOf("/") + 1);
  return byName(text, names, (name) => name) ?? byName(text, names, withoutPath);
}

export function nearestPad(pads: readonly PlacedPad[], from: Point): PlacedPad | undefined {
  const away = (pad: PlacedPad): number => distance(pad.center, from) || Number.MAX_VALUE;
  return pads.toSorted((a, b) => away(a) - away(b))[0];
}

/** Parts and nets that match what was typed, and pads once it has a dot. */
export function suggestTargets(session: Session, typed: string): readonly Choice[] {
  const { design, side, workshop } = session;
  if (/^@|^[-+*/()\d. a-z"]+,/i.test(typed)) return [];
  if (workshop) return matching(workshop.stops(design), typed);
  if (side === "sheet") {
    const pins = typed.includes(".") ? pinChoices(design) : [];
    return matching([...bodyChoices(design), ...pins, ...sheetNetChoices(design)], typed);
  }
  const marks = bookmarksOf(design).map(({ name }) => ({ text: name, detail: "bookmark" }));
  const pads = typed.includes(".") ? padChoices(design) : [];
  return matching([...partChoices(design), ...pads, ...marks, ...netChoices(design)], typed);
}

export const netChoices = memo((design: Design): readonly Choice[] =>
  sorted(
    [...padsByNet(design)].map(([text, pads]) => ({ text, detail: `net, ${pads.length} pads` })),
  ),
);

const partChoices = memo((design: Design): readonly Choice[] =>
  sorted(placedParts(design).map(({ part }) => ({ text: part.reference, detail: part.value }))),
);

const padChoices = memo((design: Design): readonly Choice[] =>
  sorted(placedPads(design).map((pad) => ({ text: pad.name, detail: pad.net }))),
);

function sorted(choices: Choice[]): Choice[] {
  return choices
    .filter((choice) => choice.text !== "")
    .sort((a, b) => compareNames(a.text, b.text));
}

function coordinates(text: string, session: Session): Target | undefined {
  const { view } = session;
  const relative = text.startsWith("@");
  const parts = text.slice(relative ? 1 : 0).split(",");
  const [x, y] = parts.map((part) => evaluateLength(part, view.unit));
  if (parts.length !== 2 || x === undefined || y === undefined) return undefined;
  return { at: add(relative ? view.pointer : originOf(session), { x, y }) };
}

function named(text: string, design: Design, pointer: Point): NamedTarget | undefined {
  const parts = placedParts(design);
  const part = byName(text, parts, (each) => each.part.reference);
  if (part) return partTarget(part);
  const pad = byName(text, placedPads(design), (each) => each.name);
  if (pad) return padTarget(pad);
  const net = findNet(text, design);
  const onNet =
    net === undefined ? undefined : nearestPad(padsByNet(design).get(net) ?? [], pointer);
  if (onNet) return { ...padTarget(onNet), net };
  const mark = byName(text, bookmarksOf(design), ({ name }) => name);
  if (mark) return { at: mark.at };
  const ofValue = byName(text, parts, (each) => each.part.value);
  return ofValue && partTarget(ofValue);
}
