import type { Tenting, Track, Via } from "../../../design/artwork.ts";
import type { Id } from "../../../design/design.ts";
import { copperStack, layerSpan } from "../../../design/layers.ts";
import { flattenArc, sweepOf } from "../../../geometry/arc.ts";
import { child, type List, list, type Node } from "../../sexpr/tree.ts";
import { lengthNode, pointNode, wordsOf } from "../atoms.ts";
import type { Residue } from "../residue.ts";
import { LOCKED_STATUS } from "../vocabulary.ts";
import { withFedLayers } from "./fed-rings.ts";
import { exposureNodes } from "./graphics.ts";
import { group } from "./merge.ts";
import { stackNode, unusedRingNodes } from "./pads.ts";
import type { Target } from "./target.ts";

export function trackNodes(track: Track, target: Target): List[] {
  const { start, mid, end } = track;
  if (!mid || target.has("trackArcs")) return [trackNode(track, target)];
  if (sweepOf({ start, mid, end })) target.cannot("arc tracks, so one became short straight ones");
  const chain = flattenArc({ start, mid, end });
  return chain
    .slice(1)
    .map((to, index) => ({ ...track, start: chain[index] ?? to, mid: undefined, end: to }))
    .map((piece) => trackNode(piece, target));
}

function trackNode(track: Track, target: Target): List {
  const kept = target.kept(track);
  const locking = lockNodes(track.locked, kept, target);
  const made = list(
    track.mid ? "arc" : "segment",
    locking.before,
    pointNode("start", track.start),
    track.mid && pointNode("mid", track.mid),
    pointNode("end", track.end),
    lengthNode("width", track.width),
    locking.after,
    ...exposureNodes(track, kept, target),
    target.nets.reference(track.net),
  );
  return target.finish(made, kept);
}

function lockNodes(locked: boolean | undefined, kept: Residue, target: Target) {
  if (target.has("lockedKeyword")) return target.locking(locked);
  if (target.has("statuslessTracks")) return { after: locked ? list("locked") : undefined };
  const status = (Number(kept.status) | (locked ? LOCKED_STATUS : 0)) >>> 0;
  return { after: status ? list("status", status.toString(16).toUpperCase()) : undefined };
}

export function viaNode(id: Id, via: Via, target: Target): List {
  const kept = target.kept(via);
  const locking: { before?: Node; after?: Node } = lockNodes(via.locked, kept, target);
  const span = layerSpan(via.from, via.to, target.design.setup.copperLayers);
  const rest = { name: "via", items: target.nodes(kept.rest) };
  const endsOnly = wordsOf(child(rest, "start_end_only"))[0] === "yes";
  const made = list(
    "via",
    viaType(via, span, target),
    locking.before,
    pointNode("at", via.at),
    lengthNode("size", via.layerDiameters?.["F.Cu"] ?? via.diameter),
    lengthNode("drill", via.drill),
    target.layersNode([span[0] ?? via.from, span.at(-1) ?? via.to]),
    ...unusedRingNodes(endsOnly ? undefined : via.dropUnused, target),
    locking.after,
    viaTentingNode(via, target),
    viaStackNode(via, kept, target),
    target.nets.reference(via.net),
  );
  return withFedLayers(target.finish(made, kept), { table: "vias", id }, "", target);
}

function viaType(via: Via, span: readonly string[], target: Target): string | undefined {
  if (via.micro) return "micro";
  const outer = span.filter((layer) => layer === "F.Cu" || layer === "B.Cu").length;
  if (outer === 2) return undefined;
  return outer === 0 && target.has("buriedKeyword") ? "buried" : "blind";
}

function viaTentingNode({ tenting }: Via, target: Target): List | undefined {
  if (!tenting) return undefined;
  const board = target.design.setup.tenting;
  const sides = { front: tenting.front ?? board.front, back: tenting.back ?? board.back };
  if (target.has("tenting"))
    return tentingNode(target.has("tentingBySide") ? tenting : sides, target);
  const differs = !sides.front !== !board.front || !sides.back !== !board.back;
  if (differs) target.cannot("the tenting of one via, which now follows the board");
  return undefined;
}

export function tentingNode({ front, back }: Tenting, target: Target): List {
  if (!target.has("tentingBySide")) {
    return group("tenting", front && "front", back && "back") ?? list("tenting", "none");
  }
  const answer = (side: boolean | undefined): string => {
    if (side === undefined) return "none";
    return side ? "yes" : "no";
  };
  return list("tenting", list("front", answer(front)), list("back", answer(back)));
}

function viaStackNode(via: Via, kept: Residue, target: Target): List | undefined {
  const { layerDiameters, diameter } = via;
  if (!layerDiameters) return undefined;
  if (!target.allows("padstacks", "a via that differs by layer")) return undefined;
  const inner = copperStack(target.design.setup.copperLayers).slice(1, -1);
  const innerSizes = inner.map((layer) => layerDiameters[layer] ?? diameter);
  const custom = kept.customStack === true || new Set(innerSizes).size > 1;
  return stackNode(custom, target, (layer) => {
    const size = layer === "In.Cu" ? innerSizes[0] : layerDiameters[layer];
    return [lengthNode("size", size ?? diameter) as List];
  });
}
