import { type Entry, entriesOf, nameIn } from "../../board/stacks/entries.ts";
import {
  type Kind,
  PAD_STACKS,
  type Sizes,
  TRACK_WIDTHS,
  VIA_STACKS,
} from "../../board/stacks/kinds.ts";
import { readAs } from "../../board/stacks/names.ts";
import type { PadStack, ViaStack } from "../../design/stacks.ts";
import { Problem } from "../../files/problem.ts";
import type { Length } from "../../geometry/units.ts";
import type { Argument } from "../command.ts";
import type { Choice } from "../host.ts";
import { matching } from "../matching.ts";
import type { Session } from "../session.ts";
import { choiceFor, findEntry, listOf, standardOf } from "./listing.ts";

type Initial<Value> = (session: Session) => Value | undefined;

/** Between them they also show how each kind of name is written. */
const USUAL: Partial<Record<Kind["table"], readonly Choice[]>> = {
  padStacks: [
    { text: "round-1.6/0.8mm", detail: "chips and thin leads" },
    { text: "square-1.6/0.8mm", detail: "their pin 1" },
    { text: "rounded-1.5x0.6mm", detail: "surface mount" },
    { text: "rect-1.5x0.6mm", detail: "with sharp corners" },
    { text: "oval-2.4x1.6/0.8mm", detail: "for soldering by hand" },
    { text: "round-1.7/1mm", detail: "pin headers" },
    { text: "round-2.6/1.3mm", detail: "screw terminals" },
    { text: "oval-2x4/1x3mm", detail: "plated slot" },
    { text: "round-0.4mm", detail: "ball of a grid array" },
    { text: "round-1.5mm,nopaste", detail: "test point" },
    { text: "hole-3.2mm", detail: "unplated, for M3" },
    { text: "edge-1.5x7mm", detail: "card edge contact" },
    { text: "edge-1.5x7mm,back", detail: "the same on the back" },
  ],
  viaStacks: [
    { text: "0.6/0.3mm", detail: "small" },
    { text: "0.8/0.4mm", detail: "ordinary" },
    { text: "1.2/0.6mm", detail: "large" },
  ],
};

/** A stored stack's name, or a name built from sizes. */
export function padStackArgument(initial?: Initial<PadStack>): Argument<PadStack> {
  return sizesArgument(PAD_STACKS, "Pad stack", initial);
}

export function viaStackArgument(initial?: Initial<ViaStack>): Argument<ViaStack> {
  return sizesArgument(VIA_STACKS, "Via stack", initial);
}

export function widthArgument(label: string, initial: Initial<Length>): Argument<Length> {
  const base = sizesArgument(TRACK_WIDTHS, label, (session) => {
    const size = initial(session);
    return size === undefined ? undefined : { size };
  });
  return { ...base, parse: (typed, session) => base.parse(typed, session).size };
}

export function sizesArgument<Value extends Sizes>(
  kind: Kind<Value>,
  label: string,
  initial?: Initial<Value>,
): Argument<Value> {
  return {
    label,
    initial(session) {
      const value = initial?.(session);
      return value ? (nameIn(kind, session.home.design, value) ?? kind.spell(value)) : "";
    },
    suggest: (session, typed) => matching(offers(session, kind), typed),
    parse(typed, session) {
      // No name reads as another width, and listing those in use means a look at every track.
      const isWidth = kind.table === "trackWidths" && readAs(kind, typed, session.view.unit);
      const entry = isWidth ? undefined : findEntry(reachable(session, kind), typed);
      if (entry) return entry.value;
      const value = kind.read(typed, session.view.unit);
      const fault = kind.faults(value, standardOf(session)).find(({ isFatal }) => isFatal);
      if (fault) throw new Problem(fault.message);
      return value;
    },
  };
}

/** A row of the list, by its name or its sizes. */
export function entryArgument<Value extends Sizes>(kind: Kind<Value>): Argument<Entry<Value>> {
  return {
    label: `Which ${kind.noun}`,
    suggest: (session, typed) => matching(listOf(session, kind).map(choiceFor), typed),
    parse(typed, session) {
      const entries = listOf(session, kind);
      const key = readAs(kind, typed, session.view.unit);
      const entry = findEntry(entries, typed) ?? entries.find((each) => each.key === key);
      if (entry) return entry;
      throw new Problem(`The design has no ${kind.noun} "${typed}".`);
    },
  };
}

/** A footprint that is being edited can also have what the user's board has. */
function reachable<Value extends Sizes>(session: Session, kind: Kind<Value>): Entry<Value>[] {
  const own = listOf(session, kind);
  const keys = new Set(own.map(({ key }) => key));
  const home = session.home.design;
  const others = home === session.design ? [] : entriesOf(kind, home);
  return [...own, ...others.filter(({ key }) => !keys.has(key))];
}

function offers(session: Session, kind: Kind): Choice[] {
  const entries = reachable(session, kind);
  const usual = (USUAL[kind.table] ?? []).filter(({ text }) => !findEntry(entries, text));
  return [...entries.map(choiceFor), ...usual];
}
