import type { Layer } from "../../design/layers.ts";

/** KiCad 6 numbers these from 32 on, in this order. */
export const TECHNICAL_NAMES: readonly string[] = [
  ...["Adhes", "Paste", "SilkS", "Mask"].flatMap((kind) => [`B.${kind}`, `F.${kind}`]),
  ...["Dwgs.User", "Cmts.User", "Eco1.User", "Eco2.User", "Edge.Cuts", "Margin"],
  ...["CrtYd", "Fab"].flatMap((kind) => [`B.${kind}`, `F.${kind}`]),
  ...Array.from({ length: 9 }, (_, index) => `User.${index + 1}`),
];

const RENAMED: readonly (readonly [inFile: string, inModel: Layer])[] = [
  ["F.Adhes", "F.Adhesive"],
  ["B.Adhes", "B.Adhesive"],
  ["F.SilkS", "F.Silkscreen"],
  ["B.SilkS", "B.Silkscreen"],
  ["F.CrtYd", "F.Courtyard"],
  ["B.CrtYd", "B.Courtyard"],
  ["Dwgs.User", "User.Drawings"],
  ["Cmts.User", "User.Comments"],
  ["Eco1.User", "User.Eco1"],
  ["Eco2.User", "User.Eco2"],
];

const MODEL_NAMES = new Map(RENAMED);
const FILE_NAMES = new Map(RENAMED.map(([inFile, inModel]) => [inModel, inFile]));

export function modelLayer(name: string): Layer {
  return MODEL_NAMES.get(name) ?? name;
}

export function standardName(layer: Layer): string {
  return FILE_NAMES.get(layer) ?? layer;
}

/** Whether a row of the layer table has a type that only copper can have. */
export function isCopperType(type: string | undefined): boolean {
  return ["signal", "power", "mixed", "jumper"].includes(type ?? "");
}
