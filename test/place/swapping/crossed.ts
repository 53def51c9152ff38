import { bench } from "../../live/bench.ts";

/** Five gates in two packages. The inputs of U1A lead to two resistors, which lie nearer to U2. */
export async function crossed() {
  const work = await bench();
  for (const type of [...Array(5).fill("74HC00"), "R", "R"]) work.get(type);
  work.wire("U1.1", "R1.1");
  work.wire("U1.2", "R2.1");
  work.wire("U1.3", "R2.2");
  work.outline(70, 60);
  work.place("U1", 55, 20);
  work.place("U2", 28, 24);
  work.place("R1", 10, 30);
  work.place("R2", 10, 20);
  work.session.side = "board";
  work.session.view.unit = "mm";
  return work;
}
