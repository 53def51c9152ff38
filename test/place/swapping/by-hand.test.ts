import { expect, test } from "vitest";
import { wrongCopper } from "../../../src/board/wrong-copper.ts";
import { mm } from "../../../src/geometry/units.ts";
import { checkDesign } from "../../../src/live/check.ts";
import { differences } from "../../../src/live/differences.ts";
import { bareLength } from "../../../src/place/bare-airlines.ts";
import { bench } from "../../live/bench.ts";
import { crossed } from "./crossed.ts";

const shorts = ({ design }) => checkDesign(design).filter(({ rule }) => rule === "short");

test("a pad marks each target with a letter and its gain, and Enter takes the best", async () => {
  const work = await crossed();
  const before = work.editor.bytes();
  const screen = await work.press("{F9}jU1.1{ENTER}oi");
  expect(screen).toContain("P pin, G gate, B between packages, S spare, L like part.");
  const { tags, design: preview, status } = work.session.tool.preview();
  expect(tags.map(({ text }) => text[0]).sort()).toEqual([..."*BGGGLPSSS"]);
  for (const letter of "PGBSL") expect(screen).toMatch(new RegExp(`${letter}.\\d`));
  const gain = (bareLength(work.design) - bareLength(preview)) / mm(1);
  expect(status).toContain(`airlines ${Number(gain.toFixed(1))} mm shorter`);
  expect(tags[0].text).toBe(`L-${Math.round(gain)}`);
  expect(work.editor.bytes()).toBe(before);

  await work.press("{ENTER}");
  expect(bareLength(work.design)).toBe(bareLength(preview));
  const { id } = work.gate("U1A");
  await work.press("{^Z}jU1.1{ENTER}{ENTER}jU2.9{ENTER}{ENTER}");
  expect(work.gate("U2C").id).toBe(id);
  expect(work.nets("U2.9", "U1.1")).toEqual([work.pad("R1.1").net, ""]);
  expect(differences(work.design)).toEqual([]);
  await work.press("{^Z}");
  expect(work.editor.bytes()).toBe(before);
});

test("Tab, a label or a jump chooses, and Esc backs out to the pad", async () => {
  const work = await crossed();
  const status = () => work.session.tool.preview().status;
  await work.press("{F9}jU1.1{ENTER}oi");
  const best = status();
  const seen = new Set();
  for (let step = 0; step < 9; step++) seen.add(status()) && (await work.press("{TAB}"));
  expect([seen.size, status()]).toEqual([9, best]);
  await work.press("{TAB};s");
  expect(status()).not.toBe([...seen][1]);
  expect(seen).toContain(status());
  expect(await work.press("jU1.2{ENTER}")).toContain("Swap pins 1 and 2 of U1");
  expect(await work.press("jU1.6{ENTER}")).toContain("Swap gates U1A and U1B");
  expect(await work.press("jU2.14{ENTER}")).toContain("Swap parts U1 and U2");
  expect(await work.press("{ESC}")).toContain("Point at a pad");
  expect(work.session.view.pointer).toEqual(work.pad("U1.1").center);
  await work.press("{ESC}");
  expect(work.session.tool).toBeUndefined();
});

test("it says why a pad has no target", async () => {
  const work = await crossed();
  work.change("parts", work.partId("U1"), { locked: true });
  const reason = async (pad) => {
    work.onBoard(pad);
    return work.run("swap");
  };
  expect(await reason("U1.14")).toBe("U1.14 is a supply, or belongs to no gate. U1 is locked.");
  work.get("74HC161");
  work.place("U3", 40, 45);
  expect(await reason("U3.3")).toBe(
    "No pin of U3 is equal to U3.3. No other part on this side has its footprint and height.",
  );
  work.onBoard("U1.3");
  expect(await work.run("swap U1.1")).toMatch(/^It swaps with .*U1B.*, not with "U1.1"/);
});

test("tracks on swapped pads are marked where they would be a short, and clear again", async () => {
  for (const [pad, line] of [
    ["U1.1", "swap U1.2"],
    ["U1.1", "swap U1B"],
    ["U1.1", "swap U2"],
    ["R1.1", "swap R2"],
    ["R1.1", "swap R1"],
  ]) {
    const work = await crossed();
    const net = work.pad("U1.1").net;
    work.track(net, "U1.1", [20, 8]);
    work.track(net, [20, 8], "R1.1");
    work.track("GND", "U1.7", [30, 40]);
    expect(shorts(work)).toEqual([]);
    const { tracks } = work.design;
    work.onBoard(pad);
    expect(await work.run(line)).toContain("That makes 2 pieces of copper wrong");
    expect(wrongCopper(work.design).map(({ id }) => work.design.tracks.get(id).net)).not.toContain(
      "GND",
    );
    await work.run("delete-wrong");
    expect(shorts(work)).toEqual([]);
    await work.press("{^Z}{^Z}");
    expect(work.design.tracks).toEqual(tracks);
  }
});

test("a net with only an automatic name keeps its rules", async () => {
  for (const pad of ["U1.1", "R1.1"]) {
    const work = await crossed();
    work.change("nets", work.pad("U1.1").net, { clearance: mm(0.3) });
    work.onBoard(pad);
    await work.run("swap-pins");
    const [staying, moved] = pad === "U1.1" ? ["R1.1", "U1.2"] : ["U1.1", "R1.2"];
    const rules = work.nets(staying, moved).map((net) => work.design.nets.get(net)?.clearance);
    expect(rules).toEqual([mm(0.3), mm(0.3)]);
  }
});

test("no gate goes to a package that is not fitted, or where it would lose a shared pin", async () => {
  const fitted = await crossed();
  fitted.change("parts", fitted.partId("U2"), { notFitted: true });
  fitted.onBoard("U1.1");
  expect(await fitted.run("swap-gates U2A")).toContain('not with "U2A"');

  const work = await bench();
  for (let count = 0; count < 3; count++) work.get("74LS114");
  for (const gate of ["U1A", "U2A"]) {
    const { at } = work.gate(gate).pins.find(({ number }) => number === "13");
    work.add("items", { kind: "label", sheet: "1", scope: "local", text: "CLK", at, angle: 0 });
  }
  work.onSheet("U1B");
  expect(await work.run("swap-gates U2A")).toContain('not with "U2A"');
  expect(await work.run("swap-gates U2B")).toBe("Swapped U1B and U2B.");
});
