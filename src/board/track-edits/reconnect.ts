import type { Layer } from "../../design/layers.ts";
import { distance, nearestOnLine, type Point, round } from "../../geometry/point.ts";
import { anchorPoints } from "../airlines.ts";
import type { Copper } from "../copper.ts";
import { routingSizes } from "../rules.ts";
import { CopperDraft, isRouting, joins, landLayers, refKey, touchOn } from "./draft.ts";
import { mergeInLine } from "./joints.ts";
import { dogLeg } from "./lines.ts";
import { pruneNewStubs } from "./stubs.ts";

/** Whether all that `formers` touch in the draft would be joined to the pieces that replace them. */
export function keepsContacts(
  draft: CopperDraft,
  formers: readonly Copper[],
  pieces: readonly Copper[],
): boolean {
  const replaced = new Set(formers.map(({ owner }) => refKey(owner)));
  const contacts = formers
    .flatMap((former) => draft.contacts(former))
    .filter(({ kind, owner }) => kind !== "fill" && !replaced.has(refKey(owner)));
  return cutOff(contacts, pieces).length === 0;
}

/**
 * Finishes a draft that has moved copper of one net: what was joined to it and is left behind gets
 * a link, what now leads nowhere goes, and segments in line become one.
 */
export function reconnect(draft: CopperDraft): void {
  const before = new CopperDraft(draft.design);
  const formers = draft.changes.flatMap((change) =>
    "table" in change ? (before.copper(change) ?? []) : [],
  );
  const stayers = formers.flatMap((former) =>
    before.contacts(former).flatMap((contact) => {
      const isAltered = draft.copper(contact.owner) !== before.copper(contact.owner);
      return contact.kind === "fill" || isAltered ? [] : { former, contact };
    }),
  );
  const contacts = stayers.map(({ contact }) => contact);
  for (const { former, contact } of stayers) {
    if (cutOff(contacts, draft.edited).includes(contact)) link(draft, former, contact);
  }
  pruneNewStubs(
    draft,
    contacts.filter(isRouting).map(({ owner }) => owner),
  );
  for (const { net, owner } of draft.edited) {
    const track = draft.track(owner);
    if (!track) continue;
    for (const at of [track.start, track.end]) mergeInLine(draft, { net, layer: track.layer, at });
  }
}

/** Those contacts that reach none of the pieces, not even through each other. */
function cutOff(contacts: readonly Copper[], pieces: readonly Copper[]): Copper[] {
  const left = new Set(contacts);
  const reached = [...pieces];
  for (const item of reached) {
    for (const contact of left) {
      if (!joins(item, contact)) continue;
      left.delete(contact);
      reached.push(contact);
    }
  }
  return [...left];
}

function link(draft: CopperDraft, former: Copper, contact: Copper): void {
  const layer = landLayers(former).find((each) => touchOn(former, contact, each));
  if (layer === undefined) return;
  const from = meetingPoint(contact, former);
  const [to] = draft.edited
    .filter((piece) => piece.shapes.has(layer))
    .map((piece) => nearestOn(piece, from))
    .sort((a, b) => distance(a, from) - distance(b, from));
  if (!to) return;
  const width = widthOf(contact, layer) ?? widthOf(former, layer);
  const { net } = former;
  const model = { net, layer, width: width ?? routingSizes(draft.design, net, layer).trackWidth };
  draft.putPath(model, dogLeg(from, to, false));
}

function widthOf({ kind, shapes }: Copper, layer: Layer): number | undefined {
  return kind === "track" ? shapes.get(layer)?.[0]?.width : undefined;
}

/** The point of an item's centre line that is nearest to other copper. */
function meetingPoint(item: Copper, other: Copper): Point {
  const places = [...anchorPoints(item), ...anchorPoints(other).map((at) => nearestOn(item, at))];
  const away = (at: Point): number => distance(at, nearestOn(other, at));
  return places.reduce((best, at) => (away(at) < away(best) ? at : best));
}

function nearestOn(item: Copper, point: Point): Point {
  const [[shape] = []] = item.shapes.values();
  if (item.kind === "track" && shape?.kind === "line")
    return round(nearestOnLine(point, shape.start, shape.end));
  const anchors = anchorPoints(item).toSorted((a, b) => distance(a, point) - distance(b, point));
  return anchors[0] ?? point;
}
