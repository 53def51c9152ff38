import type { Members } from "../../../board/drafting/strokes.ts";
import type { Graphic, Text } from "../../../design/artwork.ts";
import type { Json } from "../../../design/foreign.ts";
import { copperStack } from "../../../design/layers.ts";
import { boxAround } from "../../../geometry/box.ts";
import { add, type Point, subtract } from "../../../geometry/point.ts";
import { mapForm } from "../../../geometry/sketch.ts";
import { normalAngle } from "../../../geometry/units.ts";
import { isList, type List, listOf } from "../../sexpr/tree.ts";
import { isLocal, membersOf } from "../annotations/members.ts";
import { angleOf, numberAtom, wordsOf } from "../atoms.ts";
import { mapLists, movePoints } from "../move-nodes.ts";
import { Source } from "../read/source.ts";
import { asArray, lean, residueOf } from "../residue.ts";
import { Frame } from "../sides.ts";
import { idOf } from "./ids.ts";
import type { Target } from "./target.ts";

/** In nanometres: points that were turned there and back differ by their rounding. */
const SLACK = 4;

export interface Restored {
  readonly nodes: readonly List[];
  /** The drawings and texts that the nodes stand for, which are not to be written again. */
  readonly covered: ReadonlySet<Graphic | Text>;
}

/** The board's annotations that are whole, wherever they have been moved to. */
export function boardAnnotations(present: Members, target: Target): Restored {
  const source = sourceFor(target);
  const kept = target.kept(target.design.about).annotations;
  return restore(kept, present, target, (node, members) => {
    const before = membersOf(node, source, undefined);
    if (count(before) === 0 || count(members) === 0) return { node, expected: before };
    const shift = subtract(cornerOf(members), cornerOf(before));
    const moved = movePoints(node, (point) => add(point, shift));
    return { node: moved, expected: membersOf(moved, source, undefined) };
  });
}

/** A part's annotations, carried from where the part was read to where it is. */
export function partAnnotations(
  { annotations, readAt }: { annotations?: Json; readAt?: Json },
  present: Members,
  target: Target,
  frame: Frame,
): Restored {
  const [x = 0, y = 0, angle = 0, back = 0] = asArray(readAt).map((value) => Number(value) || 0);
  const count = target.design.setup.copperLayers;
  const before = new Frame({ at: { x, y }, angle, mirrored: back !== 0 }, count);
  return restore(annotations, present, target, (node) => {
    const source = sourceFor(target);
    const moved = isLocal(node) ? node : carry(node, before, frame, source, target);
    return { node: moved, expected: membersOf(moved, source, frame) };
  });
}

function restore(
  kept: Json | undefined,
  present: Members,
  target: Target,
  follow: (node: List, members: Members) => { node: List; expected: Members },
): Restored {
  const nodes: List[] = [];
  const covered = new Set<Graphic | Text>();
  asArray(kept).forEach((text, index) => {
    const original = target.nodes(text).find(isList);
    const isMember = (item: Graphic | Text): boolean => residueOf(item).memberOf === index;
    const members = {
      graphics: present.graphics.filter(isMember),
      texts: present.texts.filter(isMember),
    };
    const followed = original && target.unlessDamaged(() => follow(original, members));
    if (!followed) return;
    if (sameMembers(followed.expected, members)) {
      nodes.push(followed.node);
      target.ids.keep(idOf(followed.node) ?? "");
      for (const member of [...members.graphics, ...members.texts]) covered.add(member);
    } else if (count(members) > 0) {
      target.notes.add(`An edited "${original.name}" was written as plain drawings and text`);
    }
  });
  return { nodes, covered };
}

function sourceFor(target: Target): Source {
  const count = target.design.setup.copperLayers;
  const names = copperStack(count).map((layer) => [target.layerName(layer), layer] as const);
  return new Source(target.version, count, new Map(names));
}

function carry(node: List, from: Frame, to: Frame, source: Source, target: Target): List {
  const [before, after] = [from.transform, to.transform];
  const flipped = before.mirrored !== after.mirrored;
  if (!flipped && before.angle === after.angle) {
    return movePoints(node, (point) => add(point, subtract(after.at, before.at)));
  }
  const moved = movePoints(node, (point) => to.toBoard(from.fromBoard(point)));
  return mapLists(moved, (inner) => {
    if (inner.name === "at" && inner.items.length > 2) {
      const angle = normalAngle(angleOf(inner) + after.angle - before.angle);
      return listOf("at", [inner.items[0], inner.items[1], numberAtom(angle)]);
    }
    if (!flipped || (inner.name !== "layer" && inner.name !== "layers")) return inner;
    const atoms = wordsOf(inner).map((name) => {
      if (/^(\*|F&B|knockout)/.test(name)) return name;
      return target.layerAtom(to.mirrorLayer(from.mirrorLayer(source.layerNamed(name))));
    });
    return listOf(inner.name, atoms);
  });
}

function count({ graphics, texts }: Members): number {
  return graphics.length + texts.length;
}

function cornerOf({ graphics, texts }: Members): Point {
  const points = texts.map(({ at }) => at);
  for (const { form } of graphics) {
    mapForm(form, (point) => {
      points.push(point);
      return point;
    });
  }
  const { minX, minY } = boxAround(points);
  return { x: minX, y: minY };
}

function sameMembers(expected: Members, present: Members): boolean {
  const left: object[] = [...present.graphics, ...present.texts].map(essence);
  const found = [...expected.graphics, ...expected.texts].map(essence).every((item) => {
    const index = left.findIndex((other) => alike(item, other));
    return index >= 0 && left.splice(index, 1).length > 0;
  });
  return found && left.length === 0;
}

function essence(item: Graphic | Text): object {
  return lean({ ...item, foreign: undefined });
}

function alike(a: unknown, b: unknown, key = ""): boolean {
  if (typeof a === "number" && typeof b === "number") {
    return Math.abs(a - b) <= (key === "x" || key === "y" ? SLACK : 1e-6);
  }
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const entries = Object.entries(a);
  const sameSize = entries.length === Object.keys(b).length;
  return sameSize && entries.every(([name, value]) => alike(value, Reflect.get(b, name), name));
}
