import type { Design } from "../../design/design.ts";
import type { Block, BlockPin, Direction, Label } from "../../design/sheets.ts";
import { groupBy } from "../../geometry/group.ts";
import { contentsOf, type Entry, entriesOf } from "../contents.ts";
import { type Break, hierarchyOf, type Instance, MAX_DEPTH, MAX_INSTANCES } from "../hierarchy.ts";
import { atBlock, atLabel, error, type Fault, warning } from "./fault.ts";
import { type Page, pagesOf } from "./survey.ts";

/** Blocks that cannot be followed down, and pins that do not match the ports inside. */
export function checkBlocks(design: Design): Fault[] {
  const { breaks, instances } = hierarchyOf(design);
  const pages = pagesOf(design);
  const byPath = new Map(pages.map((page) => [page.instance.path, page]));
  const children = groupBy(instances, ({ parent }) => parent?.path);
  return [
    ...breaks.map((each) => broken(design, each)),
    ...pages.flatMap(emptyBlocks),
    ...[...children.values()].flatMap(namesakes),
    ...instances.flatMap((inner) => {
      const outer = byPath.get(inner.parent?.path ?? "");
      // The copies of an iterated block all have the same pins.
      return outer && inner.block && !inner.copy
        ? portFaults(design, outer, inner, inner.block)
        : [];
    }),
  ];
}

function broken(design: Design, { cause, instance, block }: Break): Fault {
  const { name, inner = "" } = block.item;
  const sheet = design.sheets.get(inner)?.name ?? inner;
  const texts: Record<Break["cause"], string> = {
    missing: `sheet ${sheet} of block ${name} is missing`,
    recursive: `sheet ${sheet} contains itself, through block ${name}`,
    "too-deep": `block ${name} is too deep: the limit is ${MAX_DEPTH} levels`,
    "too-many": `block ${name} is left out: the limit is ${MAX_INSTANCES} uses of sheets`,
  };
  return error("hierarchy", texts[cause], [atBlock(instance, block)]);
}

function emptyBlocks({ instance, contents }: Page): Fault[] {
  return entriesOf(contents, "block")
    .filter(({ item }) => item.inner === undefined)
    .map((block) =>
      error("empty-block", `block ${block.item.name} has no sheet`, [atBlock(instance, block)]),
    );
}

function namesakes(siblings: readonly Instance[]): Fault[] {
  return [...groupBy(siblings, ({ name }) => name)].flatMap(([name, alike]) => {
    const culprits = alike.flatMap(({ parent, block }) =>
      parent && block ? atBlock(parent, block) : [],
    );
    if (culprits.length < 2) return [];
    return warning("duplicate-block", `${culprits.length} blocks are called ${name}`, culprits);
  });
}

function portFaults(design: Design, outer: Page, inner: Instance, block: Entry<Block>): Fault[] {
  const labels = entriesOf(contentsOf(design, inner.sheetId), "label");
  const ports = groupBy(
    labels.filter(({ item }) => item.scope === "port"),
    ({ item }) => item.text,
  );
  const { name, pins } = block.item;
  const unmet = [...ports].filter(([text]) => !pins.some((pin) => pin.name === text));
  return [
    ...pins.flatMap((pin) => {
      const met = ports.get(pin.name);
      if (met) return directionFault(outer.instance, block, pin, met);
      return pinWithoutPort(outer, inner, block, pin);
    }),
    ...unmet.map(([text, found]) =>
      warning(
        "port-mismatch",
        `port ${text} has no pin on block ${name}`,
        found.map((port) => atLabel(inner, port)),
      ),
    ),
  ];
}

/** With a wire on it, the sheet shows a connection that the board will not have. */
function pinWithoutPort(outer: Page, inner: Instance, block: Entry<Block>, pin: BlockPin): Fault {
  const culprit = atBlock(outer.instance, block, pin);
  const node = outer.wiring.nodeNamed(pin.at, pin.name);
  const isWired = node.wires.length + node.labels.length + outer.pinsOn(node).length > 0;
  const text = `${culprit.name} has no port on sheet ${inner.sheet.name}`;
  return (isWired ? error : warning)("port-mismatch", text, [culprit]);
}

function directionFault(
  instance: Instance,
  block: Entry<Block>,
  pin: BlockPin,
  ports: readonly Entry<Label>[],
): Fault[] {
  if (ports.some(({ item }) => agree(pin.direction, item.direction))) return [];
  const culprit = atBlock(instance, block, pin);
  const text = `${culprit.name} is ${pin.direction}, but its port is ${ports[0]?.item.direction}`;
  return [warning("port-direction", text, [culprit])];
}

function agree(pin: Direction, port: Direction = "passive"): boolean {
  const both = [pin, port];
  if (pin === port || both.includes("passive")) return true;
  return both.includes("tri_state") && !both.includes("input");
}
