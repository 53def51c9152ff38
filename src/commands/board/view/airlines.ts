import type { NetName } from "../../../design/artwork.ts";
import type { Id } from "../../../design/design.ts";
import * as arg from "../../arguments.ts";
import { type Condition, command, type Group } from "../../command.ts";
import { netUnderPointer, noNetHere } from "../../groups/routing.ts";
import type { Session } from "../../session.ts";
import { type AirlineChoice, ALL_AIRLINES } from "../../view.ts";
import { partsArgument } from "../parts/choosing.ts";

/** Adds those that are missing, or takes them all out if none is. */
function toggled<Item>(items: readonly Item[], given: readonly Item[]): Item[] {
  const others = items.filter((item) => !given.includes(item));
  return given.every((item) => items.includes(item)) ? others : [...others, ...given];
}

function choose(session: Session, fields: Partial<AirlineChoice>): void {
  const { view, design } = session;
  view.airlines = { ...view.airlines, ...fields };
  view.setSwitch("airlines", true);
  const { parts, nets, hiddenNets } = view.airlines;
  const names = [...parts.flatMap((id) => design.parts.get(id)?.reference ?? []), ...nets];
  const which = names.length > 0 ? `Only the airlines of ${names.join(", ")}` : "All airlines";
  const but = hiddenNets.length > 0 ? `, but not those of ${hiddenNets.join(", ")}` : "";
  session.say(`${which} are shown${but}.`);
}

function partsInMind({ view, things }: Session): Id[] {
  const meant = view.selected.length > 0 ? view.selected : things;
  const ids = meant.flatMap(({ table, id }) => (table === "parts" ? id : []));
  return view.selected.length > 0 ? ids : ids.slice(0, 1);
}

const noPartHere: Condition = (session) =>
  partsInMind(session).length > 0 ? undefined : "There is no part under the pointer.";

const ofParts = command({
  name: "airlines-of-part",
  help: "Show only the airlines of the part under the pointer, the block or named parts; it adds up",
  args: { parts: arg.optional(partsArgument("Parts")) },
  popUp: { label: "Its airlines only", on: ["part"], unless: noPartHere },
  run(session, { parts = partsInMind(session) }) {
    if (parts.length === 0) choose(session, { parts: [], nets: [] });
    else choose(session, { parts: toggled(session.view.airlines.parts, parts) });
  },
});

const pointedNet = (label: string): ReturnType<typeof arg.net> => arg.net(label, netUnderPointer);

const ofNet = command({
  name: "airlines-of-net",
  help: "Show only the airlines of a net, beside those chosen before; again, take it out",
  args: { net: pointedNet("Airlines of net") },
  popUp: { label: "Net's airlines only", on: ["pad"], unless: noNetHere },
  run: (session, { net }) =>
    choose(session, { nets: toggled<NetName>(session.view.airlines.nets, [net]) }),
});

const hide = command({
  name: "airlines-hide",
  help: "Hide the airlines of a net, such as a supply, or show them again",
  args: { net: pointedNet("Hide airlines of") },
  run: (session, { net }) =>
    choose(session, { hiddenNets: toggled(session.view.airlines.hiddenNets, [net]) }),
});

const all = command({
  name: "airlines-all",
  help: "Show all airlines again",
  run: (session) => choose(session, ALL_AIRLINES),
});

export const airlineChoice: Group = {
  title: "Choosing airlines",
  side: "board",
  commands: [ofParts, ofNet, hide, all],
};
