import { padsByNet } from "../../board/nets.ts";
import { placedPart } from "../../board/placed-part.ts";
import type { NetName } from "../../design/artwork.ts";
import { hierarchyOf } from "../../schematic/hierarchy.ts";
import { netlistOf } from "../../schematic/nets/netlist.ts";
import { placedGates } from "../../schematic/placed-gate.ts";
import * as arg from "../arguments.ts";
import { forceLines } from "../board/guiding/forces.ts";
import { boardStatistics } from "../board/view/statistics.ts";
import { command, type Group } from "../command.ts";
import { count, describe, describeHere, describeNet, netStatus } from "../describe.ts";
import type { Session } from "../session.ts";
import { itemPage } from "../sheet/describe.ts";
import { nearestFirst, placesOf } from "../sheet/targets.ts";
import { nearestPad } from "../targets.ts";
import type { Target } from "../thing.ts";
import { netOf, padTarget } from "../things.ts";
import { nothingHere } from "./editing.ts";
import { netUnderPointer, noNetHere } from "./routing.ts";

/** The nearest pad of the net that this search has not been to yet. */
function nextPad(session: Session, net: NetName, visited: Set<string>): Target | undefined {
  const pads = padsByNet(session.design).get(net) ?? [];
  if (pads.every((pad) => visited.has(`${pad.partId} ${pad.key}`))) visited.clear();
  const fresh = pads.filter((pad) => !visited.has(`${pad.partId} ${pad.key}`));
  const pad = nearestPad(fresh, session.view.pointer);
  if (pad) visited.add(`${pad.partId} ${pad.key}`);
  return pad && padTarget(pad);
}

/** The same among its pins, going on to other sheets when those of this one are done. */
function nextPin(session: Session, name: NetName, visited: Set<string>): Target | undefined {
  const net = netlistOf(session.design).byName.get(name);
  const keyOf = ({ path, at }: Target): string => `${path} ${at.x} ${at.y}`;
  const places = net ? placesOf(net) : [];
  if (places.every((place) => visited.has(keyOf(place)))) visited.clear();
  const fresh = places.filter((place) => !visited.has(keyOf(place)));
  const [place] = nearestFirst(fresh, session.instance, session.view.pointer);
  if (place) visited.add(keyOf(place));
  return place;
}

const find = command({
  name: "find",
  help: "Go to a part, pin, value or net; a net is lit, and finding it again visits its next pin",
  args: { name: arg.target("Find", (session) => session.search?.text) },
  run(session, { name }) {
    const visited =
      session.search?.text === name.typed ? session.search.visited : new Set<string>();
    session.search = { text: name.typed, visited };
    const next = session.side === "sheet" ? nextPin : nextPad;
    session.goTo((name.net !== undefined && next(session, name.net, visited)) || name);
    if (name.net !== undefined) session.view.highlighted = new Set([name.net]);
  },
});

const highlight = command({
  name: "highlight",
  help: "Light the net under the pointer, or put it out; over nothing, put all out",
  args: { net: arg.optional(arg.net("Net")) },
  popUp: { label: "Highlight net", on: ["pad", "track", "via", "drawing"], unless: noNetHere },
  run(session, values) {
    const net = values.net ?? netUnderPointer(session);
    const lit = new Set(net === undefined ? [] : session.view.highlighted);
    if (net !== undefined && !lit.delete(net)) lit.add(net);
    session.view.highlighted = lit;
    session.say(
      lit.size > 0
        ? [...lit].map((each) => netStatus(session.design, each)).join("   ")
        : "No net is lit.",
    );
  },
});

const unhighlight = command({
  name: "unhighlight",
  help: "Put out every lit net",
  unless: ({ view }) => (view.highlighted.size > 0 ? undefined : "No net is lit."),
  popUp: { label: "Clear highlights" },
  run({ view }) {
    view.highlighted = new Set();
  },
});

const inquire = command({
  name: "inquire",
  help: "Describe what is under the pointer in one line, with the state of its net",
  unless: nothingHere,
  run(session) {
    const { design, view } = session;
    const [thing] = session.things;
    if (!thing) return;
    const net = netOf(design, thing);
    const state = net === "" ? "" : netStatus(design, net).slice(net.length + 2);
    session.say(`${describe(design, view, thing)}  ${state}`.trim());
  },
});

const inquireFully = command({
  name: "inquire-fully",
  help: "Show all that is known of what is under the pointer, and of its net",
  unless: nothingHere,
  popUp: { label: "Inquire" },
  async run(session) {
    const { design, view } = session;
    const [thing] = session.things;
    if (!thing) return;
    const lines = [describe(design, view, thing)];
    if (thing.table === "items")
      return session.host.show("Inquire", [...lines, ...itemPage(design, thing)]);
    const net = netOf(design, thing);
    const part =
      thing.table === "parts" && thing.padKey === undefined && placedPart(design, thing.id);
    if (net !== "") lines.push("", ...describeNet(design, view, net));
    if (part) {
      const fields = Object.entries(part.part.fields ?? {}).filter(([, value]) => value !== "");
      lines.push(
        ...forceLines(design, view, thing.id),
        ...fields.map(([name, value]) => `${name}: ${value}`),
        "",
        count(part.pads.length, "pad"),
      );
      lines.push(
        ...part.pads.map(
          (pad) => `${pad.pad.number.padStart(4)}  ${pad.net && netStatus(design, pad.net)}`,
        ),
      );
    }
    await session.host.show("Inquire", lines);
  },
});

const pickNext = command({
  name: "pick-next",
  help: "Where several things lie under the pointer, choose the one that commands act on",
  unless: ({ things }) =>
    things.length > 1 ? undefined : "There is only one thing here, or none.",
  popUp: { label: "Something else here" },
  async run(session) {
    const { view, things } = session;
    const choices = things.map((thing) => ({ text: describeHere(session, thing) }));
    const index = await session.host.choose({ title: "Under the pointer", choices, selected: 1 });
    if (index !== undefined) session.goTo({ at: view.pointer, thing: things[index] });
  },
});

const conditions = command({
  name: "statistics",
  help: "Count the sheets, parts, nets, copper, holes and open connections",
  async run({ design, view, host }) {
    const { length: sheets } = hierarchyOf(design).instances;
    const gates = placedGates(design).filter((gate) => gate.part).length;
    await host.show("Statistics", [
      ...(sheets > 0 ? [`${count(sheets, "sheet")} with ${count(gates, "gate")}`] : []),
      ...boardStatistics(design, view),
    ]);
  },
});

export const inquiry: Group = {
  title: "Finding out",
  commands: [find, highlight, unhighlight, inquire, inquireFully, pickNext, conditions],
};
