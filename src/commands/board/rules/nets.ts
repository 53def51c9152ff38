import { classNameOf, netClassOf, netRulesOf } from "../../../board/rules.ts";
import { VIA_STACKS } from "../../../board/stacks/kinds.ts";
import type { NetName } from "../../../design/artwork.ts";
import { applyChanges, put } from "../../../design/change.ts";
import { compareNames, type Design } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { DEFAULT_CLASS, MAX_PRIORITY, type Net } from "../../../design/settings.ts";
import { findCopper } from "../../../design/stacks/layer-words.ts";
import { viaStackName } from "../../../design/stacks/via-name.ts";
import * as arg from "../../arguments.ts";
import { type Argument, anyOf, busy, command } from "../../command.ts";
import type { Session } from "../../session.ts";
import { viaStackArgument } from "../../stacks/arguments.ts";
import { offersOf } from "../../stacks/listing.ts";
import { netOf } from "../../things.ts";
import { classArgument, classNames, findClass } from "./classes.ts";
import { checkRing } from "./fab.ts";
import { editRules, offered, type RuleTable, rowsNamed } from "./rule-table.ts";
import { type Setting, Settings, withField } from "./setting.ts";
import { checkWidths, localSettings } from "./special.ts";
import { tableCommand } from "./table-command.ts";

const NO_NETS = "The board has no nets yet.";

function netNames({ parts, tracks, vias, pours }: Design): NetName[] {
  const ofPads = [...parts.values()].flatMap((part) => Object.values(part.padNets));
  const ofCopper = [...tracks.values(), ...vias.values(), ...pours.values()].map(({ net }) => net);
  return [...new Set([...ofPads, ...ofCopper])].filter(Boolean).sort(compareNames);
}

function classSetting({ design }: Session): Setting<Net> {
  return {
    word: "class",
    label: "Class",
    offers: classNames(design),
    show: ({ netClass = DEFAULT_CLASS }) => netClass,
    set(net, text) {
      const name = findClass(design, text || DEFAULT_CLASS);
      return withField(net, "netClass", name === DEFAULT_CLASS ? undefined : name);
    },
  };
}

function layersSetting(session: Session, field: Settings<Net>): Setting<Net> {
  const { copperLayers } = session;
  const read = (text: string): Layer[] | undefined => {
    if (text.toLowerCase() === "all") return undefined;
    const named = text
      .split(/[\s,+]+/)
      .map((name) => arg.layer("Layers", "copper").parse(findCopper(name) ?? name, session));
    return copperLayers.filter((layer) => named.includes(layer));
  };
  const setting = field.field("layers", "Layers", "layers", (all: Layer[]) => all.join(" "), read);
  return { ...setting, offers: ["all", "F.Cu B.Cu", ...copperLayers] };
}

/** Any via, none, or only those of a list. */
function viasSetting(session: Session): Setting<Net> {
  const read = (text: string): string => {
    const via = viaStackArgument().parse(text, session);
    checkRing(`The via ${text}`, via.diameter, via.drill);
    return viaStackName(via);
  };
  return {
    word: "vias",
    label: "Via types",
    offers: ["any", "none", ...offersOf(session, VIA_STACKS)],
    show: ({ noVias, viaTypes }) => (noVias ? "none" : (viaTypes?.join("; ") ?? "any")),
    set({ noVias, viaTypes, ...net }, text) {
      if (/^(any)?$/i.test(text)) return net;
      if (/^none$/i.test(text)) return { ...net, noVias: true };
      return { ...net, viaTypes: [...new Set(text.split(";").map((each) => read(each.trim())))] };
    },
  };
}

function netTable(session: Session): RuleTable<Net> {
  const { design } = session;
  const field = new Settings<Net>(session);
  return {
    title: "Net rules",
    noun: "net",
    rows: new Map(netNames(design).map((name) => [name, netRulesOf(design, name)])),
    settings: [
      classSetting(session),
      ...localSettings<Net>(session),
      field.ownSize("via", "Via", "viaDiameter"),
      field.ownSize("drill", "Drill", "viaDrill"),
      viasSetting(session),
      layersSetting(session, field),
      field.whole("priority", "Priority", "priority", MAX_PRIORITY),
      field.permission("autoroute", "Autoroute", "noAutoroute"),
      field.permission("push", "Push", "noPush"),
    ],
    check(net, _, name) {
      checkWidths(net, name);
      if (net.viaDiameter === undefined && net.viaDrill === undefined) return;
      const sizes = netClassOf(applyChanges(design, [put(design, "nets", name, net)]), name);
      checkRing(`The via of ${name}`, sizes.viaDiameter, sizes.viaDrill);
    },
    changes: (edited) => [...edited].map(([name, net]) => put(design, "nets", name, net)),
  };
}

export const netRules = tableCommand(
  "net-rules",
  "Set the class, sizes, layers, vias, priority and flags of nets",
  netTable,
  NO_NETS,
);

function pointedNet({ design, things }: Session): NetName {
  return things.map((thing) => netOf(design, thing)).find(Boolean) ?? "";
}

export const pointedNetRules = command({
  name: "net-rules-here",
  help: "Set the rules of the net under the pointer",
  unless: anyOf(busy, (session) => (pointedNet(session) ? undefined : "There is no net here.")),
  popUp: { label: "Net rules", on: ["pad", "via"] },
  run: (session) => editRules(session, netTable(session), [pointedNet(session)]),
});

const nets: Argument<NetName[]> = {
  label: "Nets (* ? ,)",
  initial: pointedNet,
  suggest: ({ design }, typed) =>
    offered(netNames(design), typed).map(({ text }) => ({
      text,
      detail: classNameOf(design, text),
    })),
  parse: (typed, { design }) => rowsNamed(netNames(design), "net", typed.trim()),
};

export const assignClass = command({
  name: "net-class-assign",
  help: "Put nets into a class, by names with commas and wildcards",
  args: { nets, class: classArgument },
  unless: anyOf(busy, ({ design }) => (design.parts.size > 0 ? undefined : NO_NETS)),
  run: (session, values) =>
    editRules(session, netTable(session), values.nets, `class=${values.class}`),
});
