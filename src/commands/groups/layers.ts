import type { Layer } from "../../design/layers.ts";
import { Problem } from "../../files/problem.ts";
import * as arg from "../arguments.ts";
import { type Condition, command, type Group } from "../command.ts";
import type { Choice } from "../host.ts";
import type { Session } from "../session.ts";
import type { View } from "../view.ts";
import { routeTool } from "./routing.ts";

const midTrack: Condition = (session) =>
  routeTool(session)?.net === undefined ? undefined : "A track changes layer by a via.";

/** In the middle of a track, changing layer means a via. */
function goToLayer(session: Session, layer: Layer): void {
  if (midTrack(session)) routeTool(session)?.via(layer);
  else session.view.activate(layer);
}

function setShown(view: View, layer: Layer, shown: boolean): void {
  if (!shown && layer === view.layer) throw new Problem("The active layer cannot be hidden.");
  view.shown = new Set(
    shown ? [...view.shown, layer] : [...view.shown].filter((each) => each !== layer),
  );
}

const list = command({
  name: "layers",
  help: "List the layers: Enter makes one active, Space shows or hides it",
  unless: midTrack,
  async run({ design, view, host }) {
    const all = arg.layersOf(design);
    const row = (layer: Layer = view.layer): Choice => ({
      text: `[${view.shown.has(layer) ? "x" : " "}] ${layer}`,
      detail: [layer === view.layer ? "active" : "", design.setup.layerNames?.[layer] ?? ""]
        .join(" ")
        .trim(),
    });
    const index = await host.choose({
      title: "Layers",
      choices: all.map((layer) => row(layer)),
      selected: all.indexOf(view.layer),
      onToggle(at) {
        const layer = all[at];
        if (layer && layer !== view.layer) setShown(view, layer, !view.shown.has(layer));
        return row(layer);
      },
    });
    view.activate(all[index ?? -1] ?? view.layer);
  },
});

const activate = command({
  name: "layer",
  help: "Make a layer active, which draws it on top",
  args: { layer: arg.layer("Layer", "any") },
  unless: midTrack,
  run: ({ view }, { layer }) => view.activate(layer),
});

const next = command({
  name: "layer-next",
  help: "Go to the next copper layer towards the back, or with -1 towards the front",
  args: { step: arg.optional(arg.number("Step")) },
  run(session, { step = 1 }) {
    const stack = session.copperLayers;
    const index = (stack.indexOf(session.view.layer) + Math.round(step)) % stack.length;
    goToLayer(session, stack.at(index) ?? "F.Cu");
  },
});

const other = command({
  name: "layer-other",
  help: "Go to the other layer of the pair; in the middle of a track, by a via",
  run(session) {
    const { layer, pair } = session.view;
    goToLayer(session, layer === pair[0] ? pair[1] : pair[0]);
  },
});

const pair = command({
  name: "layer-pair",
  help: "Set the two copper layers that vias change between",
  args: {
    first: arg.layer("First layer", "copper", ({ view }) => view.pair[0]),
    second: arg.layer("Second layer", "copper", ({ view }) => view.pair[1]),
  },
  unless: midTrack,
  run({ view }, { first, second }) {
    if (first === second) throw new Problem("A pair is two different layers.");
    view.pair = [first, second];
    if (!view.pair.includes(view.layer)) view.activate(first);
  },
});

const show = command({
  name: "layer-show",
  help: "Show or hide one layer",
  args: { layer: arg.layer("Layer", "any"), shown: arg.oneOf("Shown", ["yes", "no"]) },
  run: ({ view }, { layer, shown }) => setShown(view, layer, shown === "yes"),
});

const alone = command({
  name: "layer-alone",
  help: "Hide every copper layer but the active one, or show them all again",
  run({ view, copperLayers }) {
    const others = copperLayers.filter((layer) => layer !== view.layer);
    const anyShown = others.some((layer) => view.shown.has(layer));
    for (const layer of others) setShown(view, layer, !anyShown);
  },
});

export const layers: Group = {
  title: "Layers",
  side: "board",
  commands: [list, activate, next, other, pair, show, alone],
};
