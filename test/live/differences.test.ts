import { describe, expect, test } from "vitest";
import { applyChanges, put } from "../../src/design/change.ts";
import { findingText } from "../../src/design/finding.ts";
import { differences } from "../../src/live/differences.ts";
import { bench } from "./bench.ts";

const PINS = { "U1.1": "A", "R1.1": "A", "R2.1": "A", "U1.2": "B", "R1.2": "B", "R2.2": "B" };

/** As if it were imported: the board's parts have these changes, and nothing has followed them. */
async function imported(boardSide) {
  const drawn = await bench();
  for (const type of ["74LS00", "R", "R"]) drawn.get(type);
  for (const [pin, net] of Object.entries(PINS)) drawn.label(pin, net);
  const changes = Object.entries(boardSide).map(([reference, fields]) => {
    const part = drawn.part(reference);
    const padNets = { ...part.padNets, ...fields.padNets };
    return put(drawn.design, "parts", drawn.partId(reference), { ...part, ...fields, padNets });
  });
  const work = await bench(applyChanges(drawn.design, changes));
  work.spot = drawn.spot;
  work.texts = () => differences(work.design).map(findingText);
  return work;
}

const CROSSED = { U1: { padNets: { 1: "B", 2: "A" } } };

describe("differences", () => {
  test("other names for the same nets are none, and neither are board-only parts", async () => {
    const padNets = { 1: "/X", 2: "/Y" };
    const work = await imported({ U1: { padNets }, R1: { padNets }, R2: { padNets } });
    work.add("parts", { ...work.part("R1"), reference: "H1" });
    expect(work.texts()).toEqual([]);
  });

  test("a pad's net, a value, a footprint and a missing part each give a warning", async () => {
    const work = await imported({
      U1: { padNets: { 1: "" } },
      R1: { value: "1k", footprint: "DIP-14" },
      R2: { footprint: undefined, placement: undefined },
    });
    expect(work.texts()).toEqual([
      "the pad is on no net, its pin on A: pad U1.1",
      'the value is "1k" on the board, "R" on the sheets: part R1',
      'the footprint is "DIP-14" on the board, "Axial-7.62" on the sheets: part R1',
      "R2 is missing from the board",
    ]);
    expect(differences(work.design)[0]).toMatchObject({ at: work.pad("U1.1").center });
    expect(await work.run("accept-sheets all")).toBe("Settled 4 differences on the board.");
    expect([work.texts(), work.nets("U1.1", "R2.2")]).toEqual([[], ["A", "B"]]);
  });

  test("edits elsewhere, even on the same net, leave what differs as it is", async () => {
    const work = await imported({ ...CROSSED, R1: { value: "1k" } });
    const before = work.texts();
    work.get("C");
    work.label("C1.1", "A");
    work.change("items", work.gate("R1").id, { attributes: { Maker: "Vishay" } });
    expect([work.texts(), work.nets("U1.1", "C1.1")]).toEqual([before, ["B", "A"]]);
  });

  test("a label does not join its net to one that only the board calls so", async () => {
    const padNets = { 1: "X" };
    const work = await imported({ U1: { padNets }, R1: { padNets }, R2: { padNets } });
    const track = work.track("X", "R1.1", "R2.1");
    work.label("U1.3", "X");
    expect([...work.nets("U1.3", "R1.1"), work.design.tracks.get(track).net]).toEqual([
      "X",
      "A",
      "A",
    ]);
  });
});

describe("accepting", () => {
  test("the sheets, for the pad under the pointer alone", async () => {
    const work = await imported(CROSSED);
    work.onBoard("U1.2");
    await work.run("accept-sheets");
    expect(work.texts()).toEqual(["the pad is on B, its pin on A: pad U1.1"]);
  });

  test("the sheets, where the board has joined two nets", async () => {
    const padNets = { 1: "B", 2: "B" };
    const work = await imported({ U1: { padNets }, R1: { padNets }, R2: { padNets } });
    await work.press(":accept-sheets{ENTER}y");
    expect(work.nets(...Object.keys(PINS))).toEqual(Object.values(PINS));
  });

  test("the board swaps pins, labels an open pin, copies a value and waives the rest", async () => {
    const work = await imported({
      U1: { padNets: { 1: "B", 2: "A", 3: "A" } },
      R1: { value: "1k" },
      R2: { padNets: { 1: "" } },
    });
    const pads = () => [...work.design.parts.values()].map((part) => part.padNets);
    const before = pads();
    expect(await work.run("accept-board all")).toBe(
      "Settled 4 differences on the sheets, and waived 1.",
    );
    expect(pads()).toEqual(before);
    expect(work.gate("U1A").use.swaps).toEqual({ 1: "2", 2: "1" });
    expect(work.gate("R1").gate.attributes).toEqual({ Value: "1k" });
    expect(differences(work.design).map(({ key }) => key)).toEqual([...work.design.waivers.keys()]);
  });
});
