import { type Change, put } from "../../../../design/change.ts";
import type { Design, Id } from "../../../../design/design.ts";
import type { Placement } from "../../../../design/parts.ts";
import { groupBy } from "../../../../geometry/group.ts";
import { distance } from "../../../../geometry/point.ts";
import { type Length, normalAngle } from "../../../../geometry/units.ts";
import { child, children } from "../../../sexpr/tree.ts";
import { readPlacement } from "../../read/parts.ts";
import { Names, wordAt } from "../../read/syntax.ts";
import { namesOf } from "../../write/names.ts";
import { noteOn } from "../../write/notes.ts";
import type { Context } from "./context.ts";

function partsByName(design: Design): Names<Id> {
  return new Names([...namesOf(design).parts].map(([id, name]) => [name, id]));
}

/** Moves the parts that the session has elsewhere, unless they are locked. */
export function placeChanges(context: Context): Change[] {
  const { design, root, notes } = context;
  const section = child(root, "placement");
  const nodes = children(section, "component").flatMap((node) => children(node, "place"));
  if (!section || nodes.length === 0) return [];
  const [scale, tolerance] = [context.scale(section), context.tolerance(section)];
  const ids = partsByName(design);
  const namesakes = groupBy(design.parts.values(), ({ reference }) => reference);
  const [strangers, locked, moved]: [string[], string[], string[]] = [[], [], []];
  const changes = nodes.flatMap((node) => {
    const name = wordAt(node, 0, "a reference");
    const placement = readPlacement(node, scale, context.origin?.rotatesFirst ?? false);
    const id = ids.get(name);
    const part = id === undefined ? undefined : design.parts.get(id);
    // Another host tells parts of one reference apart in its own way, or not at all.
    const candidates = part ? (namesakes.get(part.reference) ?? []) : [...design.parts.values()];
    if (
      placement.waiting ||
      candidates.some((each) => isSamePlace(each.placement, placement, tolerance))
    )
      return [];
    if (id === undefined || part?.footprint === undefined) strangers.push(name);
    else if (part.locked) locked.push(name);
    else {
      moved.push(name);
      return put(design, "parts", id, { ...part, placement });
    }
    return [];
  });
  notes.push(
    ...noteOn("Moved to where the session has them", moved),
    ...noteOn("The session moves locked parts, which stay", locked),
    ...noteOn("The session places parts that the board lacks", strangers),
  );
  return changes;
}

/** Some routers cut an angle to whole degrees. */
function isSamePlace(old: Placement | undefined, now: Placement, tolerance: Length): boolean {
  if (!old || old.side !== now.side || distance(old.at, now.at) > tolerance) return false;
  const turn = Math.abs(normalAngle(now.angle - old.angle + 180) - 180);
  return turn < (Number.isInteger(now.angle) ? 1 : 0.01);
}
