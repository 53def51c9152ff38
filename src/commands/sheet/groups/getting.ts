import { put } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import { type Attributes, FOOTPRINT, VALUE } from "../../../design/part-types.ts";
import { Problem } from "../../../files/problem.ts";
import { type BoxPin, boxType } from "../../../library/index.ts";
import { commonest } from "../../../live/pad-nets.ts";
import { attributeOf } from "../../../schematic/attributes.ts";
import { placedGates } from "../../../schematic/placed-gate.ts";
import * as arg from "../../arguments.ts";
import { type Argument, busy, command, type Group } from "../../command.ts";
import type { Session } from "../../session.ts";
import { footprintArgument, nameArgument, wordsOf } from "../arguments.ts";
import { type FoundType, findType, gateFragment, partArgument, typeChoices } from "../parts.ts";
import { PlaceTool, placeTool } from "../tools/place.ts";

function takePart(session: Session, found: FoundType, attributes?: Attributes): void {
  const name = found.type.role === "power" ? "power" : "get";
  const footprint = found.type.attributes[FOOTPRINT]
    ? undefined
    : usualFootprint(session.design, found);
  const fields = { attributes: footprint ? { [FOOTPRINT]: footprint, ...attributes } : attributes };
  session.tool = new PlaceTool(session, name, found.type.name, gateFragment(found, fields));
}

/** For a type that names none, as KiCad's seldom do: what most of its gates in the design have. */
function usualFootprint(design: Design, { id }: FoundType): string | undefined {
  const alike = placedGates(design).filter(({ gate }) => gate.type === id);
  return commonest(alike.flatMap((gate) => attributeOf(design, gate, FOOTPRINT) || []));
}

/** A part's name may be followed by its value and its footprint: `R 10k Chip-0805`. */
const orderedPart: Argument<{ found: FoundType; attributes?: Attributes }> = {
  ...partArgument,
  suggest: ({ design }, typed) => {
    const [name = "", ...rest] = typed.trimStart().split(/\s+/);
    return rest.length > 0 && findType(design, name) ? [] : typeChoices(design, typed);
  },
  glimpse: (session, typed) =>
    partArgument.glimpse?.(session, typed) ??
    partArgument.glimpse?.(session, typed.trim().split(/\s/)[0] ?? ""),
  parse(typed, session) {
    const [name = "", value, footprint] = typed.trim().split(/\s+/);
    if (value === undefined || findType(session.design, typed))
      return { found: partArgument.parse(typed, session) };
    const found = partArgument.parse(name, session);
    const attributes: Record<string, string> = { [VALUE]: value };
    if (footprint) attributes[FOOTPRINT] = footprintArgument().parse(footprint, session);
    return { found, attributes };
  },
};

const get = command({
  name: "get",
  help: "Take a part in hand by name or from the list; a value and footprint may follow the name",
  args: { part: orderedPart },
  unless: (session) => (placeTool(session) ? undefined : busy(session)),
  run: (session, { part }) => takePart(session, part.found, part.attributes),
});

const directory = command({
  name: "library",
  help: "List the parts of the design and the library, and take the chosen one in hand",
  unless: busy,
  async run(session) {
    const choices = typeChoices(session.design, "");
    const chosen = choices[(await session.host.choose({ title: "Parts", choices })) ?? -1];
    if (chosen) takePart(session, partArgument.parse(chosen.text, session));
  },
});

/** Reads `1=A 2=B` or just `A B`, which are numbered on from `first`. */
function pinsOf(words: readonly string[], first: number, type: BoxPin["type"]): BoxPin[] {
  return words.map((word, index) => {
    const [, number, name] = /^(\w+)=(.+)$/.exec(word) ?? [];
    return { number: number ?? String(first + index), name: name ?? word, type };
  });
}

const makePart = command({
  name: "make-part",
  help: "Make a box-shaped part for this design from lists of pins, such as 1=IN 2=EN",
  args: {
    name: nameArgument("Name"),
    left: arg.text("Pins at the left"),
    right: arg.text("Pins at the right"),
    footprint: footprintArgument(),
  },
  unless: busy,
  run(session, values) {
    const { design } = session;
    const { name, footprint } = values;
    if (findType(design, name)) throw new Problem(`There is a part called ${name} already.`);
    const left = pinsOf(wordsOf(values.left), 1, "passive");
    const right = pinsOf(wordsOf(values.right), left.length + 1, "passive");
    if (left.length + right.length === 0) throw new Problem("A part needs at least one pin.");
    const box = boxType({ name, prefix: "U", left, right });
    const type = {
      ...box,
      attributes: { ...box.attributes, ...(footprint ? { [FOOTPRINT]: footprint } : {}) },
    };
    session.history.commit(`make ${name}`, [put(design, "partTypes", name, type)]);
    takePart(session, { id: name, type });
  },
});

export const getting: Group = {
  title: "Getting parts",
  side: "sheet",
  commands: [get, directory, makePart],
};
