import { CopperDraft } from "../../../board/track-edits/draft.ts";
import { poursAt, stitchPour } from "../../../board/track-edits/stitching.ts";
import { shortestVia } from "../../../board/track-edits/via-choice.ts";
import type { Pour } from "../../../design/artwork.ts";
import { isCopper } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import { mm } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { anyOf, type Condition, command } from "../../command.ts";
import { count, netStatus } from "../../describe.ts";
import { occupied } from "../../groups/routing.ts";
import { askFor } from "../../invoke.ts";
import type { Session } from "../../session.ts";
import { landingsAt } from "../../tools/landing.ts";
import { obeying } from "./dragging.ts";
import { modeOf } from "./habits.ts";
import { noTrackHere } from "./pointed-copper.ts";
import { pushReport } from "./pushed.ts";

/** That of the active layer, if there is one. */
function pourUnderPointer({ design, view }: Session): Pour | undefined {
  const pours = poursAt(design, view.pointer).filter(({ net }) => net !== "");
  return pours.find(({ layers }) => layers.includes(view.layer)) ?? pours[0];
}

const noPourHere: Condition = (session) =>
  pourUnderPointer(session) ? undefined : "The pointer is in no pour of a net.";

const placeVia = command({
  name: "place-via",
  help: "Put a via at the pointer, on the net of the track, pad or pour there, or the one named",
  args: { net: arg.optional(arg.net("Net")) },
  unless: occupied,
  popUp: { label: "Via here", on: ["track"], unless: noTrackHere },
  async run(session, values) {
    const { view, copperLayers } = session;
    const shown = copperLayers.filter((layer) => view.shown.has(layer));
    const [landing] = landingsAt(session.design, view.pointer, shown, 0);
    const known = values.net ?? landing?.item.net ?? pourUnderPointer(session)?.net;
    const net = known ?? (await askFor(session, arg.net("Net of the via")));
    if (net === undefined) return;
    const { design } = session;
    const onTrack =
      landing?.item.kind === "track" && landing.item.net === net ? landing : undefined;
    const at = onTrack?.at ?? view.pointer;
    const layers = [...view.pair, ...(onTrack?.item.shapes.keys() ?? [])].filter(isCopper);
    const stack = shortestVia(design, net, layers, at);
    if (!stack) throw new Problem(`${net} may have no via from ${view.pair.join(" to ")}.`);
    const draft = new CopperDraft(design);
    draft.putVia({ ...stack, net, at });
    const edit = obeying(draft, modeOf(view));
    if (edit.objection) throw new Problem(edit.objection);
    session.commit(`place via ${net}`, edit.changes, edit.design);
    const words = ["Placed a via.", pushReport(design, edit.design, edit.pushed)];
    session.say([...words, netStatus(session.design, net)].filter(Boolean).join(" "));
  },
});

const stitch = command({
  name: "stitch-pour",
  help: "Put a grid of vias wherever the pour under the pointer meets its net's pours on other layers",
  args: { pitch: arg.size("Pitch", () => mm(2.54)) },
  unless: anyOf(occupied, noPourHere),
  run(session, { pitch }) {
    const pour = pourUnderPointer(session);
    if (!pour) return;
    const draft = new CopperDraft(session.design);
    stitchPour(draft, pour, session.view.pointer, pitch);
    const { length } = draft.edited;
    if (length === 0) throw new Problem(`No via fits where ${pour.net} is poured on two layers.`);
    session.commit(`stitch ${pour.net}`, draft.changes);
    session.say(`Stitched ${pour.net} with ${count(length, "via")}.`);
  },
});

export const viaCommands = [placeVia, stitch];
