import { withViaStack } from "../../../design/stacks.ts";
import * as arg from "../../arguments.ts";
import { command } from "../../command.ts";
import { type FormFinder, Pointed } from "../../groups/pointed.ts";
import { viaStackArgument, widthArgument } from "../../stacks/arguments.ts";

const track = new Pointed("tracks", "track");
const via = new Pointed("vias", "via");

export const editTrack = command({
  name: "edit-track",
  help: "Set the width and layer of the segment under the pointer",
  unless: track.missing,
  args: {
    width: widthArgument("Width", (session) => track.record(session)?.width),
    layer: arg.layer("Layer", "copper", (session) => track.record(session)?.layer),
  },
  run: (session, fields) => track.update(session, fields),
});

export const editVia = command({
  name: "edit-via",
  help: "Give the via under the pointer another stack, by name or by sizes such as 0.8/0.4",
  unless: via.missing,
  args: { stack: viaStackArgument((session) => via.record(session)) },
  run(session, { stack }) {
    const before = via.record(session);
    if (before) via.replace(session, withViaStack(before, stack));
  },
});

export const routingForm: FormFinder = ({ table }) =>
  table === "tracks" ? editTrack : table === "vias" ? editVia : undefined;
