import type { Subnet } from "../../../board/connectivity.ts";
import { type Copper, copperIndex, copperOf } from "../../../board/copper.ts";
import { type PlacedPart, placedPart } from "../../../board/placed-part.ts";
import { routingSizes } from "../../../board/rules.ts";
import { CopperDraft } from "../../../board/track-edits/draft.ts";
import { poursAt } from "../../../board/track-edits/stitching.ts";
import { pruneStubs } from "../../../board/track-edits/stubs.ts";
import { isGoodSite } from "../../../board/track-edits/via-choice.ts";
import type { NetName, Pour } from "../../../design/artwork.ts";
import type { Design } from "../../../design/design.ts";
import { expandLayers } from "../../../design/layers.ts";
import { growBox } from "../../../geometry/box.ts";
import { approach } from "../../../geometry/distance.ts";
import type { Point } from "../../../geometry/point.ts";
import { viasOf } from "../../link.ts";
import { neckWidths } from "../../necks.ts";
import type { FanOutPads } from "../../strategies/strategy.ts";
import { Sketchpad } from "../sketchpad.ts";
import { type Brief, edited, type State } from "../state.ts";
import { isSurfacePad, layoutOf, viaSites } from "./ways-out.ts";

/** A part with no more pads than this is never dense. */
const FEW_PADS = 8;

/** Gives surface pads a stub and a via, if they have no way to another layer yet. */
export function fanOut(state: State, brief: Brief, which: FanOutPads): State {
  const { design } = state;
  const pads = lonePads(design, brief).filter((pad) => isWanted(design, pad, which));
  const sketchpad = new Sketchpad(design, pads, brief);
  for (const [index, pad] of pads.entries()) {
    if (brief.monitor.stopped()) break;
    const part = placedPart(design, pad.owner.id);
    if (part) layStub(sketchpad, part, pad, which === "planes");
    sketchpad.job.reporter.report(index / pads.length, "fanning out");
  }
  const fanOuts = new Set([...state.fanOuts, ...viasOf(sketchpad.job.wiring.all())]);
  return { ...edited(state, sketchpad.changes()), fanOuts };
}

/** Takes away the fan-outs of some nets that lead nowhere. The pours must be filled. */
export function withoutUnusedFanOuts(state: State, isDone: (net: NetName) => boolean): State {
  const vias = [...state.design.vias].filter(
    ([, via]) => state.fanOuts.has(via) && isDone(via.net),
  );
  const draft = new CopperDraft(state.design);
  pruneStubs(
    draft,
    vias.map(([id]) => ({ table: "vias", id })),
    {
      isSpared: (ref) => [draft.track(ref), draft.via(ref)].some((it) => it && state.held.has(it)),
    },
  );
  return edited(state, draft.changes);
}

/** Surface pads that have no track and are still to be joined to something, in the parts' order. */
function lonePads(design: Design, { reach }: Brief): Copper[] {
  const open = new Set(reach.airlines(design).map(({ net }) => net));
  const isLone = (subnet: Subnet): boolean => subnet.every((item) => item.pad && !item.hole);
  const lone = new Set(
    [...reach.subnets(design)].flatMap(([net, subnets]) =>
      open.has(net) ? subnets.filter(isLone).flatMap(([first]) => first ?? []) : [],
    ),
  );
  return copperOf(design).filter((item) => lone.has(item) && item.pad && isSurfacePad(item.pad));
}

function isWanted(design: Design, pad: Copper, which: FanOutPads): boolean {
  if (which === "planes")
    return [...design.pours.values()].some((it) => isPlaneFor(design, it, pad));
  if (which === "all") return true;
  const part = placedPart(design, pad.owner.id);
  if (!part || layoutOf(part).padCount <= FEW_PADS) return false;
  return layoutOf(part).arrayPitch !== undefined || isCrowded(design, pad);
}

function isPlaneFor({ setup }: Design, { net, layers }: Pour, pad: Copper): boolean {
  const isElsewhere = expandLayers(layers, setup.copperLayers).some((it) => !pad.shapes.has(it));
  return net === pad.net && isElsewhere;
}

/** Whether no track passes between a pad and the next of its part. */
function isCrowded(design: Design, pad: Copper): boolean {
  const { trackWidth, clearance } = routingSizes(design, pad.net);
  const channel = trackWidth + 2 * clearance - 1;
  return copperIndex(design)
    .search(growBox(pad.box, channel))
    .filter((other) => other !== pad && other.pad?.partId === pad.owner.id)
    .some((other) => approach(pad.pad?.shapes ?? [], other.pad?.shapes ?? [], channel));
}

function layStub(sketchpad: Sketchpad, part: PlacedPart, item: Copper, toPlane: boolean): void {
  const { job } = sketchpad;
  const { design } = job;
  const { gauge, stack } = job.planOf(item.net).facts;
  if (!item.pad) return;
  const [layer, far] = item.shapes.has("F.Cu") ? [0, stack.length - 1] : [stack.length - 1, 0];
  const isOverPlane = (at: Point): boolean =>
    poursAt(design, at).some((pour) => isPlaneFor(design, pour, item));
  // A lone via outside a row would bar the way of the pads beside it.
  const inwards = toPlane && layoutOf(part).padCount > FEW_PADS;
  const sites = viaSites(part, item.pad, gauge, inwards).filter(
    (at) => !toPlane || isOverPlane(at),
  );
  for (const width of [gauge.trackWidth, ...neckWidths(design, gauge)]) {
    for (const at of sites) {
      const link = sketchpad.plan(
        [item, item],
        [
          { at: item.pad.center, layer, width },
          { at, layer, width },
          { at, layer: far, width },
        ],
      );
      if (link && viasOf([link]).every((via) => isGoodSite(design, via))) {
        job.wiring.add(link);
        return;
      }
    }
  }
}
