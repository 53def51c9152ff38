import type { Via } from "../../design/artwork.ts";
import { applyChanges, type Change, put, remove } from "../../design/change.ts";
import type { Design, Ref } from "../../design/design.ts";
import { ALL_COPPER, copperStack, isCopper, type Layer } from "../../design/layers.ts";
import { allRecords, type BoardRecord, recordOf, withMembers } from "./records.ts";

export interface Restacked {
  readonly design: Design;
  /** They lay on inner layers that the other board lacks, and on no others. */
  readonly lost: readonly Ref[];
  /** They lost some of their layers. */
  readonly trimmed: readonly Ref[];
}

/** A block for a board of another number of copper layers. Every layer keeps its name. */
export function restack(block: Design, copperLayers: number): Restacked {
  const own = copperStack(block.setup.copperLayers);
  const lost: Ref[] = [];
  const trimmed: Ref[] = [];
  if (own.length === copperLayers) return { design: block, lost, trimmed };
  const exists = (layer: Layer): boolean =>
    !isCopper(layer) || layer === ALL_COPPER || copperStack(copperLayers).includes(layer);
  const fit = (ref: Ref, record: BoardRecord): BoardRecord | undefined => {
    if ("layer" in record) return exists(record.layer) ? record : undefined;
    if ("drill" in record) return fitVia(record, exists);
    if (!("layers" in record)) return record;
    // What barred every layer still does, or a screw would meet the new inner ones.
    if ("bars" in record && own.every((layer) => record.layers.includes(layer))) {
      return { ...record, layers: [ALL_COPPER, ...record.layers.filter((it) => !isCopper(it))] };
    }
    const layers = record.layers.filter(exists);
    if (layers.length > 0 && layers.length < record.layers.length) trimmed.push(ref);
    return layers.length > 0 ? { ...record, layers } : undefined;
  };
  const changes = allRecords(block).flatMap((ref): Change[] => {
    const record = recordOf(block, ref);
    const fitted = record && fit(ref, record);
    if (!fitted) lost.push(ref);
    if (fitted) return [put(block, ref.table, ref.id, fitted)];
    return withMembers(block, ref).map((each) => remove(block, each));
  });
  const design = { ...applyChanges(block, changes), setup: { ...block.setup, copperLayers } };
  return { design, lost, trimmed };
}

function fitVia(via: Via, exists: (layer: Layer) => boolean): Via | undefined {
  if (!exists(via.from) || !exists(via.to)) return undefined;
  const diameters = Object.entries(via.layerDiameters ?? {}).filter(([layer]) => exists(layer));
  const layerDiameters = diameters.length > 0 ? Object.fromEntries(diameters) : undefined;
  return { ...via, layerDiameters };
}
