import { copperOf } from "../../../board/copper.ts";
import { type PlacedPart, placedParts } from "../../../board/placed-part.ts";
import { isWaiting } from "../../../board/waiting.ts";
import type { NetName } from "../../../design/artwork.ts";
import type { Design } from "../../../design/design.ts";
import type { Footprint } from "../../../design/parts.ts";
import { groupBy } from "../../../geometry/group.ts";
import { sketchShapes } from "../../../geometry/sketch.ts";
import { mm, normalAngle } from "../../../geometry/units.ts";
import { printInline } from "../../sexpr/print.ts";
import { type Atom, type List, list, listOf } from "../../sexpr/tree.ts";
import { distinctNames, nameAtom, namesOf, pinNames, quoted, writable } from "./names.ts";
import { Padstacks } from "./padstacks.ts";
import { chainOf, coordinates, pathList } from "./shapes.ts";

const OUTLINE_TOLERANCE = mm(0.02);

export interface Pin {
  readonly net: NetName;
  /** `U1-3` */
  readonly reference: Atom;
}

export interface WrittenParts {
  readonly placement: List;
  /** Images, then padstacks. */
  readonly library: readonly List[];
  readonly pins: readonly Pin[];
}

export function writeParts(design: Design): WrittenParts {
  const padstacks = new Padstacks(design);
  const stackNames = new Map(
    copperOf(design).flatMap((item) =>
      item.pad ? [[item.pad, padstacks.nameOf(item, item.pad)] as const] : [],
    ),
  );
  const pins: Pin[] = [];
  const parts = placedParts(design).map((placed) => {
    const [owner, numbers] = [
      nameAtom(namesOf(design).parts, placed.id),
      pinNames(placed.footprint.pads),
    ];
    const pinLists = placed.pads.flatMap((placedPad, index) => {
      const [stack, number] = [stackNames.get(placedPad), nameAtom(numbers, index)];
      if (stack === undefined) return [];
      const { at, angle } = placedPad.pad;
      pins.push({ net: placedPad.net, reference: pinReference(owner, number) });
      const turn = normalAngle(angle) !== 0 && list("rotate", String(normalAngle(angle)));
      return list("pin", stack, turn, number, ...coordinates(at));
    });
    return { placed, pinLists };
  });
  const alike = groupBy(parts, ({ placed, pinLists }) =>
    [placed.part.footprint, ...pinLists.map(printInline)].join(),
  );
  const images = distinctNames(
    [...alike.values()].map((users) => [users, users[0]?.placed.footprint.name ?? ""]),
  );
  const components = [...images].map(([users, name]) =>
    listOf("component", [quoted(name), ...users.map(({ placed }) => placeList(design, placed))]),
  );
  const imageLists = [...images].flatMap(([[first], name]) =>
    first
      ? listOf("image", [quoted(name), ...outlineLists(first.placed.footprint), ...first.pinLists])
      : [],
  );
  return {
    placement: listOf("placement", components),
    library: [...imageLists, ...padstacks.lists],
    pins,
  };
}

/** The hyphen between the two is the only one that stands outside quotation marks. */
function pinReference(part: Atom, pin: Atom): Atom {
  const bare = (atom: Atom): Atom => (/^"[\w.@]+"$/.test(atom) ? atom.slice(1, -1) : atom);
  return `${bare(part)}-${bare(pin)}`;
}

/** Specctra turns a part over from left to right, which is half a turn from our top to bottom. */
function placeList(design: Design, { id, part, transform }: PlacedPart): List {
  const { at, angle, mirrored } = transform;
  const name = nameAtom(namesOf(design).parts, id);
  // Freerouting takes nothing after the name of a part without a place, not even its value.
  if (isWaiting(part)) return list("place", name);
  return list(
    "place",
    name,
    ...coordinates(at),
    mirrored ? "back" : "front",
    String(normalAngle(mirrored ? angle + 180 : angle)),
    part.locked && list("lock_type", "position"),
    part.value !== "" && list("PN", quoted(writable(part.value))),
  );
}

/** For the eye: the courtyard, or else the silk. */
function outlineLists({ graphics }: Footprint): List[] {
  const on = (kind: string) => graphics.filter(({ layer }) => layer.endsWith(kind));
  const drawings = on(".Courtyard").length > 0 ? on(".Courtyard") : on(".Silkscreen");
  return drawings
    .flatMap((drawing) => sketchShapes({ ...drawing, filled: false }))
    .flatMap((shape) =>
      "start" in shape
        ? list("outline", pathList("signal", shape.width, chainOf(shape, OUTLINE_TOLERANCE)))
        : [],
    );
}
