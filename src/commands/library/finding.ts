import type { Match } from "../../catalog/catalog.ts";
import type { Id } from "../../design/design.ts";
import { FOOTPRINT, type PartType } from "../../design/part-types.ts";
import { Problem } from "../../files/problem.ts";
import { footprintNameOf } from "../../live/footprints.ts";
import { gatesByPart } from "../../schematic/placed-gate.ts";
import { type Argument, anyOf, busy, command, type Group } from "../command.ts";
import { count } from "../describe.ts";
import { commitSettings } from "../groups/parts-table.ts";
import type { Choice, Glimpse } from "../host.ts";
import { gateUnderPointer } from "../pointed-gates.ts";
import type { Session } from "../session.ts";
import { footprintArgument } from "../sheet/arguments.ts";
import { takePart } from "../sheet/groups/getting.ts";
import { partArgument } from "../sheet/parts.ts";
import { choiceOf } from "./choices.ts";
import { footprintGlimpse, glimpseOrFault, partGlimpse } from "./glimpses.ts";
import { indexLibraries, requireIndex } from "./indexing.ts";
import { listLibraries } from "./listing.ts";

function glimpseOf(session: Session, match: Match | undefined): Glimpse | undefined {
  if (!match) return undefined;
  const { kind, library, shortName, description } = match;
  return glimpseOrFault(kind, () => {
    const type = kind === "part" ? library.part(shortName) : undefined;
    const footprint = kind === "footprint" ? library.footprint(shortName) : undefined;
    return type
      ? partGlimpse(session, type)
      : footprint && footprintGlimpse({ description, ...footprint });
  });
}

interface Row extends Choice {
  readonly match: Match;
}

function rowOf(match: Match): Row {
  return { ...choiceOf(match), match };
}

const patternArgument: Argument<string> = {
  label: "Search",
  async prepare(session, given) {
    if (given === undefined) await indexLibraries(session, "part", "footprint");
  },
  suggest: ({ catalog }, typed) => catalog.search(typed, { atOnce: true }).map(rowOf),
  glimpse: (session, _, choice) => glimpseOf(session, (choice as Row | undefined)?.match),
  parse: (typed) => typed.trim(),
};

/** The one item of just that name, or else the one that is picked from all that fit. */
async function chooseMatch(session: Session, pattern: string): Promise<Match | undefined> {
  await requireIndex(session, "part", "footprint");
  const matches = session.catalog.search(pattern);
  if (matches.length === 0) throw new Problem(`No part or footprint fits "${pattern}".`);
  const named = matches.filter(({ name }) => name.toUpperCase() === pattern.toUpperCase());
  if (named.length === 1) return named[0];
  const index = await session.host.choose({
    title: `${matches.length} found`,
    choices: matches.map(choiceOf),
    glimpse: (row) => glimpseOf(session, matches[row]),
  });
  return matches[index ?? -1];
}

function factsOf({ name, kind, shortName, library, description }: Match): string[] {
  const footprint = kind === "footprint" ? library.footprint(shortName) : undefined;
  return [
    `Name\t${name}`,
    `About\t${description}`,
    ...(footprint ? [`Has\t${count(footprint.pads.length, "pad")}`] : []),
    `Library\t${library.name}`,
    ...(library.path ? [`File\t${library.path}`] : []),
  ];
}

const search = command({
  name: "library-search",
  help: "Find parts and footprints in all libraries by name, wildcard or description",
  args: { pattern: patternArgument },
  unless: busy,
  async run(session, { pattern }) {
    const match = await chooseMatch(session, pattern);
    if (match?.kind === "part" && session.side === "sheet") {
      takePart(session, partArgument.parse(match.name, session));
    } else if (match) {
      await session.host.show(match.kind === "part" ? "Part" : "Footprint", factsOf(match));
    }
  },
});

function partHere(session: Session): Id | undefined {
  const onBoard = session.things.find(({ table }) => table === "parts")?.id;
  return onBoard ?? gateUnderPointer(session)?.use?.part;
}

function footprintHere(session: Session): string | undefined {
  const part = session.design.parts.get(partHere(session) ?? "");
  return part && footprintNameOf(session.design, part);
}

function typeHere(session: Session): PartType | undefined {
  return gatesByPart(session.design).get(partHere(session) ?? "")?.[0]?.type;
}

const chooseFootprint = command({
  name: "choose-footprint",
  help: "Pick a footprint for the part under the pointer, from those that suit it or from all",
  args: { footprint: footprintArgument(footprintHere, typeHere) },
  unless: anyOf(busy, (session) =>
    partHere(session) === undefined ? "There is no part under the pointer." : undefined,
  ),
  popUp: { label: "Footprint", on: ["part"] },
  run(session, { footprint }) {
    const id = partHere(session) ?? "";
    const part = session.design.parts.get(id);
    if (part) commitSettings(session, [{ id, part, name: FOOTPRINT, text: footprint }]);
  },
});

export const finding: Group = {
  title: "Finding in the libraries",
  commands: [search, chooseFootprint, listLibraries],
};
