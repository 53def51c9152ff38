import type { NetName, Tenting, Track, Via } from "../../../design/artwork.ts";
import { copperStack, type Layer } from "../../../design/layers.ts";
import type { Length } from "../../../geometry/units.ts";
import { child, isList, type List } from "../../sexpr/tree.ts";
import { wordsOf } from "../atoms.ts";
import { Fields } from "../fields.ts";
import { lean, leftOver, unlessEmpty } from "../residue.ts";
import { LOCKED_STATUS } from "../vocabulary.ts";
import { readEnds, readExposure } from "./graphics.ts";
import { noteMachining, readDropUnused, stackEntries } from "./pads.ts";
import type { Source } from "./source.ts";

export function readTrack(node: List, source: Source): Track {
  const fields = new Fields(node);
  const { layer, maskOpening, ownMargin } = readExposure(fields, source);
  const { locked, status } = readLock(fields);
  return lean({
    net: source.net(fields.take("net")),
    layer,
    ...readEnds(fields),
    mid: node.name === "arc" ? fields.point("mid") : undefined,
    width: fields.needSize("width"),
    maskOpening,
    locked,
    foreign: leftOver(fields, { ownMargin, status }),
  });
}

/** Old files leave out a drill that is the one of the via's net class. */
export function readVia(
  node: List,
  source: Source,
  classDrill: (net: NetName, micro: boolean) => Length,
): Via {
  const fields = new Fields(node);
  const net = source.net(fields.take("net"));
  const micro = fields.flag("micro");
  const [from = "F.Cu", to = "B.Cu"] = fields.peek("layers") ? source.layers(fields) : [];
  const outer = [from, to].sort().join() === "B.Cu,F.Cu";
  // KiCad drills a via right through unless its type says otherwise, whatever layers it names.
  const partial = !outer && (micro || fields.flag("blind") || fields.flag("buried"));
  const drill = fields.length("drill") ?? 0;
  const { locked, status } = readLock(fields);
  const endsOnly = wordsOf(fields.peek("start_end_only"))[0] === "yes";
  const customStack = wordsOf(child(fields.peek("padstack"), "mode"))[0] === "custom";
  noteMachining(fields, source);
  return lean({
    net,
    at: fields.point("at"),
    diameter: fields.needSize("size"),
    drill: drill > 0 ? drill : classDrill(net, micro),
    from: partial ? from : "F.Cu",
    to: partial ? to : "B.Cu",
    micro,
    layerDiameters: readDiameters(fields, source),
    dropUnused: endsOnly ? "inner" : readDropUnused(fields),
    tenting: unlessEmpty(takeTenting(fields)),
    locked,
    foreign: leftOver(fields, { status, customStack }),
  });
}

function readLock(fields: Fields): { locked: boolean; status: number | undefined } {
  const status = Number.parseInt(fields.text("status") ?? "0", 16) || 0;
  const locked = fields.flag("locked") || (status & LOCKED_STATUS) !== 0;
  return { locked, status: (status & ~LOCKED_STATUS) >>> 0 || undefined };
}

function readDiameters(fields: Fields, source: Source): Record<Layer, Length> | undefined {
  const inner = copperStack(source.copperCount).slice(1, -1);
  const entries = stackEntries(fields, source).flatMap(([layer, entry]) => {
    const diameter = entry.needSize("size");
    return (layer === "In.Cu" ? inner : [layer]).map((each) => [each, diameter] as const);
  });
  return unlessEmpty(Object.fromEntries(entries));
}

/** KiCad 9 lists the tented sides. KiCad 10 says yes, no or none (as the board) for each. */
export function takeTenting(fields: Fields): Tenting {
  const node = fields.peek("tenting");
  if (!node) return {};
  const tented = (side: string): boolean | undefined => {
    if (!node.items.some(isList)) return wordsOf(node).includes(side);
    const [answer] = wordsOf(child(node, side));
    return answer === "yes" || answer === "no" ? answer === "yes" : undefined;
  };
  const sides = ["front", "back"].filter((side) => tented(side) !== undefined);
  if (sides.length > 0) fields.take("tenting");
  return Object.fromEntries(sides.map((side) => [side, tented(side)]));
}
