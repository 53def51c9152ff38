/** A layer's name, as fabs and KiCad know it: `F.Cu`, `In1.Cu`, `B.Mask`, `Edge.Cuts`. */
export type Layer = string;

export type Side = "front" | "back";

export const MAX_COPPER_LAYERS = 32;
export const EDGE: Layer = "Edge.Cuts";

/** In a list of layers: every copper layer that the board has. */
export const ALL_COPPER: Layer = "*.Cu";

const SIDED = ["Silkscreen", "Mask", "Paste", "Adhesive", "Courtyard", "Fab"];

/** The layers beside copper that every board has. Imports may add `User.1` and so on. */
export const TECHNICAL_LAYERS: readonly Layer[] = [
  EDGE,
  ...SIDED.flatMap((name) => [`F.${name}`, `B.${name}`]),
  "Margin",
  "User.Drawings",
  "User.Comments",
  "User.Eco1",
  "User.Eco2",
];

const ALIASES: Readonly<Record<string, Layer>> = {
  component: "F.Cu",
  solder: "B.Cu",
  "f.silks": "F.Silkscreen",
  "b.silks": "B.Silkscreen",
};

const stacks = new Map<number, readonly Layer[]>();

/** The copper layers from front to back. */
export function copperStack(count: number): readonly Layer[] {
  let stack = stacks.get(count);
  if (!stack) {
    const inner = Array.from({ length: count - 2 }, (_, index) => `In${index + 1}.Cu`);
    stack = ["F.Cu", ...inner, "B.Cu"];
    stacks.set(count, stack);
  }
  return stack;
}

export function isCopper(layer: Layer): boolean {
  return layer.endsWith(".Cu");
}

/** Where a layer ends up when the board is turned over. */
export function flipLayer(layer: Layer, copperCount: number): Layer {
  if (layer.startsWith("F.")) return `B.${layer.slice(2)}`;
  if (layer.startsWith("B.")) return `F.${layer.slice(2)}`;
  const stack = copperStack(copperCount);
  const index = stack.indexOf(layer);
  return index < 0 ? layer : (stack.at(-1 - index) ?? layer);
}

/** Spells out `*.Cu`, and drops copper layers that the board does not have. */
export function expandLayers(layers: readonly Layer[], copperCount: number): Layer[] {
  const all = layers.includes(ALL_COPPER);
  const copper = copperStack(copperCount).filter((layer) => all || layers.includes(layer));
  return [...copper, ...layers.filter((layer) => !isCopper(layer))];
}

/** The copper layers from one to another, both included, front first. */
export function layerSpan(from: Layer, to: Layer, copperCount: number): readonly Layer[] {
  const stack = copperStack(copperCount);
  const ends = [from, to]
    .map((layer) => stack.indexOf(layer))
    .map((index) => (index < 0 ? stack.length - 1 : index));
  return stack.slice(Math.min(...ends), Math.max(...ends) + 1);
}

/** Finds a layer by its name or an old one, in any letter case. */
export function findLayer(name: string, among: readonly Layer[]): Layer | undefined {
  const wanted = name.toLowerCase().replace(/^internal ?(\d+)$/, "in$1.cu");
  return among.find((layer) => layer.toLowerCase() === wanted || layer === ALIASES[wanted]);
}
