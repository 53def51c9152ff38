import { put } from "../../../design/change.ts";
import { valueKey, viaStackOf } from "../../../design/stacks.ts";
import * as arg from "../../arguments.ts";
import { type Command, type Condition, command } from "../../command.ts";
import { count } from "../../describe.ts";
import { occupied } from "../../groups/routing.ts";
import { viaStackArgument, widthArgument } from "../../stacks/arguments.ts";
import { commitFitted, onLayer, withStack, withWidth } from "./bulk-edits.ts";
import { pointedTrack, pointedVia } from "./forms.ts";
import { noRoutingHere, noTrackHere, noViaHere } from "./pointed-copper.ts";
import { refsIn, scopeArgument, WIDER_SCOPES } from "./scopes.ts";

const segments = scopeArgument(["segment", ...WIDER_SCOPES], "track");

const width = command({
  name: "set-width",
  help: "Set the width of a segment, track or net, of all like it, or of the board",
  args: {
    width: widthArgument("Width", (session) => pointedTrack.record(session)?.width),
    scope: segments,
  },
  unless: occupied,
  popUp: { label: "Width of track", on: ["track"], unless: noTrackHere },
  run(session, values) {
    const refs = refsIn(session, values.scope, ["tracks"], (each) => "width" in each && each.width);
    commitFitted(session, "set width", "segment", withWidth(session.design, refs, values.width));
  },
});

const layer = command({
  name: "set-layer",
  help: "Take a segment, track, net or all like it to another layer, with the vias that it needs",
  args: {
    layer: arg.layer("Layer", "copper", (session) => {
      const here = pointedTrack.record(session)?.layer;
      return session.view.pair.find((each) => each !== here);
    }),
    scope: segments,
  },
  unless: occupied,
  popUp: { label: "Layer of track", on: ["track"], unless: noTrackHere },
  run(session, values) {
    const refs = refsIn(session, values.scope, ["tracks"], (each) => "layer" in each && each.layer);
    commitFitted(session, "set layer", "segment", onLayer(session.design, refs, values.layer));
  },
});

const viaType = command({
  name: "set-via",
  help: "Set the type of a via, of those of its track or net, of all like it, or of the board",
  args: {
    stack: viaStackArgument((session) => pointedVia.record(session)),
    scope: scopeArgument(["via", ...WIDER_SCOPES], "via"),
  },
  unless: occupied,
  popUp: { label: "Type of vias", on: ["via"], unless: noViaHere },
  run(session, { stack, scope }) {
    const refs = refsIn(
      session,
      scope,
      ["vias"],
      (via) => "drill" in via && valueKey(viaStackOf(via)),
    );
    commitFitted(session, "set via", "via", withStack(session.design, refs, stack));
  },
});

function fixing(name: "fix" | "unfix", help: string, label: string): Command {
  const locked = name === "fix" || undefined;
  const alreadySo: Condition = (session) => {
    const record = pointedVia.record(session) ?? pointedTrack.record(session);
    return Boolean(record?.locked) === Boolean(locked) ? `It needs no ${name}ing.` : undefined;
  };
  return command({
    name: `${name}-track`,
    help,
    args: { scope: scopeArgument(["segment", "track", "net", "marked", "board"], "track") },
    unless: occupied,
    popUp: {
      label,
      on: ["track", "via"],
      unless: (session) => noRoutingHere(session) ?? alreadySo(session),
    },
    run(session, { scope }) {
      const { design } = session;
      const refs = refsIn(session, scope, ["tracks", "vias"]);
      const [tracks = [], vias = []] = (["tracks", "vias"] as const).map((table) =>
        refs.flatMap((ref) => {
          const record = ref.table === table ? design[table].get(ref.id) : undefined;
          const differs = record && Boolean(record.locked) !== Boolean(locked);
          return differs ? put(design, table, ref.id, { ...record, locked }) : [];
        }),
      );
      session.history.commit(`${name} ${scope}`, [...tracks, ...vias]);
      const things = `${count(tracks.length, "segment")} and ${count(vias.length, "via")}`;
      session.say(`${locked ? "Fixed" : "Unfixed"} ${things}.`);
    },
  });
}

export const propertyCommands = [
  width,
  layer,
  viaType,
  fixing(
    "fix",
    "Lock a segment, track or net against edits, pushes and the autorouter",
    "Fix track",
  ),
  fixing("unfix", "Unlock a segment, track or net", "Unfix track"),
];
