import { allNets, extract, leavingNets } from "../../../board/blocks/extract.ts";
import { allRecords, boxOfRecords, recordOf, waits } from "../../../board/blocks/records.ts";
import { restack } from "../../../board/blocks/restacking.ts";
import type { NetName } from "../../../design/artwork.ts";
import type { Design, Ref } from "../../../design/design.ts";
import type { History } from "../../../design/history.ts";
import { Problem } from "../../../files/problem.ts";
import { boxCenter } from "../../../geometry/box.ts";
import type { Point } from "../../../geometry/point.ts";
import { isSupply } from "../../../schematic/checks/supply-names.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { boardNets } from "./copier.ts";
import { titleOf } from "./selection.ts";

/** Records apart from their board, ready to be copied to that or another. */
export interface Block {
  readonly design: Design;
  /** The point by which the pointer holds it. */
  readonly grip: Point;
  /** The open design that it came from, and the nets that went on beyond it there. */
  readonly source?: { readonly history: WeakRef<History>; readonly leaving: ReadonlySet<NetName> };
  /** What could not be taken along. */
  readonly notes: readonly string[];
}

/** Copper that is marked as wrong would be wrong again, with nothing to say so. */
function soundPart(design: Design, refs: readonly Ref[]): Pick<Block, "design" | "notes"> {
  const isWrong = (ref: Ref): boolean => {
    const record = recordOf(design, ref);
    return record !== undefined && "wrong" in record && record.wrong === true;
  };
  const wrong = refs.filter(isWrong);
  if (wrong.length === refs.length) throw new Problem("Copper that is wrong is not copied.");
  const sound = refs.filter((ref) => !isWrong(ref));
  const notes = wrong.length > 0 ? [`Wrong, and left out: ${titleOf(design, wrong)}.`] : [];
  return { design: extract(design, sound), notes };
}

export function blockOf({ design, history, view }: Session, refs: readonly Ref[]): Block {
  const source = { history: new WeakRef(history), leaving: leavingNets(design, refs) };
  return { ...soundPart(design, refs), grip: view.pointer, source };
}

/** All that is placed in another design. It is held by the grid point nearest to its middle. */
export function blockOfDesign({ view }: Session, design: Design, name: string): Block {
  const refs = allRecords(design).filter((ref) => !waits(design, ref));
  if (refs.length === 0) throw new Problem(`${name} has nothing on its board.`);
  const sound = soundPart(design, refs);
  const unplaced = design.parts.size - sound.design.parts.size;
  const notes = [
    unplaced > 0 && `Not on its board, and left out: ${count(unplaced, "part")}.`,
    design.items.size > 0 && "Its sheets are left out, so its parts are on the board only.",
    ...sound.notes,
  ].filter((note) => note !== false);
  return { ...sound, notes, grip: view.snap(boxCenter(boxOfRecords(design, refs))) };
}

/** The block with the copper layers of the board that it is to join. */
export function fittedTo({ setup }: Design, block: Block): Block {
  const { design, lost, trimmed } = restack(block.design, setup.copperLayers);
  if (design === block.design) return block;
  const counts = `It has ${block.design.setup.copperLayers} copper layers, and this board ${setup.copperLayers}`;
  if (allRecords(design).length === 0) throw new Problem(`${counts}: nothing of it would be left.`);
  const lacking = "on layers that this board lacks";
  const notes = [
    `${counts}. Layers keep their names.`,
    lost.length > 0 && `Left out, being ${lacking}: ${titleOf(block.design, lost)}.`,
    trimmed.length > 0 && `Cut down, being partly ${lacking}: ${titleOf(block.design, trimmed)}.`,
  ].filter((note) => note !== false);
  return { ...block, design, notes: [...block.notes, ...notes] };
}

/** The block's nets that the board has by the same name. Each is either shared or kept apart. */
export function commonNets(design: Design, block: Block): NetName[] {
  const names = boardNets(design);
  return [...allNets(block.design)].filter((net) => names.has(net));
}

/** Between two designs the same name proves nothing, unless it is that of a supply. */
export function usuallyShared({ design, history }: Session, block: Block): Set<NetName> {
  const { source } = block;
  const isShared = (net: NetName): boolean =>
    source?.history.deref() === history ? source.leaving.has(net) : isSupply(net);
  return new Set(commonNets(design, block).filter(isShared));
}
