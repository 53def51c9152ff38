import { airlinesOf } from "../board/airlines.ts";
import { figureOf } from "../board/drafting/dimension.ts";
import { partText, roleOf } from "../board/drafting/part-texts.ts";
import { padsByNet } from "../board/nets.ts";
import type { PlacedPad } from "../board/placed-part.ts";
import { shownText } from "../board/shown-text.ts";
import { totalLength } from "../board/statistics.ts";
import { wrongCopper } from "../board/wrong-copper.ts";
import type { Annotation } from "../design/annotations.ts";
import type { Graphic, KeepOut, NetName, Pour, Text } from "../design/artwork.ts";
import { type Design, type Id, sameRef } from "../design/design.ts";
import { isCopper } from "../design/layers.ts";
import type { Point } from "../geometry/point.ts";
import { formatLength } from "../geometry/units.ts";
import { fixNote } from "../live/swapping/fixes.ts";
import type { Session } from "./session.ts";
import { itemFacts, itemName } from "./sheet/describe.ts";
import type { Thing } from "./thing.ts";
import { padOf, textIndexOf } from "./things.ts";
import type { View } from "./view.ts";

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** A few words that name a thing, for messages and undo steps. */
export function nameOf(design: Design, thing: Thing): string {
  const { table, id } = thing;
  switch (table) {
    case "items":
      return itemName(design, thing);
    case "parts": {
      const part = design.parts.get(id);
      const text = part?.texts[textIndexOf(thing) ?? -1];
      return `${text ? `${roleOf(text)} of ` : ""}${part?.reference || "part"}`;
    }
    case "annotations":
      return design.annotations.get(id)?.kind ?? "annotation";
    case "tracks":
      return `track ${design.tracks.get(id)?.net ?? ""}`.trim();
    case "vias":
      return `via ${design.vias.get(id)?.net ?? ""}`.trim();
    case "pours": {
      const pour = design.pours.get(id);
      return `${pour?.plane ? "plane" : "pour"} ${pour?.net ?? ""}`.trim();
    }
    case "graphics":
      return design.graphics.get(id)?.form.kind ?? "graphic";
    case "texts":
      return "text";
    default: {
      const area = design.keepOuts.get(id);
      return `${area?.bars.length === 0 ? "rule area" : "keep-out"} ${area?.name ?? ""}`.trim();
    }
  }
}

/** One line about a thing. */
export function describe(design: Design, view: View, thing: Thing): string {
  if (thing.table === "items") return itemFacts(design, thing).filter(Boolean).join("  ");
  const pad = padOf(design, thing);
  const isWrong = wrongCopper(design).some((wrong) => sameRef(wrong, thing));
  const name = `${isWrong ? "wrong " : ""}${nameOf(design, thing)}`;
  const words = pad ? padFacts(pad, view) : [name, ...facts(design, view, thing)];
  return words.filter(Boolean).join("  ");
}

/** The same, in the words of the item's editor if one is open. */
export function describeHere({ design, view, workshop }: Session, thing: Thing): string {
  return workshop?.describe(design, view, thing) ?? describe(design, view, thing);
}

/** As an operator of the old systems expects it: `D3: complete` or `D3: 2 open`. */
export function netStatus(design: Design, net: NetName): string {
  const open = airlinesOf(design).filter((airline) => airline.net === net).length;
  return `${net || "No net"}: ${open === 0 ? "complete" : `${open} open`}`;
}

export function describeNet(design: Design, view: View, net: NetName): string[] {
  const pads = padsByNet(design).get(net) ?? [];
  const tracks = [...design.tracks.values()].filter((track) => track.net === net);
  const vias = [...design.vias.values()].filter((via) => via.net === net);
  return [
    netStatus(design, net),
    `Class ${design.nets.get(net)?.netClass ?? "Default"}`,
    `${count(tracks.length, "track")}, ${view.length(totalLength(tracks))}, ${count(vias.length, "via")}`,
    `${count(pads.length, "pad")}: ${pads.map((pad) => pad.name).join(" ")}`,
  ];
}

function size(view: View, { x, y }: Point): string {
  return x === y ? view.length(x) : `${formatLength(x, view.unit)} x ${view.length(y)}`;
}

function padFacts({ name, net, pad, part, layers }: PlacedPad, view: View): string[] {
  const shape = pad.form.primitives ? "custom" : pad.form.shape;
  const where = pad.drill ? `hole ${size(view, pad.drill)}` : layers.filter(isCopper).join(" ");
  const fix = fixNote(part, pad.number);
  return [name, net || "no net", fix, part.value, `${shape} ${size(view, pad.form.size)}`, where];
}

function facts(design: Design, view: View, thing: Thing): string[] {
  const { table, id } = thing;
  const index = textIndexOf(thing);
  const own = index === undefined ? undefined : partText(design, id, index);
  if (own) return textFacts(shownText(own, design.about, design.parts.get(id)), view);
  if (table === "parts") return partFacts(design, id);
  const annotation = table === "annotations" && design.annotations.get(id);
  if (annotation) return [...annotationFacts(annotation, view), annotation.locked ? "locked" : ""];
  const track = table === "tracks" && design.tracks.get(id);
  if (track) {
    const length = `${view.length(totalLength([track]))} long`;
    return [track.layer, `${view.length(track.width)} wide`, length, track.locked ? "locked" : ""];
  }
  const via = table === "vias" && design.vias.get(id);
  if (via)
    return [view.length(via.diameter), `hole ${view.length(via.drill)}`, `${via.from}-${via.to}`];
  const pour = table === "pours" && design.pours.get(id);
  if (pour) return pourFacts(pour);
  const text = table === "texts" && design.texts.get(id);
  if (text) return textFacts(text, view);
  const keepOut = table === "keepOuts" && design.keepOuts.get(id);
  if (keepOut) return keepOutFacts(keepOut, view);
  const graphic = table === "graphics" && design.graphics.get(id);
  return graphic ? graphicFacts(graphic, view) : [];
}

function pourFacts({ name = "", layers, priority, hatch, stale }: Pour): string[] {
  const states = [hatch ? "hatched" : "", stale ? "stale" : ""];
  return [name, layers.join(" "), `priority ${priority}`, ...states];
}

function keepOutFacts({ layers, bars, outside, maxHeight }: KeepOut, view: View): string[] {
  return [
    layers.join(" "),
    `bars ${bars.join(", ") || "nothing"}`,
    maxHeight === undefined ? "" : `over ${view.length(maxHeight)}`,
    outside ? "outside" : "",
  ];
}

function textFacts({ layer, text, size, hidden }: Text, view: View): string[] {
  const words = `"${text.replaceAll("\n", " ")}"`;
  return [layer, words, `${view.length(size.y)} high`, hidden ? "hidden" : ""];
}

function graphicFacts({ layer, width, net = "", locked }: Graphic, view: View): string[] {
  return [layer, `pen ${view.length(width)}`, net, locked ? "locked" : ""];
}

function annotationFacts(annotation: Annotation, view: View): string[] {
  if (annotation.kind === "dimension") return [annotation.layer, `"${figureOf(annotation)}"`];
  const size = view.length(annotation.size);
  if (annotation.kind === "marker") return ["numbers the copper layers", size];
  return [annotation.layer, annotation.style, size];
}

function partFacts(design: Design, id: Id): string[] {
  const part = design.parts.get(id);
  if (!part?.placement) return [];
  const footprint = design.footprints.get(part.footprint ?? "")?.name.replace(/^.*:/, "") ?? "";
  const { side, angle } = part.placement;
  return [
    part.value,
    part.placement.waiting ? "not placed" : side,
    `${angle} deg`,
    part.locked ? "locked" : "",
    fixNote(part),
    footprint,
  ];
}
