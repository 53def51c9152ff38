import { refuseIfNamed, withSpecial } from "../../../board/rules/edits.ts";
import { checkLayerCount, stackChanges } from "../../../board/rules/layer-count.ts";
import { layerUseOf } from "../../../board/rules.ts";
import type { Change } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import {
  copperStack,
  expandLayers,
  findLayer,
  type Layer,
  MAX_COPPER_LAYERS,
  TECHNICAL_LAYERS,
} from "../../../design/layers.ts";
import type { LayerUse, Setup } from "../../../design/settings.ts";
import type { LocalRule } from "../../../design/special-rules.ts";
import { Problem } from "../../../files/problem.ts";
import { command } from "../../command.ts";
import { showNewLayers } from "./layer-view.ts";
import { type Setting, Settings, stated, withField } from "./setting.ts";
import { checkWidths, localSettings } from "./special.ts";
import { formCommand, tableCommand } from "./table-command.ts";

const FINISHES = [
  "HAL lead-free",
  "HAL SnPb",
  "ENIG",
  "OSP",
  "Immersion silver",
  "Immersion tin",
  "Hard gold",
];

const stackForm = formCommand<Setup>(
  "layer-stack",
  "Set the number of copper layers, and the board's thickness and finish",
  (session) => {
    const { design } = session;
    const field = new Settings<Setup>(session);
    const count: Setting<Setup> = {
      word: "layers",
      label: "Copper layers",
      offers: ["2", "4", "6", "8"],
      show: ({ copperLayers }) => String(copperLayers),
      set: (setup, text) => ({ ...setup, copperLayers: checkLayerCount(design, Number(text)) }),
    };
    return {
      title: "Layer stack",
      rows: new Map([["", design.setup]]),
      settings: [
        count,
        field.size("thickness", "Thickness", "thickness"),
        { ...field.text("finish", "Finish", "finish"), offers: FINISHES },
      ],
      changes: (edited) => [...edited.values()].flatMap((setup) => stackChanges(design, setup)),
    };
  },
);

export const layerStack = command({
  ...stackForm,
  async run(session, values) {
    const before = session.copperLayers;
    await stackForm.run(session, values);
    showNewLayers(session, before);
  },
});

interface LayerRow extends LayerUse, LocalRule {
  readonly name?: string;
}

function rowOf(design: Design, layer: Layer): LayerRow {
  const row = { ...layerUseOf(design, layer), ...design.rules.special?.layers?.[layer] };
  return withField<LayerRow>(row, "name", design.setup.layerNames?.[layer]);
}

function useSetting(field: Settings<LayerRow>): Setting<LayerRow> {
  return field.choice("use", "Use", ["signal", "plane", "disabled"], {
    show: ({ plane, disabled }) => (disabled && "disabled") || (plane && "plane") || "signal",
    set({ plane, disabled, ...row }, use) {
      if (use === "signal") return plane ? withField(row, "noAutoroute", undefined) : row;
      return use === "plane"
        ? { ...row, plane: true, noAutoroute: true }
        : { ...row, disabled: true };
    },
  });
}

function routerSetting(field: Settings<LayerRow>): Setting<LayerRow> {
  return field.choice("autoroute", "Autoroute", ["yes", "no", "horizontal", "vertical"], {
    show: ({ noAutoroute, direction }) => (noAutoroute ? "no" : (direction ?? "yes")),
    set({ noAutoroute, direction, ...row }, word) {
      if (word === "yes") return row;
      return word === "no" ? { ...row, noAutoroute: true } : { ...row, direction: word };
    },
  });
}

function holdsCopper({ tracks, pours, setup }: Design, layer: Layer): boolean {
  return (
    [...tracks.values()].some((track) => track.layer === layer) ||
    [...pours.values()].some((pour) =>
      expandLayers(pour.layers, setup.copperLayers).includes(layer),
    )
  );
}

function layerChanges(design: Design, all: ReadonlyMap<Layer, LayerRow>): Change[] {
  const rows = [...all];
  if (rows.every(([, row]) => row.disabled)) throw new Problem("One layer must stay enabled.");
  const names = Object.entries({
    ...design.setup.layerNames,
    ...Object.fromEntries(rows.map(([layer, { name }]) => [layer, name])),
  }).filter(([, name]) => name !== undefined);
  const twice = names.find(
    ([, name], index) => names.findIndex(([, each]) => each === name) < index,
  );
  if (twice) throw new Problem(`Two layers cannot both be called ${twice[1]}.`);
  const uses = stated(
    rows.map(([layer, { name, clearance, minWidth, trackWidth, ...use }]) => [layer, use]),
  );
  const layers = stated(
    rows.map(([layer, { name, plane, disabled, noAutoroute, direction, ...rule }]) => [
      layer,
      rule,
    ]),
  );
  const named = withField(
    design.setup,
    "layerNames",
    names.length > 0 ? Object.fromEntries(names) : undefined,
  );
  return [
    { section: "setup", before: design.setup, after: withField(named, "layerUses", uses) },
    { section: "rules", before: design.rules, after: withSpecial(design.rules, { layers }) },
  ];
}

export const layerRules = tableCommand<LayerRow>(
  "layer-rules",
  "Set each copper layer's name, use, autorouting, clearance and track width",
  (session) => {
    const { design } = session;
    const field = new Settings<LayerRow>(session);
    const rows = new Map(session.copperLayers.map((layer) => [layer, rowOf(design, layer)]));
    return {
      title: "Layer rules",
      noun: "layer",
      rows,
      settings: [
        useSetting(field),
        routerSetting(field),
        ...localSettings<LayerRow>(session),
        field.text("name", "Name", "name"),
      ],
      check(row, before, layer) {
        checkWidths(row, layer);
        if (row.disabled && !before.disabled && holdsCopper(design, layer)) {
          throw new Problem(`${layer} holds tracks or pours. Move or delete them first.`);
        }
        if (before.name !== undefined && row.name !== before.name)
          refuseIfNamed(design, before.name);
        const standard = [...copperStack(MAX_COPPER_LAYERS), ...TECHNICAL_LAYERS];
        const taken = row.name !== before.name && findLayer(row.name ?? "", standard);
        if (taken && taken !== layer) throw new Problem(`"${row.name}" already means ${taken}.`);
      },
      changes: (edited) => layerChanges(design, new Map([...rows, ...edited])),
    };
  },
);
