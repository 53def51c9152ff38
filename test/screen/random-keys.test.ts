import fc from "fast-check";
import { expect, it } from "vitest";
import { placedPads } from "../../src/board/placed-part.ts";
import { readEtch } from "../../src/design/file/read.ts";
import { writeEtch } from "../../src/design/file/write.ts";
import { netlistOf } from "../../src/schematic/nets/netlist.ts";
import { gateName, placedGates } from "../../src/schematic/placed-gate.ts";
import { at, connect, drawing, get, put } from "../support/sheets.ts";

const START = [
  get("7400", "2,1.5", "2,2.5"),
  get("R", "3.2,1.5", "3.2,2.5"),
  connect("U1.3 R1.1 U1.4", "U1.6 R2.1", "GND R1.2 R2.2"),
  "{F2}{ENTER}{F2}",
];

/** What an edit may choose from. */
function choices(design, pick) {
  const gates = placedGates(design).filter(({ part }) => part);
  const pins = gates.flatMap(({ part, pins }) =>
    pins.flatMap(({ pin, number }) => (pin.hidden ? [] : `${part.reference}.${number}`)),
  );
  const tenths = (from, to) => pick(Array.from({ length: to - from }, (_, i) => (from + i) / 10));
  const place = () => `${tenths(12, 45)},${tenths(10, 32)}`;
  return {
    pick,
    place,
    gate: () => pick(gates.map(gateName)) ?? place(),
    pin: () => pick(pins) ?? place(),
    name: () => pick(["A", "B1", "GND", "VCC", "NC"]),
    marked: () => `${at(place())}b${at(place())}e`,
  };
}

/** The edits that only rearrange come first. */
const TIDYING = {
  drag: ({ gate, place, pick }) => `${at(gate())}v${pick(["", "r", "m"])}${put(place())}`,
  turn: ({ gate, pick }) => at(gate()) + pick(["<", ">", "y", "ec"]),
  dragBlock: ({ marked, place }) => `bd${marked()}${put(place())}`,
  wrap: ({ marked }) => `bw${marked()}S{ENTER}`,
};

const ON_SHEETS = {
  ...TIDYING,
  get: ({ pick, place }) => get(pick(["R", "7400", "LM358", "CONN3"]), place()),
  wire: ({ pin, place, pick }) => `${at(pin())}w${at(pick([pin, place])())}${pick(["e", "a"])}`,
  connect: ({ pin }) => connect(`${pin()} ${pin()}`),
  name: ({ pin, name }) => connect(`${name()} ${pin()}`),
  label: ({ pin, name, pick }) => `p${pick(["l", "g", "m"])}${name()}{ENTER}${put(pin())}`,
  move: ({ marked, place }) => `bm${marked()}${put(place())}`,
  moveAway: ({ marked, pick }) => `bm${marked()}/${pick(["{D}", "{U}"])}{ENTER}p`,
  copy: ({ marked, place }) => `bc${marked()}${put(place())}`,
  erase: ({ pin, gate, pick }) => `${at(pick([pin, gate])())}do`,
  eraseBlock: ({ marked }) => `db${marked()}`,
  block: ({ place }) => `psS{ENTER}${put(place())}`,
  page: () => "qp{ENTER}",
  otherSheet: ({ pick }) => `/${pick(["{D}", "{U}"])}{ENTER}`,
  value: ({ gate, pick }) => `${at(gate())}ev${pick(["1k", "2k"])}{ENTER}`,
};

const ON_EITHER = {
  swapPins: ({ pin }) => `${at(pin())}op{D}{ENTER}`,
  swapGates: ({ pin }) => `${at(pin())}og{D}{ENTER}`,
  rename: ({ pin, name }) => `${at(pin())}on${name()}{ENTER}y`,
  renumber: () => "or",
};

const ON_BOARD = {
  ...ON_EITHER,
  place: ({ pick }) => `pp${put(`${pick([5, 15, 25])},${pick([5, 15, 25])}`)}`,
  route: ({ pin }) => `${at(pin())}rb{TAB}e`,
  erasePart: ({ gate }) => `${at(gate().replace(/[A-Z]$/, ""))}dy`,
};

const EDITS = [
  ...Object.entries({ ...ON_SHEETS, ...ON_EITHER }).map(([name, keys]) => ["sheet", name, keys]),
  ...Object.entries(ON_BOARD).map(([name, keys]) => ["board", name, keys]),
];

function expectOneDesign(design) {
  const netlist = netlistOf(design);
  const pads = placedPads(design);
  expect(pads.map(({ name, net }) => `${name} ${net}`)).toEqual(
    pads.map(
      ({ name, partId, pad }) => `${name} ${netlist.netOfPad(partId, pad.number)?.name ?? ""}`,
    ),
  );
}

/** Every two pads that are joined, in a form that a rearrangement keeps. */
function joinedPairs(design) {
  return netlistOf(design).nets.flatMap(({ pads }) =>
    pads.flatMap((one) => pads.map((other) => `${one.name} ${other.name}`)),
  );
}

/** The edits that have changed a design, so that none is only ever refused. */
const effective = new Set();

async function session(steps) {
  const editor = await drawing(...START);
  const [bytes, depth] = [editor.bytes(), editor.session.history.depth];
  for (const [[side, name, keysOf], numbers] of steps) {
    let turn = 0;
    const pick = (list) => list[numbers[turn++ % numbers.length] % list.length];
    await editor.press(`:other-side ${side}{ENTER}`);
    const [{ design }, before] = [editor, joinedPairs(editor.design)];
    const keys = keysOf(choices(editor.design, pick));
    for (const part of keys.split(/(?<=\{ENTER\})/)) {
      expect(await editor.press(part), keys).not.toContain("failed and was taken back");
      if (editor.session.message?.isError) break;
    }
    await editor.press("{ESC}{ESC}{ESC}");
    if (editor.design !== design) effective.add(`${side} ${name}`);
    expectOneDesign(editor.design);
    if (name in TIDYING) expect(joinedPairs(editor.design)).toEqual(expect.arrayContaining(before));
  }
  expect(writeEtch(readEtch(editor.bytes(), "random.etch"))).toBe(editor.bytes());
  await editor.press("{^Z}".repeat(editor.session.history.depth - depth));
  expect(editor.bytes()).toBe(bytes);
}

it("keeps one set of nets under random keys on both sides, and undoes them all", async () => {
  const numbers = fc.array(fc.nat(999), { minLength: 8, maxLength: 8 });
  const steps = fc.array(fc.tuple(fc.constantFrom(...EDITS), numbers), {
    minLength: 25,
    maxLength: 25,
  });
  await fc.assert(fc.asyncProperty(steps, session), { seed: 3, numRuns: 40, endOnFailure: true });
  const idle = EDITS.map(([side, name]) => `${side} ${name}`).filter(
    (edit) => !effective.has(edit),
  );
  expect(idle).toEqual(["sheet otherSheet"]);
}, 120_000);
