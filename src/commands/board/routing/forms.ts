import type { FittedEdit } from "../../../board/track-edits/what-fits.ts";
import type { Design } from "../../../design/design.ts";
import * as arg from "../../arguments.ts";
import { command } from "../../command.ts";
import { type FormFinder, Pointed } from "../../groups/pointed.ts";
import { viaStackArgument, widthArgument } from "../../stacks/arguments.ts";
import { commitFitted, onLayer, requireSome, withStack, withWidth } from "./bulk-edits.ts";
import { editable, pointedSegment } from "./pointed-copper.ts";

export const pointedTrack = new Pointed("tracks", "track");
export const pointedVia = new Pointed("vias", "via");

export const editTrack = command({
  name: "edit-track",
  help: "Set the width and layer of the segment under the pointer",
  unless: pointedTrack.missing,
  args: {
    width: widthArgument("Width", (session) => pointedTrack.record(session)?.width),
    layer: arg.layer("Layer", "copper", (session) => pointedTrack.record(session)?.layer),
  },
  run(session, { width, layer }) {
    const { id, track } = pointedSegment(session);
    const refs = [{ table: "tracks", id } as const];
    const resize = (design: Design): FittedEdit => requireSome(withWidth(design, refs, width));
    const move = (design: Design): FittedEdit => requireSome(onLayer(design, refs, layer));
    // It moves at the narrower of its two widths.
    const [early, late] = width < track.width ? [resize, move] : [move, resize];
    const first = early(session.design);
    const second = late(first.design);
    const changes = [...first.changes, ...second.changes];
    const edited = Math.max(first.edited, second.edited);
    commitFitted(session, `edit track ${track.net}`, "segment", { ...second, changes, edited });
  },
});

export const editVia = command({
  name: "edit-via",
  help: "Give the via under the pointer another stack, by name or by sizes such as 0.8/0.4",
  unless: pointedVia.missing,
  args: { stack: viaStackArgument((session) => pointedVia.record(session)) },
  run(session, { stack }) {
    const thing = pointedVia.thing(session);
    const refs = thing ? [editable(session, thing)] : [];
    commitFitted(session, "edit via", "via", withStack(session.design, refs, stack));
  },
});

export const routingForm: FormFinder = ({ table }) =>
  table === "tracks" ? editTrack : table === "vias" ? editVia : undefined;
