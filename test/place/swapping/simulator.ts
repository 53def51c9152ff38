import { Random } from "../../../src/route/random.ts";

// Pinouts and truth tables as the data books give them. Nothing here comes from the libraries.

const nand = (...inputs) => [!inputs.every(Boolean)];
const nor = (...inputs) => [!inputs.some(Boolean)];
const plain = (logic) => () => logic;

/** It takes the next state at one edge of the clock. */
function flipFlop(edge, next) {
  let [state, last] = [false, edge];
  return (clock, preset, clear, ...data) => {
    if (clock === edge && last !== edge) state = next(state, ...data);
    last = clock;
    if (!preset || !clear) state = !preset;
    return [state, !state];
  };
}

const dFlipFlop = () => flipFlop(true, (_, data) => data);

function clearable() {
  const inner = dFlipFlop();
  return (clock, clear, data) => inner(clock, true, clear, data);
}

/** Each gate is its input pads and then its output pads. An output that is off reads high. */
const CHIPS = {
  7400: { make: plain(nand), gates: "1 2>3, 4 5>6, 9 10>8, 12 13>11" },
  7402: { make: plain(nor), gates: "2 3>1, 5 6>4, 8 9>10, 11 12>13" },
  7404: { make: plain(nand), gates: "1>2, 3>4, 5>6, 9>8, 11>10, 13>12" },
  7410: { make: plain(nand), gates: "1 2 13>12, 3 4 5>6, 9 10 11>8" },
  7451: { make: plain((a, b, c, d) => nor(a && b, c && d)), gates: "1 13 9 10>8, 2 3 4 5>6" },
  7474: { make: dFlipFlop, gates: "3 4 1 2>5 6, 11 10 13 12>9 8" },
  74114: {
    make: () => flipFlop(false, (state, j, k) => (state ? !k : j)),
    gates: "13 4 1 3 2>5 6, 13 10 1 11 12>9 8",
  },
  74125: { make: plain((off, a) => [off || a]), gates: "1 2>3, 4 5>6, 10 9>8, 13 12>11" },
  74157: {
    make: plain((select, off, a, b) => [!off && (select ? b : a)]),
    gates: "1 15 2 3>4, 1 15 5 6>7, 1 15 11 10>9, 1 15 14 13>12",
  },
  74175: { make: clearable, gates: "9 1 4>2 3, 9 1 5>7 6, 9 1 12>10 11, 9 1 13>15 14" },
  74244: {
    make: plain((off, a) => [off || a]),
    gates: "1 2>18, 1 4>16, 1 6>14, 1 8>12, 19 11>9, 19 13>7, 19 15>5, 19 17>3",
  },
  4539: {
    make: plain((a, b, off, ...data) => [!off && data[Number(a) + 2 * Number(b)]]),
    gates: "14 2 1 6 5 4 3>7, 14 2 15 10 11 12 13>9",
  },
};

const TICKS = 400;

function gatesOn(design) {
  return [...design.parts.values()].flatMap(({ value, padNets }) => {
    if (value.startsWith("CONN")) return [];
    const chip = CHIPS[value];
    return chip.gates.split(", ").map((gate) => {
      const [inputs, outputs] = gate
        .split(">")
        .map((pads) => pads.split(" ").map((pad) => padNets[pad]));
      return { inputs, outputs, logic: chip.make() };
    });
  });
}

/**
 * What the board does, judged by its pads' nets alone. Random signals go into the pads of J1, and
 * each gate takes one tick. It gives the waveforms on the pads of J2, then those of all driven nets.
 */
export function behaviourOf(design) {
  const netsAt = (reference) =>
    Object.values([...design.parts.values()].find((part) => part.reference === reference).padNets);
  const random = new Random(7);
  const gates = gatesOn(design);
  const waves = new Map();
  let low = new Set();
  for (let tick = 0; tick < TICKS; tick++) {
    const isLow = (net) => low.has(net) !== random.next() < 0.25;
    const next = new Set(netsAt("J1").filter(isLow));
    for (const { inputs, outputs, logic } of gates) {
      const levels = logic(...inputs.map((net) => net === undefined || !low.has(net)));
      for (const [index, net] of outputs.entries()) if (!levels[index]) next.add(net);
    }
    low = next;
    for (const net of new Set(gates.flatMap(({ outputs }) => outputs).filter(Boolean))) {
      waves.set(net, (waves.get(net) ?? "") + Number(!low.has(net)));
    }
  }
  return { outputs: netsAt("J2").map((net) => waves.get(net)), nets: [...waves.values()].sort() };
}
