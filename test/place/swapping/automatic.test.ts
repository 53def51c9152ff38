import { expect, test } from "vitest";
import { placedPart } from "../../../src/board/placed-part.ts";
import { UNWATCHED } from "../../../src/board/work.ts";
import { applyChanges } from "../../../src/design/change.ts";
import { readEtch } from "../../../src/design/file/read.ts";
import { distance } from "../../../src/geometry/point.ts";
import { bareLength } from "../../../src/place/bare-airlines.ts";
import { autoswap } from "../../../src/place/swapping/autoswap.ts";
import { swapPass } from "../../../src/route/passes/swap.ts";
import { bench } from "../../live/bench.ts";
import { crossed } from "./crossed.ts";

const swapsIn = ({ design }, options) => autoswap(design, options).swaps.join("; ");

/** Two parts of a type, each wired to the connector that lies beside the other. */
async function crosswise(type, [one, other], pin) {
  const work = await bench();
  for (const each of [type, type, "CONN2", "CONN2"]) work.get(each);
  work.wire(`${one}.${pin}`, "J1.1");
  work.wire(`${other}.${pin}`, "J2.1");
  work.outline(100, 60);
  work.place("J1", 5, 30);
  work.place(other, 25, 30);
  work.place(one, 75, 30);
  work.place("J2", 95, 30);
  work.session.side = "board";
  return work;
}

test("the keys swap in one undo step, and report each swap and the airlines", async () => {
  const work = await crossed();
  const before = work.editor.bytes();
  const length = bareLength(work.design);
  expect(await work.press("oua")).toMatch(/\d swaps saved [\d.]+ mm of airlines/);
  expect(bareLength(work.design)).toBeLessThan(0.6 * length);
  expect(await work.press("our")).toMatch(/Exchanged U\d and U\d/);
  await work.press("{ESC}{^Z}");
  expect(work.editor.bytes()).toBe(before);
  expect(await work.run("autoswap pens")).toContain('not "pens"');
});

test("the selection or a wildcard limits it, and parts with routing stay and are named", async () => {
  const work = await crossed();
  const places = (...names) => names.map((name) => work.part(name).placement);
  const before = places("U1", "U2", "R1", "R2");
  const ids = ["U1", "U2"].map(work.partId, work);
  work.track("GND", "U2.7", [30, 50]);
  work.session.view.selected = ids.map((id) => ({ table: "parts", id }));
  expect(await work.run("autoswap")).toMatch(/^\d swaps? saved .* routing on their pads: U2\.$/);
  expect(work.nets("U2.1", "U2.4", "U2.9", "U2.12")).toEqual(["", "", "", ""]);
  expect(places("U1", "U2", "R1", "R2")).toEqual(before);
  await work.run("autoswap parts,within R*");
  expect(places("R1", "R2")).not.toEqual(before.slice(2));
});

test("each kind makes only its own swaps", async () => {
  const work = await crossed();
  const only = (kind, swap) =>
    expect(swapsIn(work, { kinds: [kind] })).toMatch(new RegExp(`^(${swap}(; |$))+$`));
  only("pins", "Swapped pins \\d and \\d of \\w+");
  only("within", "Swapped gates U1. and U1.");
  only("between", "Swapped gates U1. and U2.");
  only("parts", "(Exchanged|Turned) [^;]+");
});

test("lamps and connectors change places only when they are named", async () => {
  const work = await crosswise("LED", ["D1", "D2"], "A");
  const { placement } = work.part("D2");
  expect(swapsIn(work)).toBe("");
  expect(await work.run("autoswap parts D*,J*")).toBe("No swap shortens the airlines.");
  await work.run("autoswap parts D1,D2");
  expect(distance(work.part("D1").placement.at, placement.at)).toBeLessThan(3e6);
});

test("the switches of a DIP switch keep their order, also for the router", async () => {
  const work = await bench();
  for (const type of ["DIPSW4", "CONN2"]) work.get(type);
  work.wire("SW1.1", "J1.1");
  work.outline();
  work.place("SW1", 30, 10);
  work.place("J1", 26, 35);
  expect(swapsIn(work)).not.toContain("gates");
  expect(
    swapPass(work.design, { isChosen: () => true, monitor: UNWATCHED }).notes.join(),
  ).not.toContain("Swapped gates");
});

test("chips take their decoupling capacitors along, which never go alone", async () => {
  const work = await crosswise("74HC161", ["U1", "U2"], 3);
  for (const [name, x] of [
    ["C1", 75],
    ["C2", 25],
  ]) {
    work.get("C", { attributes: { Value: "100n" } });
    work.label(`${name}.1`, "VCC", "global");
    work.label(`${name}.2`, "GND", "global");
    work.place(name, x + 4, 16);
  }
  const gaps = ({ design }) =>
    [1, 2].map((index) => {
      const [chip, capacitor] = [`U${index}`, `C${index}`].map((name) =>
        placedPart(design, work.partId(name)),
      );
      return distance(chip.pads.at(-1).center, capacitor.pads[0].center);
    });
  const { changes, swaps } = autoswap(work.design);
  expect(swaps).toEqual(["Exchanged U1 and U2, with C1, C2"]);
  expect(gaps({ design: applyChanges(work.design, changes) })).toEqual(gaps(work));
  work.change("parts", work.partId("C1"), { locked: true });
  expect(swapsIn(work)).toBe("");
});

test("a turned part leaves its pads and its reference where they were", async () => {
  const work = await crosswise("R", ["R1", "R2"], 1);
  const look = (design) => {
    const { pads, texts } = placedPart(design, work.partId("R1"));
    return [pads.map(({ center }) => center), texts.map(({ at, angle }) => [at, angle])];
  };
  work.place("J1", 90, 50);
  const { changes, swaps } = autoswap(work.design, { parts: [work.partId("R1")] });
  const [pads, texts] = look(work.design);
  expect(swaps).toEqual(["Turned R1 end for end"]);
  expect(look(applyChanges(work.design, changes))).toEqual([pads.toReversed(), texts]);
});

test("no package is emptied, and a stop leaves the design whole", async () => {
  const work = await crossed();
  work.delete("items", work.gate("U1D").id);
  const { at } = work.gate("U2A").pins[0];
  work.add("items", { kind: "wire", sheet: "1", start: at, end: work.pin("U1.4").at });
  work.change("parts", work.partId("R1"), { locked: true });
  const fixed = work.part("U1");
  work.change("parts", work.partId("U1"), { ...fixed, fixed: { slots: [0, 1, 2] } });
  expect(swapsIn(work, { kinds: ["between"] })).toBe("");
  work.get("74HC00", { uses: { 1: { part: work.partId("U2"), slot: 1 } } });
  expect(swapsIn(work, { kinds: ["between"] })).toBe("Swapped gates U2A and U1D");
  const stopped = { ...UNWATCHED, stopped: () => true };
  expect(autoswap(work.design, {}, stopped).changes).toEqual([]);
});

test("what is fixed stays, for the router too, until it is freed; a hand ignores it", async () => {
  const work = await crossed();
  for (const name of ["R1", "R2"]) work.change("parts", work.partId(name), { locked: true });
  const routed = () =>
    swapPass(work.design, { isChosen: () => true, monitor: UNWATCHED })
      .notes.slice(1)
      .join();
  const gates = { kinds: ["pins", "within", "between"] };
  expect([swapsIn(work, gates), routed()]).not.toContain("");
  for (const name of ["U1.1", "u1a", "U*", "74HC00", "U1.?"]) {
    await work.run(`swap-fix ${name}`);
    expect([swapsIn(work, gates), routed()], name).toEqual(["", ""]);
    await work.run("swap-free *");
    expect(work.part("U1").fixed).toBeUndefined();
  }
  await work.run("swap-fix U1");
  expect(autoswap(work.design).notes).toContain("Fixed, and left alone: U1");
  expect(await work.run("swap-free U1.1")).toBe("U1 is fixed as a whole.");
  work.onBoard("U1.1");
  expect(await work.run("swap U1B")).toContain("Swapped gates U1A and U1B");
});

test("fixes are made by keys on either side, shown, listed, saved and undone", async () => {
  const work = await crossed();
  expect(await work.press("jU1.4{ENTER}oux{ENTER}")).toContain(
    "Fixed against automatic swaps: U1.4.",
  );
  expect(await work.press("i")).toMatch(/U1\.4 .*fixed/);
  work.onSheet("U1C");
  expect(await work.press("oux{ENTER}i")).toMatch(/U1C .*fixed/);
  expect(await work.press("{ESC}ouv")).toMatch(/U1C +gate, 74HC00.*\n.*U1\.4 +pin/);
  const saved = readEtch(work.editor.bytes(), "fixed.etch");
  expect(saved.parts.get(work.partId("U1")).fixed).toEqual({ slots: [2], pads: ["4"] });
  expect(await work.press("{ESC}oufU1B{ENTER}")).toContain("Free to swap: U1.4.");
  expect(await work.run("swap-free R1")).toBe("Not fixed: R1.");
  expect(await work.run("swap-fix U9")).toContain('No part, gate or pin matches "U9"');
  await work.press("{^Z}{^Z}{^Z}");
  expect(await work.run("swap-fixes")).toBe("Nothing is fixed.");
});
