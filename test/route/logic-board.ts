import { insert } from "../../src/design/change.ts";
import { Random } from "../../src/route/random.ts";
import { placedGates } from "../../src/schematic/placed-gate.ts";
import { bench, grid } from "../live/bench.ts";

/** Packages of NAND gates in rows of four. Each input is fed by one of the six gates before it. */
export async function logicBoard(packages, seed = 1) {
  const work = await bench();
  const random = new Random(seed);
  const gates = Array.from({ length: 4 * packages }, (_, index) => {
    const at = grid(10 + 12 * (index % 8), 10 + 8 * Math.floor(index / 8));
    return { kind: "gate", sheet: "1", type: "74HC00", slot: 0, at, angle: 0, uses: {} };
  });
  const type = work.withType("74HC00");
  work.session.commit("gates", [...type, ...insert(work.design, "items", gates)]);
  const order = placedGates(work.design)
    .map((gate) => ({ gate, rank: random.next() }))
    .sort((a, b) => a.rank - b.rank);
  const labels = order.flatMap(({ gate }, index) =>
    gate.pins.map(({ pin, at }) => {
      const back = pin.type === "output" ? 0 : 1 + Math.floor(6 * random.next());
      const text = `S${(index - back + 2 * order.length) % order.length}`;
      return { kind: "label", sheet: "1", scope: "local", text, at, angle: 0 };
    }),
  );
  work.session.commit("labels", insert(work.design, "items", labels));
  work.outline(15 * Math.min(4, packages) + 6, 23 * Math.ceil(packages / 4) + 6);
  for (let index = 0; index < packages; index++) {
    work.place(`U${index + 1}`, 10 + 15 * (index % 4), 14 + 23 * Math.floor(index / 4));
  }
  return work;
}
