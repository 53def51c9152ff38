import { isDeepStrictEqual } from "node:util";
import { subnetsOf } from "../board/connectivity.ts";
import { type Copper, copperOf } from "../board/copper.ts";
import { isRouting } from "../board/exemptions.ts";
import { wrongCopper } from "../board/wrong-copper.ts";
import type { NetName, Pour } from "../design/artwork.ts";
import { type Change, put, remove } from "../design/change.ts";
import type { Design, Id } from "../design/design.ts";
import type { Net } from "../design/settings.ts";
import { groupBy } from "../geometry/group.ts";
import { isAutomatic } from "../schematic/nets/netlist.ts";
import type { Edit } from "./edit.ts";
import { type PadMove, PadMoves } from "./pad-moves.ts";
import { commonest, heldNames, heldNet } from "./pad-nets.ts";
import { repaddedParts } from "./refitted.ts";
import { judgeRun, spread, type Verdict } from "./runs.ts";
import { Survey } from "./survey.ts";

/** By table and id. */
type Verdicts = Map<string, Verdict>;

/** Takes copper along with the nets of its pads, marks what cannot follow, and clears old marks. */
export function followCopper(edit: Edit): void {
  const { design } = edit;
  // Without sheets, deleting a part says nothing about its nets.
  const revised = edit.revisions("parts").filter(({ after }) => after || design.sheets.size > 0);
  const moves = new PadMoves(
    edit,
    revised.map(({ id }) => id),
  );
  const verdicts = judge(edit, moves, new Set(repaddedParts(edit)));
  edit.apply([
    ...routingChanges(design, moves, verdicts),
    ...pourChanges(edit, moves),
    ...classChanges(edit, moves),
  ]);
}

/** Looks at the shapes of copper only round stray pads and marks, since that is the costly part. */
function judge({ before, design }: Edit, moves: PadMoves, refitted: ReadonlySet<Id>): Verdicts {
  const verdicts: Verdicts = new Map();
  if (!needsSurvey(design, moves, refitted)) return verdicts;
  const survey = new Survey(before, design, refitted);
  const strays = new Set(moves.strays.map(({ part, key }) => `${part} ${key}`));
  const isStray = ({ pad }: Copper): boolean =>
    pad !== undefined && (refitted.has(pad.partId) || strays.has(`${pad.partId} ${pad.key}`));
  const starts = copperOf(design).flatMap((item) => {
    if (!isRouting(item)) return isStray(item) ? survey.conductorsOn(item) : [];
    return item.wrong || moves.abandoned.has(item.net) ? survey.conductor(item) : [];
  });
  for (const start of starts) {
    if (verdicts.has(`${start.owner.table} ${start.owner.id}`)) continue;
    // In the order of the ids, so that the verdicts do not depend on where the search began.
    const run = [...spread(start).keys()].sort((a, b) => Number(a.owner.id) - Number(b.owner.id));
    for (const [{ owner }, verdict] of judgeRun(run)) {
      verdicts.set(`${owner.table} ${owner.id}`, verdict);
    }
  }
  return verdicts;
}

function needsSurvey(design: Design, moves: PadMoves, refitted: ReadonlySet<Id>): boolean {
  if (refitted.size > 0 || wrongCopper(design).length > 0) return true;
  const left = new Set([...moves.strays.map((move) => move.from), ...moves.abandoned]);
  if (left.size === 0) return false;
  return [design.tracks, design.vias, design.graphics].some((table) =>
    [...table.values()].some(({ net }) => net !== undefined && left.has(net)),
  );
}

function routingChanges(design: Design, moves: PadMoves, verdicts: Verdicts): Change[] {
  if (verdicts.size + moves.renames.size === 0) return [];
  const changes: Change[] = [];
  for (const table of ["tracks", "vias", "graphics"] as const) {
    // Unlike a loop, this makes no pair for each of a board's many thousand tracks.
    design[table].forEach((record, id) => {
      const verdict = verdicts.size > 0 ? verdicts.get(`${table} ${id}`) : undefined;
      if (record.net === undefined || !(verdict || moves.renames.has(record.net))) return;
      const net = typeof verdict === "object" ? verdict.net : moves.renamed(record.net);
      const wasWrong = "wrong" in record && record.wrong === true;
      const wrong = table !== "graphics" && isWrong(design, verdict, net, wasWrong);
      if (net === record.net && wrong === wasWrong) return;
      const mark = table === "graphics" ? {} : { wrong: wrong || undefined };
      changes.push(put(design, table, id, { ...record, net, ...mark }));
    });
  }
  return changes;
}

/** Loose copper is good while its net has pads. An automatic name may mean another net by then. */
function isWrong(design: Design, verdict: Verdict | undefined, net: NetName, wasWrong: boolean) {
  if (verdict !== "loose") return verdict === "wrong";
  return net !== "" && (!heldNames(design).has(net) || (wasWrong && isAutomatic(net)));
}

function pourChanges(edit: Edit, moves: PadMoves): Change[] {
  const { design } = edit;
  const strays = groupBy(moves.strays, (move) => move.from);
  return [...design.pours].flatMap(([id, pour]) => {
    const isSplit = pour.net !== "" && (strays.get(pour.net)?.length ?? 0) > 1;
    const net = (isSplit && netOfPourPads(edit, id, pour)) || moves.renamed(pour.net);
    return net === pour.net ? [] : put(design, "pours", id, { ...pour, net });
  });
}

/** The one net that all the pads which the pour joined have now. */
function netOfPourPads({ before, design }: Edit, id: Id, pour: Pour): NetName | undefined {
  const pads = (subnetsOf(before).get(pour.net) ?? [])
    .filter((subnet) => subnet.some(({ kind, owner }) => kind === "fill" && owner.id === id))
    .flatMap((subnet) => subnet.flatMap((item) => item.pad ?? []));
  const [net, ...others] = new Set(
    pads.map((pad) => heldNet(design.parts.get(pad.partId), pad.key)),
  );
  return pads.length > 1 && others.length === 0 ? net : undefined;
}

/** A net that is renamed or merged takes its rules along, and one that splits off inherits them. */
function classChanges({ before, design }: Edit, moves: PadMoves): Change[] {
  if (design.nets.size === 0) return [];
  const isNew = ({ to }: PadMove): boolean => to !== "" && !heldNames(before).has(to);
  const offshoots = groupBy(moves.strays.filter(isNew), (move) => move.to);
  const lineage = [
    ...moves.renames,
    ...Array.from(
      offshoots,
      ([to, pads]) => [commonest(pads.map(({ from }) => from)), to] as const,
    ),
  ];
  const heirs = new Map<NetName, Change>();
  for (const [from = "", to] of lineage) {
    const rules = ownRules(design.nets.get(from));
    const heir = design.nets.get(to);
    const isReplaced = moves.renames.has(to) || !heldNames(before).has(to);
    if (Object.keys(rules).length === 0 || heirs.has(to)) continue;
    const foreign = heir?.foreign && { foreign: heir.foreign };
    const inherited = { ...foreign, ...rules, ...(isReplaced ? {} : ownRules(heir)) };
    if (!isReplaced && isDeepStrictEqual(inherited, heir)) continue;
    heirs.set(to, put(design, "nets", to, inherited));
  }
  const gone = [...moves.renames.keys()].filter((id) => design.nets.has(id) && !heirs.has(id));
  return [...heirs.values(), ...gone.map((id) => remove(design, { table: "nets", id }))];
}

/** All that a net's record sets, without what only its own file format had. */
function ownRules({ foreign, ...rules }: Net = {}): Net {
  return Object.fromEntries(Object.entries(rules).filter(([, value]) => value !== undefined));
}
