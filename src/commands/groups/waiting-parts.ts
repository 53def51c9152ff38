import type { PlacedPart } from "../../board/placed-part.ts";
import { waitingParts } from "../../board/waiting.ts";
import { compareNames, type Design } from "../../design/design.ts";
import { takePart } from "../board/parts/placing.ts";
import { anyOf, busy, command, type Group } from "../command.ts";
import { count } from "../describe.ts";
import type { Session } from "../session.ts";

/** The small parts are placed round the large ones. */
function mostPadsFirst(a: PlacedPart, b: PlacedPart): number {
  return b.pads.length - a.pads.length || compareNames(a.part.reference, b.part.reference);
}

function takeNext(session: Session): void {
  const { design } = session;
  const [next, ...others] = waitingParts(design).sort(mostPadsFirst);
  if (!next) {
    session.say("Every part is placed.");
    return;
  }
  takePart(session, next.id, () => takeNext(session));
  const { reference, value } = next.part;
  session.say(`${reference} ${value} is in hand, with ${count(others.length, "part")} to follow.`);
}

export function nothingWaits({ parts }: Design): string {
  const bare = [...parts.values()].find((part) => !part.footprint && !part.omitFromBoard);
  const hint = bare ? ` ${bare.reference} needs a footprint, which the parts table gives.` : "";
  return `No part is waiting.${hint}`;
}

const placeWaiting = command({
  name: "place-waiting",
  help: "Take the parts that wait beside the board in hand one after another, the largest first",
  unless: anyOf(busy, ({ design }) =>
    waitingParts(design).length > 0 ? undefined : nothingWaits(design),
  ),
  run: takeNext,
});

export const placingParts: Group = {
  title: "Placing on the board",
  side: "board",
  commands: [placeWaiting],
};
