import { insert, put } from "../../../src/design/change.ts";
import { Random } from "../../../src/route/random.ts";
import { gatesByPart, placedGates } from "../../../src/schematic/placed-gate.ts";
import { bench, grid } from "../../live/bench.ts";
import { at } from "../../support/boards.ts";

/** How many gates of each type are drawn. Most leave spare slots. */
const GATES = {
  7400: 5,
  7402: 5,
  7404: 4,
  7410: 4,
  7451: 3,
  7474: 3,
  74114: 5,
  74125: 3,
  74157: 1,
  74175: 1,
  74244: 3,
  4539: 3,
};
const SHARED = { 74114: ["1", "13"], 4539: ["2", "14"] };
const INPUTS = 8;

const labelAt = (sheet, text, at, scope = "local") => ({
  kind: "label",
  sheet,
  scope,
  text,
  at,
  angle: 0,
});
const isOutput = ({ pin }) => ["output", "tri_state"].includes(pin.type);

/** A random circuit between the connectors J1 and J2, with one sheet that is used twice. */
export async function ttlBoard(seed) {
  const work = await bench();
  const random = new Random(seed);
  const pick = (list) => list[Math.floor(random.next() * list.length)];
  const shuffled = (list) =>
    list
      .map((each) => [random.next(), each])
      .sort(([a], [b]) => a - b)
      .map(([, each]) => each);
  const inner = work.sheet("stage");
  const ports = ["A", "B", "Y"];
  const blocks = [0, 1].map((index) => {
    const pins = ports.map((name, row) => ({
      name,
      at: grid(200, 20 * index + row + 1),
      direction: "passive",
    }));
    return {
      kind: "block",
      sheet: "1",
      name: `S${index}`,
      inner,
      at: grid(200, 20 * index),
      size: grid(6, 6),
      pins,
    };
  });
  const types = [
    `CONN${INPUTS}`,
    `CONN${INPUTS}`,
    ...shuffled(Object.entries(GATES).flatMap(([type, count]) => Array(count).fill(type))),
  ];
  const gate = (sheet) => (type, index) => {
    const place = grid(20 + 23 * (index % 7), 20 + 29 * Math.floor(index / 7));
    return { kind: "gate", sheet, type, slot: 0, at: place, angle: 0, uses: {} };
  };
  const items = [...blocks, ...types.map(gate("1")), ...["7400", "7402"].map(gate(inner))];
  const stock = [...new Set(types)].flatMap((type) => work.withType(type));
  work.session.commit("gates", [...stock, ...insert(work.design, "items", items)]);
  const wiring = [
    ...stageWiring(work.design, inner),
    ...topWiring(work.design, blocks, pick, random),
  ];
  work.session.commit("wiring", insert(work.design, "items", wiring));
  work.outline(130, 160);
  const places = shuffled([...work.design.parts]).map(([id, part], index) => {
    const placement = {
      at: at(15 + 20 * (index % 6), 18 + 30 * Math.floor(index / 6)),
      angle: 0,
      side: "front",
    };
    return put(work.design, "parts", id, { ...part, placement });
  });
  work.session.commit("place", places);
  work.session.side = "board";
  return work;
}

function stageWiring(design, sheet) {
  const [nand, nor] = placedGates(design).filter(({ gate }) => gate.sheet === sheet);
  const [[a, b, between], [c, d, y]] = [nand.pins, nor.pins];
  const ports = [
    [a, "A"],
    [b, "B"],
    [d, "A"],
    [y, "Y"],
  ];
  return [
    { kind: "wire", sheet, start: between.at, end: c.at },
    ...ports.map(([pin, name]) => labelAt(sheet, name, pin.at, "port")),
  ];
}

/** Half the signals have labels, and the rest only wires and so automatic names. */
function topWiring(design, blocks, pick, random) {
  const [source, sink, ...gates] = placedGates(design).filter(({ gate }) => gate.sheet === "1");
  const items = [];
  const signals = [];
  const drive = ({ at }, isNamed = random.next() < 0.5) => {
    const name = isNamed ? `S${signals.length}` : undefined;
    if (name) items.push(labelAt("1", name, at));
    signals.push({ at, name });
  };
  const feed = ({ at }, { name, at: start }) =>
    items.push(name ? labelAt("1", name, at) : { kind: "wire", sheet: "1", start, end: at });
  const anySignal = () => pick(random.next() < 0.5 ? signals.slice(0, INPUTS) : signals);
  for (const pin of source.pins) drive(pin, true);
  for (const {
    pins: [a, b, y],
  } of blocks) {
    feed(a, anySignal());
    feed(b, anySignal());
    drive(y, true);
  }
  const sharedBy = ({ gate }) => SHARED[gate.type] ?? [];
  for (const gate of gates) {
    const own = gate.pins.filter(({ number }) => !sharedBy(gate).includes(number));
    for (const pin of own.filter((each) => !isOutput(each))) feed(pin, anySignal());
    for (const pin of own.filter(isOutput)) drive(pin);
  }
  // Packages often have the same nets on their shared pins, and often only one gate shows that.
  for (const mates of gatesByPart(design).values()) {
    const offset = random.next() < 0.75 ? 0 : 2;
    const wired = random.next() < 0.5 ? mates : mates.slice(0, 1);
    for (const [index, number] of sharedBy(mates[0]).entries()) {
      for (const { pins } of wired)
        feed(
          pins.find((pin) => pin.number === number),
          signals[offset + index],
        );
    }
  }
  for (const pin of sink.pins) feed(pin, pick(signals.slice(INPUTS)));
  // An output that feeds nothing needs a name to have a net, on which it can be watched.
  const idle = signals.filter(({ at, name }) => !name && !items.some(({ start }) => start === at));
  return [...items, ...idle.map(({ at }, index) => labelAt("1", `IDLE${index}`, at))];
}
