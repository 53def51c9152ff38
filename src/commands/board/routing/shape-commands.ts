import type { Copper } from "../../../board/copper.ts";
import { cutSegment } from "../../../board/track-edits/cut.ts";
import { CopperDraft } from "../../../board/track-edits/draft.ts";
import type { Spot } from "../../../board/track-edits/joints.ts";
import { endsAt, nearEnd } from "../../../board/track-edits/lines.ts";
import { type Easing, easeCorners } from "../../../board/track-edits/rounding.ts";
import { isLegal, objectionToEdit } from "../../../board/track-edits/verdict.ts";
import type { Track } from "../../../design/artwork.ts";
import { applyChanges } from "../../../design/change.ts";
import { Problem } from "../../../files/problem.ts";
import { nearestOnLine, type Point, round } from "../../../geometry/point.ts";
import { mm } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { type Argument, anyOf, busy, type Command, command } from "../../command.ts";
import { count } from "../../describe.ts";
import { occupied } from "../../groups/routing.ts";
import type { Session } from "../../session.ts";
import { dragCopper, takeInHand, wholeHold } from "./drag.ts";
import { habitsOf } from "./habits.ts";
import { noRoutingHere, noTrackHere, pointedIn, pointedSegment } from "./pointed-copper.ts";
import { refsIn, type Scope, scopeArgument } from "./scopes.ts";

function cuttingPoint(track: Track, { view }: Session): Point {
  if (track.mid) throw new Problem("An arc cannot be cut.");
  const at = round(nearestOnLine(view.pointer, track.start, track.end));
  if (endsAt(track, at)) throw new Problem("The segment ends here already.");
  return at;
}

const drag = command({
  name: "drag-track",
  help: "Take the via, corner or segment under the pointer in hand, with its tracks attached",
  unless: anyOf(busy, noRoutingHere),
  run(session) {
    const thing = pointedIn(session, "tracks", "vias");
    if (thing) dragCopper(session, thing);
  },
});

const slide = command({
  name: "slide",
  help: "Slide the segment under the pointer while its neighbours stretch, or resize an arc",
  unless: anyOf(busy, noTrackHere),
  popUp: { label: "Slide segment", on: ["track"] },
  run(session) {
    const { id, track } = pointedSegment(session);
    takeInHand(session, wholeHold(session, id, track));
  },
});

const insertCorner = command({
  name: "insert-corner",
  help: "Make a corner in the segment under the pointer, and take it in hand",
  unless: anyOf(busy, noTrackHere),
  popUp: { label: "Insert corner", on: ["track"] },
  run(session) {
    const { id, track } = pointedSegment(session);
    const { net, layer } = track;
    takeInHand(session, { kind: "new corner", id, net, layer, at: cuttingPoint(track, session) });
  },
});

const cut = command({
  name: "cut-segment",
  help: "Make two segments of the one under the pointer",
  unless: anyOf(occupied, noTrackHere),
  popUp: { label: "Cut segment", on: ["track"] },
  run(session) {
    const { id, track } = pointedSegment(session);
    const draft = new CopperDraft(session.design);
    cutSegment(draft, id, cuttingPoint(track, session));
    session.commit(`cut track ${track.net}`, draft.changes);
    session.say("Cut the segment in two.");
  },
});

function cornersIn(session: Session, scope: Scope): Spot[] {
  const spotsOf = ({ net, layer }: Track, ends: readonly Point[]): Spot[] =>
    ends.map((at) => ({ net, layer, at }));
  if (scope === "corner") {
    const { track } = pointedSegment(session);
    return spotsOf(track, [nearEnd(track, session.view.pointer)]);
  }
  const spots = refsIn(session, scope, ["tracks"])
    .flatMap(({ id }) => session.design.tracks.get(id) ?? [])
    .flatMap((track) => spotsOf(track, [track.start, track.end]));
  return [...new Map(spots.map((spot) => [JSON.stringify(spot), spot])).values()];
}

function easing(verb: "round" | "chamfer", kind: Easing, size: Argument<number>): Command {
  const title = verb === "round" ? "Round" : "Chamfer";
  return command({
    name: `${verb}-track`,
    help: `${title} the nearest corner, or those of a track, a net or the board, as far as they have room`,
    args: { size, scope: scopeArgument(["corner", "track", "net", "marked", "board"], "corner") },
    unless: occupied,
    popUp: { label: `${title} corners`, on: ["track"], unless: noTrackHere },
    run(session, values) {
      const { design } = session;
      const draft = new CopperDraft(design);
      const allows = (item: Copper): boolean => isLegal(design, item);
      const share = values.scope === "corner" ? 1 : 0.5;
      const spots = cornersIn(session, values.scope);
      const eased = easeCorners(draft, spots, { kind, size: values.size, allows }, share);
      if (eased.count === 0) {
        const why = "A corner is two straight segments, not locked, with no pad or via there.";
        throw new Problem(eased.cramped > 0 ? `There is no room to ${verb} it.` : why);
      }
      const after = applyChanges(design, draft.changes);
      const objection = objectionToEdit(design, after, draft.changes);
      if (objection) throw new Problem(`Not changed: ${objection}.`);
      session.commit(`${verb} corners`, draft.changes, after);
      const less = eased.smaller > 0 ? `, ${eased.smaller} by less for want of room` : "";
      const rest = eased.cramped > 0 ? ` Left out ${eased.cramped} with no room.` : "";
      session.say(`${title}ed ${count(eased.count, "corner")}${less}.${rest}`);
    },
  });
}

const radius = arg.size("Radius", ({ view }) => habitsOf(view).radius);
const setback = arg.size("From the corner", () => mm(0.5));

export const shapeCommands = [
  drag,
  slide,
  insertCorner,
  cut,
  easing("round", "arc", radius),
  easing("chamfer", "chamfer", setback),
];
