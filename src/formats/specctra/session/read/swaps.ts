import { type PlacedPad, placedParts } from "../../../../board/placed-part.ts";
import type { NetName } from "../../../../design/artwork.ts";
import { type Change, put } from "../../../../design/change.ts";
import type { Design } from "../../../../design/design.ts";
import { touching } from "../../../../geometry/distance.ts";
import { groupBy } from "../../../../geometry/group.ts";
import { dot } from "../../../../geometry/shape.ts";
import { child, children, Malformed } from "../../../sexpr/tree.ts";
import { JOINT, Names, wordAt } from "../../read/syntax.ts";
import { namesOf, pinNames } from "../../write/names.ts";
import { noteOn } from "../../write/notes.ts";
import type { Context } from "./context.ts";
import type { Routes } from "./routes.ts";

/** The net of one pad goes to another. */
interface Swap {
  readonly was: PlacedPad;
  readonly is: PlacedPad;
}

/** The swaps of `was_is`, for the design with its parts in their new places. */
export function swapChanges(
  { root, notes }: Context,
  design: Design,
  routes: Routes | undefined,
): Change[] {
  const nodes = children(child(root, "was_is"), "pins");
  if (nodes.length === 0) return [];
  const pads = padsByName(design);
  const swaps = nodes.map((node): Swap => {
    const padAt = (index: number): PlacedPad => {
      const name = wordAt(node, index, "a pin").replace(JOINT, "-");
      const pad = pads.get(name);
      if (!pad) throw new Malformed(node.line, `the design has no pin "${name.slice(0, 40)}"`);
      return pad;
    };
    return { was: padAt(0), is: padAt(1) };
  });
  const sources = new Set(swaps.map(({ was }) => was));
  if (sources.size < swaps.length || !swaps.every(({ is }) => sources.delete(is))) {
    throw new Malformed(nodes[0]?.line, "the swaps do not give each of their pins one net again");
  }
  if (routes && areMade(swaps, routes)) return [];
  const cause =
    design.sheets.size > 0 ? "Swapped on the board, which now differs from the sheets" : "Swapped";
  notes.push(
    ...noteOn(
      cause,
      swaps.map(({ was, is }) => `${was.name} to ${is.name}`),
    ),
  );
  return [...groupBy(swaps, ({ is }) => is.partId)].flatMap(([id, own]) => {
    const part = design.parts.get(id);
    const nets = new Map([
      ...Object.entries(part?.padNets ?? {}),
      ...own.map(({ was, is }) => [is.key, was.net] as const),
    ]);
    const padNets = Object.fromEntries([...nets].filter(([, net]) => net !== ""));
    return part ? put(design, "parts", id, { ...part, padNets }) : [];
  });
}

function padsByName(design: Design): Names<PlacedPad> {
  return new Names(
    placedParts(design).flatMap(({ id, footprint, pads }) => {
      const numbers = pinNames(footprint.pads);
      return pads.map(
        (pad, index) => [`${namesOf(design).parts.get(id)}-${numbers.get(index)}`, pad] as const,
      );
    }),
  );
}

/** Reading a session again must not swap back. The tracks show which nets the pads ought to have. */
function areMade(swaps: readonly Swap[], { tracks }: Routes): boolean {
  const byNet = groupBy(tracks, ({ net }) => net);
  const reaches = (net: NetName, { shapes, layers }: PlacedPad): boolean =>
    (byNet.get(net) ?? []).some(
      ({ layer, start, end }) => layers.includes(layer) && touching([dot(start), dot(end)], shapes),
    );
  const asItIs = swaps.filter(({ is }) => reaches(is.net, is));
  return asItIs.length > swaps.filter(({ was, is }) => reaches(was.net, is)).length;
}
