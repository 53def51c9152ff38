import { pruneBuried } from "../../../board/track-edits/buried.ts";
import { CopperDraft } from "../../../board/track-edits/draft.ts";
import { pruneStubs } from "../../../board/track-edits/stubs.ts";
import { objectionToEdit } from "../../../board/track-edits/verdict.ts";
import { trackRun } from "../../../board/track-run.ts";
import type { NetName } from "../../../design/artwork.ts";
import { applyChanges, remove } from "../../../design/change.ts";
import type { Design, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import { anyOf, command } from "../../command.ts";
import { count, netStatus } from "../../describe.ts";
import { unlocked } from "../../groups/editing.ts";
import { netUnderPointer, noNetHere, occupied } from "../../groups/routing.ts";
import type { Session } from "../../session.ts";
import { netOf } from "../../things.ts";
import { noRoutingHere, pointedIn } from "./pointed-copper.ts";

function tally(refs: readonly Ref[]): string {
  const vias = refs.filter((ref) => ref.table === "vias").length;
  return `${count(refs.length - vias, "segment")} and ${count(vias, "via")}`;
}

function lift(session: Session, label: string, refs: readonly Ref[]): string {
  session.commit(
    label,
    refs.map((ref) => remove(session.design, ref)),
  );
  return `Deleted ${tally(refs)}.`;
}

export function freeRouting(design: Design, net: NetName | undefined): Ref[] {
  return (["tracks", "vias"] as const).flatMap((table) =>
    [...design[table]]
      .filter(([, item]) => !item.locked && (net === undefined || item.net === net))
      .map(([id]) => ({ table, id })),
  );
}

function unrouteNet(session: Session, net: NetName | undefined): void {
  const report = lift(session, `unroute ${net ?? "the board"}`, freeRouting(session.design, net));
  session.say(`${report} Ctrl-Z takes that back.`);
}

const deleteTrack = command({
  name: "delete-track",
  help: "Delete the track under the pointer with its vias, up to the pads or branches at its ends",
  unless: anyOf(occupied, noRoutingHere),
  popUp: { label: "Delete whole track", on: ["track", "via"] },
  run(session) {
    const thing = unlocked(session, pointedIn(session, "tracks", "vias"));
    const net = netOf(session.design, thing);
    const report = lift(session, `delete track ${net}`, trackRun(session.design, thing));
    session.say(`${report} ${netStatus(session.design, net)}`);
  },
});

const unroute = command({
  name: "unroute",
  help: "Delete every track and via that is not locked, or only those of one net",
  args: { net: arg.optional(arg.net("Net")) },
  unless: occupied,
  run: (session, { net }) => unrouteNet(session, net),
});

const unroutePointed = command({
  name: "unroute-net",
  help: "Delete the tracks and vias of the net under the pointer that are not locked",
  unless: anyOf(occupied, noNetHere),
  run: (session) => unrouteNet(session, netUnderPointer(session) ?? ""),
});

const removeStubs = command({
  name: "remove-stubs",
  help: "Delete the track ends that lead nowhere and the vias that join nothing; loops stay",
  args: { net: arg.optional(arg.net("Net")) },
  unless: occupied,
  run(session, { net }) {
    const { design } = session;
    const draft = new CopperDraft(design);
    const refs = freeRouting(design, net);
    // A buried segment can be all that holds the end of a stub, and a stub all that holds its own.
    pruneBuried(draft, refs);
    pruneStubs(draft, refs);
    pruneBuried(draft, refs);
    const { changes, edited } = draft;
    if (changes.length === 0) return session.say("There are no stubs to remove.");
    const after = applyChanges(design, changes);
    const objection = objectionToEdit(design, after, changes);
    if (objection) throw new Problem(`Not changed: ${objection}.`);
    session.commit("remove stubs", changes, after);
    const gone = changes.flatMap((change) => ("table" in change && !change.after ? change : []));
    const cut = edited.length > 0 ? `, and cut back ${count(edited.length, "segment")}` : "";
    session.say(`Deleted ${tally(gone)}${cut}.`);
  },
});

export const removalCommands = [deleteTrack, unroute, unroutePointed, removeStubs];
