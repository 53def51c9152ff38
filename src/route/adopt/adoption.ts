import { joinTouching, subnetsOf } from "../../board/connectivity.ts";
import { type Copper, copperOf, trackCopper } from "../../board/copper.ts";
import { fillPours } from "../../board/pours/fill.ts";
import { routingSizes } from "../../board/rules.ts";
import { violationsOf } from "../../board/violations.ts";
import type { NetName, Track } from "../../design/artwork.ts";
import { applyChanges, type Change, remove } from "../../design/change.ts";
import type { Design, Ref } from "../../design/design.ts";
import { copperStack } from "../../design/layers.ts";
import { groupBy } from "../../geometry/group.ts";
import { linksOfWeb } from "../finish/web/links.ts";
import { prune } from "../finish/web/prune.ts";
import { weave } from "../finish/web/weave.ts";
import { type Web, widestOf } from "../finish/web/web.ts";
import type { Job } from "../job.ts";
import type { Piece } from "../link.ts";
import { isCraftwork } from "./craftwork.ts";
import { fewestChanges } from "./fewest-changes.ts";
import { movablePieces } from "./movable.ts";

/** Tracks and vias that have been taken out of a design, to be the router's own. */
export interface Adoption {
  /** What remains. */
  readonly design: Design;
  /** Those of the copper that was taken. */
  readonly nets: readonly NetName[];
  /** Lays that copper as links. The job must be on `design`, and have all of `nets`. */
  seat(job: Job): void;
  /** Turns changes of `design`, such as an outcome's, into the fewest of the whole design. */
  changesFor(changes: readonly Change[]): Change[];
}

interface Woven {
  readonly web: Web;
  readonly bridges: readonly Track[];
  readonly isWhole: boolean;
}

/**
 * Takes those of the chosen tracks and vias that the router may move. Their stubs and loops become
 * no links, so they are gone from any outcome.
 */
export async function adopt(
  whole: Design,
  isChosen: (record: Ref, copper: Copper) => boolean = () => true,
): Promise<Adoption> {
  // Without its fill, a via to a plane would look like a stub.
  const filled = applyChanges(whole, await fillPours(whole, "stale-or-empty"));
  const taken = new Map<NetName, Piece[]>();
  for (const net of subnetsOf(filled).keys()) {
    const pieces = movablePieces(filled, net, isChosen);
    if (pieces.length > 0) taken.set(net, pieces);
  }
  for (;;) {
    const pieces = [...taken.values()].flat();
    const lifts = pieces.map(({ copper }) => remove(whole, copper.owner));
    const design = applyChanges(whole, lifts);
    const woven = weaveAll(design, filled, taken);
    const unfit = woven.filter((each) => !isFit(filled, each));
    for (const { web } of unfit) taken.delete(web.net);
    if (unfit.length > 0) continue;
    const bridges = woven.flatMap((each) => each.bridges);
    return {
      design,
      nets: [...taken.keys()],
      seat(job) {
        const links = woven.flatMap(({ web }) =>
          linksOfWeb(design, web, () => job.wiring.nextId()),
        );
        for (const link of links) job.wiring.add(link);
      },
      changesFor: (changes) => fewestChanges(whole, pieces, bridges, changes),
    };
  }
}

function weaveAll(design: Design, filled: Design, taken: ReadonlyMap<NetName, Piece[]>): Woven[] {
  const stack = copperStack(design.setup.copperLayers);
  const isFill = ({ kind }: Copper): boolean => kind === "fill";
  const netOf = ({ net }: Copper): NetName => net;
  const fills = groupBy(copperOf(filled).filter(isFill), netOf);
  const others = groupBy(
    copperOf(design).filter((item) => !isFill(item)),
    netOf,
  );
  return [...taken].map(([net, pieces]) => {
    const [items = [], pours] = [others.get(net), fills.get(net)];
    const fixed = joinTouching(items);
    const poured = pours ? joinTouching([...items, ...pours]) : [];
    const material = { net, stack, pieces, fixed, poured };
    const { web, bridges } = weave(material);
    const isWhole = prune(web, material);
    for (const run of web.runs) {
      const { trackWidth } = routingSizes(design, net, stack[run.layer]);
      run.keepsWidth = widestOf(run.stretches) !== trackWidth;
    }
    const asTrack = bridges.map(({ from, to, width, layer }) => {
      return { net, layer: stack[layer] ?? "B.Cu", start: from, end: to, width };
    });
    return { web, bridges: asTrack, isWhole };
  });
}

function isFit(design: Design, { web, bridges, isWhole }: Woven): boolean {
  const isLegal = (track: Track): boolean =>
    violationsOf(design, trackCopper(track, ""), { ignoreFills: true }).length === 0;
  return isWhole && bridges.every(isLegal) && !isCraftwork(design, web);
}
