import { type Change, nextId, put } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import {
  type Block,
  type BlockPin,
  type Direction,
  type Item,
  type Path,
  PITCH,
  TEXT_SIZE,
} from "../../design/sheets.ts";
import { plainText } from "../../geometry/font/markup.ts";
import { add, type Point } from "../../geometry/point.ts";
import { contentsOf, entriesOf } from "../contents.ts";
import type { Draft } from "./draft.ts";

export interface Port {
  readonly name: string;
  readonly direction: Direction;
}

/** Where the ports of a new sheet stand, in pitches. */
const PORTS = { left: 12, right: 52, top: 14, apart: 4 };

/** A box at `at` with the outputs down its right side and all other pins down its left. */
export function boxFor(ports: readonly Port[], at: Point): Pick<Block, "at" | "size" | "pins"> {
  const sides = [ports.filter((port) => !isOnRight(port)), ports.filter(isOnRight)];
  const characters = sides.map((side) =>
    Math.max(0, ...side.map(({ name }) => plainText(name).length)),
  );
  const width =
    Math.max(4, Math.ceil((characters.reduce((a, b) => a + b) * TEXT_SIZE) / PITCH) + 3) * PITCH;
  const height = (Math.max(1, ...sides.map((side) => side.length)) + 1) * PITCH;
  const pins = sides.flatMap((side, right) =>
    side.map(
      (port, row): BlockPin => ({
        ...port,
        at: add(at, { x: right * width, y: (row + 1) * PITCH }),
      }),
    ),
  );
  return { at, size: { x: width, y: height }, pins };
}

/** Gives a block those pins. The ones that it has stay where they are, with their wires. */
export function withPins(block: Block, ports: readonly Port[]): Block {
  if (block.pins.length === 0) return { ...block, ...boxFor(ports, block.at) };
  const pins = block.pins.flatMap((pin) => {
    const port = ports.find(({ name }) => name === pin.name);
    return port ? { ...pin, direction: port.direction } : [];
  });
  for (const port of ports.filter(({ name }) => !pins.some((pin) => pin.name === name))) {
    const x = block.at.x + (isOnRight(port) ? block.size.x : 0);
    // Below those that are gone too, so that it does not take over a wire.
    const lowest = Math.max(
      block.at.y,
      ...[...block.pins, ...pins].flatMap(({ at }) => (at.x === x ? at.y : [])),
    );
    pins.push({ ...port, at: { x, y: lowest + PITCH } });
  }
  const onSides = pins.filter(
    ({ at }) => at.x === block.at.x || at.x === block.at.x + block.size.x,
  );
  const height = Math.max(block.size.y, ...onSides.map(({ at }) => at.y - block.at.y + PITCH));
  const foot = block.at.y + block.size.y;
  const lowered = (pin: BlockPin): BlockPin =>
    onSides.includes(pin) || pin.at.y !== foot
      ? pin
      : { ...pin, at: { x: pin.at.x, y: block.at.y + height } };
  return { ...block, size: { x: block.size.x, y: height }, pins: pins.map(lowered) };
}

export function portsOf(design: Design, sheet: Id): Port[] {
  const labels = entriesOf(contentsOf(design, sheet), "label").filter(
    ({ item }) => item.scope === "port",
  );
  const ports = labels.map(({ item }): [string, Port] => [
    item.text,
    { name: item.text, direction: item.direction ?? "passive" },
  ]);
  return [...new Map(ports).values()];
}

/** Adds a sheet for a block, with a port on it for each pin. Gives its id. */
export function addInnerSheet(draft: Draft, name: string, ports: readonly Port[]): Id {
  const sheet = String(nextId(draft.base, "sheets"));
  draft.also(put(draft.base, "sheets", sheet, { name, size: draft.instance.sheet.size }));
  for (const right of [false, true]) {
    const labels = ports
      .filter((port) => isOnRight(port) === right)
      .map(({ name: text, direction }, row): Item => {
        const at = {
          x: (right ? PORTS.right : PORTS.left) * PITCH,
          y: (PORTS.top + row * PORTS.apart) * PITCH,
        };
        return { kind: "label", sheet, scope: "port", text, direction, at, angle: right ? 0 : 180 };
      });
    draft.also(...labels.map((label) => put(draft.base, "items", draft.newId(), label)));
  }
  return sheet;
}

function isOnRight({ direction }: Port): boolean {
  return direction === "output" || direction === "tri_state";
}

/** An item whose uses and overrides are filed under new paths, so that its gates keep their parts. */
export function refiled(item: Item, newPath: (path: Path) => Path): Item {
  const rekeyed = <Value>(
    byPath: Readonly<Record<Path, Value>>,
  ): Record<Path, Value> | undefined => {
    const entries = Object.entries(byPath);
    if (entries.every(([path]) => newPath(path) === path)) return undefined;
    return Object.fromEntries(entries.map(([path, value]) => [newPath(path), value]));
  };
  const uses = item.kind === "gate" && rekeyed(item.uses);
  if (uses) return { ...item, uses };
  const overrides = item.kind === "block" && rekeyed(item.overrides ?? {});
  return overrides ? { ...item, overrides } : item;
}

/** Items go from the sheet at `from` to that at `to`, with all that is under the blocks among them. */
export interface Rehousing {
  readonly from: Path;
  readonly to: Path;
}

/** The new form of each item that a move between sheets affects, by id. */
export function rehouse(
  design: Design,
  moved: ReadonlySet<Id>,
  moves: readonly Rehousing[],
): Map<Id, Item> {
  const newPath = (path: Path, isMoved: boolean): Path => {
    const move = moves.find(({ from }) => {
      const [, step, block] =
        (path.startsWith(from) && /^(#\d+$|$|\/(\d+))/.exec(path.slice(from.length))) || [];
      return block === undefined ? step !== undefined && isMoved : moved.has(block);
    });
    return move ? move.to + path.slice(move.from.length) : path;
  };
  const affected = new Map<Id, Item>();
  for (const [id, item] of design.items) {
    const after = refiled(item, (path) => newPath(path, moved.has(id)));
    if (after !== item || moved.has(id)) affected.set(id, after);
  }
  return affected;
}

export function putItems(design: Design, items: Iterable<readonly [Id, Item]>): Change[] {
  return [...items].map(([id, item]) => put(design, "items", id, item));
}
