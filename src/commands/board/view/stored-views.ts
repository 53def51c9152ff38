import { sortedByName } from "../../../design/design.ts";
import type { StoredView } from "../../../design/preferences.ts";
import { round } from "../../../geometry/point.ts";
import { MAX_COORDINATE } from "../../../geometry/units.ts";
import { layersOf } from "../../arguments.ts";
import { anyOf, busy, type Condition, command, type Group } from "../../command.ts";
import { routeTool } from "../../groups/routing.ts";
import type { Choice } from "../../host.ts";
import type { Session } from "../../session.ts";
import { switchesWith, unusualSwitches } from "../../switches.ts";
import type { View } from "../../view.ts";
import { LocateTool } from "./locate-tool.ts";
import { knownName, newName, setPreferences, withName } from "./named.ts";

function choicesOf({ design, view }: Session): Choice[] {
  const choices = Object.entries(design.preferences.views ?? {}).map(([text, stored]) => ({
    text,
    detail: [`${view.roughly(stored.size.x)} wide`, stored.layer, ...stored.switched].join(", "),
  }));
  return sortedByName(choices, ({ text }) => text);
}

const noViews: Condition = ({ design }) =>
  design.preferences.views ? undefined : "No view is stored.";

function asStored({ center, scale, size, layer, shown, switches }: View): StoredView {
  const length = (dots: number): number => Math.min(MAX_COORDINATE, dots * scale);
  return {
    center: round(center),
    size: round({ x: length(size.width), y: length(size.height) }),
    layer,
    shown: [...shown].sort(),
    switched: unusualSwitches(switches),
  };
}

const store = command({
  name: "view-store",
  help: "Keep this view under a name: its place, zoom, layers and display switches",
  args: { name: newName("Store view as", ({ design }) => design.preferences.views) },
  unless: busy,
  run(session, { name }) {
    const views = withName(session.design.preferences.views, name, asStored(session.view));
    setPreferences(session, `store view ${name}`, { views });
    session.say(`Stored view ${name}.`);
  },
});

const recall = command({
  name: "view-recall",
  help: "Go to a stored view",
  args: { name: knownName("Go to view", "stored view", choicesOf) },
  unless: noViews,
  run(session, { name }) {
    const { view, design } = session;
    const stored = design.preferences.views?.[name];
    if (!stored) return;
    const { center, size, layer, shown, switched } = stored;
    const scale = Math.max(size.x / view.size.width, size.y / view.size.height, 1);
    view.zoom(view.scale / scale, center);
    view.switches = switchesWith(switched);
    view.shown = new Set(shown);
    const canChange = routeTool(session)?.net === undefined && layersOf(design).includes(layer);
    view.activate(canChange ? layer : view.layer);
  },
});

const forget = command({
  name: "view-delete",
  help: "Delete a stored view",
  args: { name: knownName("Delete view", "stored view", choicesOf) },
  unless: anyOf(busy, noViews),
  run(session, { name }) {
    const views = withName(session.design.preferences.views, name);
    setPreferences(session, `delete view ${name}`, { views });
    session.say(`Deleted view ${name}.`);
  },
});

const locate = command({
  name: "locate",
  help: "Show the whole board, to carry the window's frame elsewhere; Enter comes as close again",
  run(session) {
    session.tool = new LocateTool(session);
  },
  unless: busy,
});

export const storedViews: Group = {
  title: "Stored views and the locator",
  side: "board",
  commands: [store, recall, forget, locate],
};
