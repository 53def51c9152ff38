import { describe, expect, test } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { checkBoard } from "../../src/board/checks/index.ts";
import { fillPours } from "../../src/board/pours/fill.ts";
import { UNWATCHED } from "../../src/board/work.ts";
import { wrongCopper } from "../../src/board/wrong-copper.ts";
import { fabricate } from "../../src/commands/work/fabricate.ts";
import { applyChanges, put } from "../../src/design/change.ts";
import { DEFAULT_NET_CLASS } from "../../src/design/settings.ts";
import { mm } from "../../src/geometry/units.ts";
import { autoroute } from "../../src/route/autoroute.ts";
import { pour, rectangle, via } from "../support/boards.ts";
import { bench } from "./bench.ts";

/** Four resistors one below the other, whose first pins are labelled. */
async function ladder(...names) {
  const work = await bench();
  work.outline();
  work.labels = names.map((name, index) => {
    work.get("R");
    work.place(`R${index + 1}`, 30, 5 + 8 * index);
    return work.label(`R${index + 1}.1`, name);
  });
  work.relabel = (index, text) => work.change("items", work.labels[index], { text });
  work.states = (ids) =>
    ids.map((id) => work.design.tracks.get(id)).map(({ net, wrong }) => (wrong ? "wrong" : net));
  work.rules = () => checkBoard(work.design).map((finding) => finding.rule);
  return work;
}

const chain = (work, net) => [1, 2, 3].map((at) => work.track(net, `R${at}.1`, `R${at + 1}.1`));

describe("nets", () => {
  test("a new wire is an airline at once, and goes with the wire", async () => {
    const work = await ladder("A", "B");
    const wire = work.wire("R1.2", "R2.2");
    expect(airlinesOf(work.design).map(({ net }) => net)).toEqual(["N$1"]);
    work.delete("items", wire);
    expect(work.nets("R1.2", "R2.2")).toEqual(["", ""]);
  });

  test("a renamed net takes its copper, its class and the pads of board-only parts", async () => {
    const work = await ladder("A", "B");
    work.wire("R1.1", "R2.2");
    const tracks = [work.track("A", "R1.1", "R2.2")];
    work.add("vias", via("A", 5, 5));
    work.add("pours", pour("A", rectangle(1, 1, 20, 20)));
    work.add("parts", { ...work.part("R1"), reference: "TP1", placement: undefined });
    work.session.commit("class", [
      put(work.design, "netClasses", "Wide", DEFAULT_NET_CLASS),
      put(work.design, "nets", "A", { netClass: "Wide", clearance: mm(0.4) }),
    ]);
    work.relabel(0, "CLK");
    const { vias, pours, nets } = work.design;
    expect([...work.states(tracks), vias.get("1").net, pours.get("1").net]).toEqual(
      Array(3).fill("CLK"),
    );
    expect([...nets]).toEqual([["CLK", { netClass: "Wide", clearance: mm(0.4) }]]);
    expect(work.part("TP1").padNets).toEqual({ 1: "CLK" });
  });
});

describe("wrong copper", () => {
  test("a split marks only the link between the halves, until the sheet is mended", async () => {
    const work = await ladder(..."AAAA");
    const tracks = chain(work, "A");
    work.relabel(3, "B");
    expect(work.states(tracks)).toEqual(["A", "A", "wrong"]);
    work.relabel(2, "B");
    expect(work.states(tracks)).toEqual(["A", "wrong", "B"]);
    expect(checkBoard(work.design)).toMatchObject([
      { rule: "wrong-copper", message: "wrong copper joins A to B" },
    ]);
    work.wire("R1.1", "R4.1");
    expect(work.states(tracks)).toEqual(["A", "A", "A"]);
    expect(work.rules()).toEqual([]);
  });

  test("of a trunk with branches, only the branch to the stray pad is wrong", async () => {
    const work = await ladder(..."AAA");
    const trunk = [
      work.track("A", "R1.1", [10, 5]),
      work.track("A", [10, 5], [10, 21]),
      work.track("A", [10, 21], "R3.1"),
    ];
    const branch = [work.track("A", [10, 13], [15, 13]), work.track("A", [15, 13], "R2.1")];
    work.delete("items", work.labels[1]);
    expect(work.states([...trunk, ...branch])).toEqual(["A", "A", "A", "wrong", "wrong"]);
    expect(work.rules()).toEqual(["wrong-copper"]);
    work.delete("tracks", branch[1]);
    expect(wrongCopper(work.design)).toEqual([]);
  });

  test("it connects nothing, and the router and the films say that it is there", async () => {
    const work = await ladder(..."AAA");
    work.track("A", "R1.1", "R3.1");
    expect(airlinesOf(work.design)).toEqual([]);
    work.relabel(1, "B");
    expect(work.rules()).toEqual(["wrong-copper", "open"]);
    const { changes, notes } = await autoroute(work.design);
    expect(notes[0]).toMatch(/Wrong copper/);
    const routed = applyChanges(work.design, changes);
    expect(checkBoard(routed).map(({ rule }) => rule)).toEqual(["wrong-copper"]);
    const { warnings } = await fabricate(routed, "test", UNWATCHED);
    expect(warnings).toContain("The films hold 1 piece of wrong copper.");
  });

  test("the tracks of deleted parts are marked, not deleted", async () => {
    const work = await ladder(..."AA");
    const tracks = [work.track("A", "R1.1", "R2.1")];
    work.delete("items", work.gate("R1").id, work.gate("R2").id);
    expect(work.states(tracks)).toEqual(["wrong"]);
  });

  test("a footprint whose pads land on another net's track marks it", async () => {
    const work = await ladder(..."ABB");
    const { x } = work.pad("R2.1").center;
    const tracks = [work.track("B", "R2.1", "R3.1"), work.track("B", "R2.1", [30, 1])];
    work.change("tracks", tracks[1], { end: { x: mm(29), y: mm(5) } });
    expect(x).not.toBe(mm(29));
    work.fit(work.partId("R1"), "Chip-0805");
    expect(work.states(tracks)).toEqual(["B", "wrong"]);
  });

  test("a pour stays with its net when a pad leaves, and is filled again", async () => {
    const work = await ladder("GND", "GND", "GND");
    work.add("pours", pour("GND", rectangle(1, 1, 59, 39)));
    work.session.commit("fill", await fillPours(work.design, "all", UNWATCHED));
    work.relabel(0, "B");
    expect(work.design.pours.get("1")).toMatchObject({ net: "GND", stale: true });
  });
});

describe("waiting parts", () => {
  async function halfPlaced() {
    const work = await ladder(..."AA");
    work.get("R");
    work.label("R3.1", "A");
    return work;
  }

  test("the router joins the rest and counts their connections as open", async () => {
    const work = await halfPlaced();
    const { changes, open, notes } = await autoroute(work.design);
    expect([open, notes]).toEqual([1, ["Not placed yet, and so not routed: R3"]]);
    work.session.commit("route", changes);
    expect(work.rules()).toEqual(["unplaced", "open"]);
  });

  test("they are on no film and in no drill or placement file, but in the parts list", async () => {
    const work = await halfPlaced();
    const made = await fabricate(work.design, "test", UNWATCHED);
    expect(made.warnings[0]).toBe("The films leave out 1 unplaced part: R3.");
    work.delete("items", work.gate("R3").id);
    const { files } = await fabricate(work.design, "test", UNWATCHED);
    const differing = files.filter(
      ({ content }, index) => String(content) !== String(made.files[index].content),
    );
    expect(differing.map(({ path }) => path)).toEqual(["test-bom.csv", "test.zip"]);
  });

  test("moving one or giving it coordinates places it, and turning it does not", async () => {
    const work = await halfPlaced();
    work.get("R");
    work.onBoard("R3.1");
    await work.run("rotate 90");
    expect(work.part("R3").placement).toMatchObject({ angle: 90, waiting: true });
    work.onBoard("R3.1");
    await work.press(":move{ENTER}:jump 10,30{ENTER}{ENTER}");
    work.onBoard("R4.1");
    await work.run("edit-part R4 R 45 30 0 front");
    expect(work.rules()).toEqual(["open", "open"]);
  });
});
