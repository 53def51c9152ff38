import { describe, expect, test } from "vitest";
import { wrongCopper } from "../../src/board/wrong-copper.ts";
import { put } from "../../src/design/change.ts";
import { DEFAULT_NET_CLASS } from "../../src/design/settings.ts";
import { powerType } from "../../src/library/index.ts";
import { bench, grid } from "../live/bench.ts";
import { at } from "../support/boards.ts";
import { editing } from "../support/editor.ts";

async function withGates(...types) {
  const work = await bench();
  work.ids = types.map((type) => work.get(type));
  return work;
}

const nands = (number) => withGates(...Array(number).fill("74LS00"));

const itemsOf = ({ design }, kind) =>
  [...design.items.values()].filter((item) => item.kind === kind);

describe("renumber", () => {
  test("numbers from left to right, and shows what was and what is", async () => {
    const work = await withGates("R", "R", "C", "R");
    work.change("items", work.ids[3], { at: grid(2, 40) });
    expect(await work.press(":renumber{ENTER}")).toMatch(/R3 +R1.*\n.*R1 +R2.*\n.*R2 +R3/);
    expect(work.gateNames).toEqual(["R2", "R3", "C1", "R1"]);
  });

  test("takes a wildcard and a first number, and passes over numbers in use", async () => {
    const work = await withGates("R", "C", "R");
    work.add("parts", { reference: "R102", value: "", padNets: {}, texts: [] });
    await work.press(":renumber r* 101{ENTER}{ESC}");
    expect(work.gateNames).toEqual(["R101", "C1", "R103"]);
    expect(await work.run("renumber Q*")).toBe('No numbered part on a sheet matches "Q*".');
  });

  test("the board's form refuses a reference that another part has", async () => {
    const work = await withGates("R", "R");
    work.onBoard("R1.1");
    expect(await work.run("edit-part r2 R 1 1 0 front")).toBe("Another part is called R2.");
    await work.run("edit-part R9 4k7 1 1 0 front");
    expect(work.gate("R9").gate.attributes).toEqual({ Value: "4k7" });
  });
});

describe("packing", () => {
  test("repack closes gaps, and keeps the part that is placed", async () => {
    const work = await nands(6);
    work.label("U1.3", "FIRST");
    work.place("U2", 10, 10);
    work.delete("items", work.ids[1], work.ids[2]);
    expect(await work.run("repack")).toBe("Repacked: 1 part, from 2.");
    expect(work.gateNames).toEqual(["U2A", "U2B", "U2C", "U2D"]);
    expect(work.part("U2")).toMatchObject({
      placement: { at: at(10, 10) },
      padNets: { 3: "FIRST" },
    });
    expect(await work.run("repack")).toBe("The gates are packed in order already.");
  });

  test("repack and renumber keep to the parts of one type", async () => {
    const work = await withGates(...Array(5).fill("74LS00"), ...Array(5).fill("74LS08"));
    work.delete("items", work.ids[0], work.ids[5]);
    expect(await work.run("repack 74ls08")).toBe("Repacked: 3 parts, from 4.");
    await work.press(":renumber 74*08 20{ENTER}{ESC}");
    expect(work.references).toEqual(["U1", "U2", "U20"]);
    expect(await work.run("repack Q*")).toBe('No part on a sheet matches "Q*".');
  });

  test("a forced gate opens its part, which stays its own until it is freed", async () => {
    const work = await nands(2);
    work.onSheet("U1B");
    expect(await work.press(":pack-gate{ENTER}u7c{ENTER}")).toContain("U1B is forced into U7C.");
    work.delete("items", work.ids[0]);
    work.get("74LS00");
    await work.run("repack");
    expect(work.gateNames).toEqual(["U7C", "U1A"]);
    work.onSheet("U7C");
    await work.run("pack-gate auto");
    await work.run("repack");
    expect(work.references).toHaveLength(1);
  });

  test("forcing exchanges with the occupant, or takes a spare slot", async () => {
    const work = await nands(5);
    work.onSheet("U2A");
    await work.run("pack-gate U1B");
    expect(work.gateNames).toEqual(["U1A", "U2A", "U1C", "U1D", "U1B"]);
    work.onSheet("U1A");
    await work.run("pack-gate U2");
    expect(work.gateNames[0]).toBe("U2B");
  });

  test("forcing refuses another type, value or kind of slot", async () => {
    const work = await withGates("74LS00", "74LS74", "RELAY2");
    work.get("74LS00", { attributes: { Value: "74S00" } });
    const before = work.design;
    work.onSheet("U1A");
    expect(await work.run("pack-gate U2B")).toBe("U2 is a 74LS74, and this gate is a 74LS00.");
    expect(await work.run("pack-gate U3")).toBe("U3 is 74S00, and this gate is 74LS00.");
    expect(await work.run("pack-gate 7")).toMatch(/not a part or gate/);
    work.onSheet("K1A");
    expect(await work.run("pack-gate K1B")).toBe("This gate fits slot A of a RELAY2, not B.");
    expect(work.design).toBe(before);
  });

  test("spare-gates lists the empty slots with their pins", async () => {
    const work = await nands(2);
    const screen = await work.press(":spare-gates{ENTER}");
    expect(screen).toMatch(/2 spare gates.*\n.*U1C +74LS00 spare, pins 9 10 8/);
  });
});

describe("swaps", () => {
  test("gates swapped on the board show so on the sheet, with their swapped pins", async () => {
    const work = await nands(2);
    for (const pin of [1, 2, 4]) work.label(`U1.${pin}`, `N${pin}`);
    work.onBoard("U1.1");
    expect(await work.run("swap-pins")).toBe("Swapped pins 1 and 2 of U1.");
    expect(work.nets("U1.1", "U1.2")).toEqual(["N2", "N1"]);
    expect(await work.press(":swap-gates{ENTER}")).toMatch(/U1B[\s\S]*U1C[\s\S]*U1D/);
    await work.press("U1B{ENTER}");
    expect(work.gateNames).toEqual(["U1B", "U1A"]);
    expect(work.nets("U1.1", "U1.2", "U1.4", "U1.5")).toEqual(["N4", "", "N2", "N1"]);
    expect(work.gate("U1B").pins.map(({ number }) => number)).toEqual(["5", "4", "6"]);
  });

  test("a swap on the sheet takes stubs along, and marks tracks that now go astray", async () => {
    const work = await withGates("74LS00", "R");
    for (const [pin, net] of Object.entries({ "U1.1": "A", "R1.1": "A", "U1.2": "B" })) {
      work.label(pin, net);
    }
    work.place("U1", 30, 20);
    work.place("R1", 10, 3);
    const [, stub] = [work.track("A", "U1.1", "R1.1"), work.track("B", "U1.2", [10, 30])];
    work.onSheet("U1.2");
    expect(await work.run("swap-pins 1")).toMatch(/That makes 1 piece of copper wrong/);
    expect(work.design.tracks.get(stub).net).toBe("A");
    expect(await work.run("delete-wrong")).toBe("Deleted 1 piece of wrong copper.");
    expect([[...work.design.tracks.keys()], wrongCopper(work.design)]).toEqual([[stub], []]);
  });

  test("swaps that would change the circuit are refused", async () => {
    const work = await withGates("74LS00", "74LS74", "RELAY2", "RELAY2", "LM358", "LM358", "LM358");
    work.get("RELAY2", { slot: 1 });
    work.label(`K1.${work.gate("K1A").pins[0].number}`, "COIL");
    work.label("U3.8", "V12");
    work.label("U4.8", "V5");
    work.onSheet("U1.3");
    expect(await work.run("swap-pins")).toBe("No pin can swap with U1.3.");
    expect(await work.run("swap-gates U2B")).toBe('It swaps with U1B, U1C, U1D, not with "U2B".');
    work.onSheet("K1B");
    expect(await work.run("swap-gates K2B")).toBe('It swaps with K1C, not with "K2B".');
    work.onSheet("U3B");
    expect(await work.run("swap-gates U4B")).toBe('It swaps with U3A, not with "U4B".');
  });
});

describe("rename-net", () => {
  test("on the board it rewrites the labels, and the tracks follow", async () => {
    const work = await withGates("R", "R");
    for (const pin of ["R1.1", "R2.1"]) work.label(pin, "A");
    const track = work.track("A", "R1.1", "R2.1");
    work.onBoard("R1.1");
    expect(await work.run("rename-net CLK")).toBe("Renamed A to CLK.");
    expect(itemsOf(work, "label").map(({ text }) => text)).toEqual(["CLK", "CLK"]);
    expect(work.design.tracks.get(track).net).toBe("CLK");
  });

  test("a net without a name gets a label, and merging asks first", async () => {
    const work = await withGates("R", "R", "R");
    work.wire("R1.2", "R2.1");
    work.label("R3.1", "A");
    work.onSheet("R1.2");
    expect(await work.press(":rename-net A{ENTER}")).toContain("There is a net A. Join N$1 to it?");
    await work.press("n");
    expect(work.nets("R1.2")).toEqual(["N$1"]);
    await work.press(":rename-net A{ENTER}y");
    expect(work.nets("R1.2", "R2.1", "R3.1")).toEqual(["A", "A", "A"]);
  });

  test("a supply is renamed with its power symbols and hidden pins", async () => {
    const work = await withGates("74LS00", "R");
    const symbol = { kind: "gate", sheet: "1", type: "bar", slot: 0, angle: 0, uses: {} };
    const type = put(work.design, "partTypes", "bar", powerType("bar"));
    const id = work.add("items", { ...symbol, at: work.pin("R1.1").at }, [type]);
    work.onBoard("U1.14");
    await work.run("rename-net +5V");
    expect(work.nets("U1.14", "R1.1")).toEqual(["+5V", "+5V"]);
    expect(work.design.items.get(id).attributes).toEqual({ Value: "+5V" });
  });

  test("a port is renamed with its block's pin", async () => {
    const work = await bench();
    const sheet = work.sheet("Stage");
    const pins = [{ name: "IN", at: grid(100, 2), direction: "input" }];
    const block = work.block("S", sheet, { pins });
    work.get("R", { sheet });
    work.get("R");
    work.label("R1.1", "IN", "port");
    work.add("items", { kind: "wire", sheet: "1", start: pins[0].at, end: work.pin("R2.2").at });
    work.onBoard("R2.2");
    await work.run("rename-net FEED");
    expect(work.nets("R1.1", "R2.2")).toEqual(["S/FEED", "S/FEED"]);
    expect(work.design.items.get(block).pins[0].name).toBe("FEED");
  });

  test("the member of a bus stays on it", async () => {
    const work = await bench();
    const sheet = work.sheet("Stage");
    const pins = [{ name: "D[0..1]", at: grid(100, 2), direction: "input" }];
    work.block("S", sheet, { pins });
    const label = { kind: "label", text: "D[0..1]", angle: 0 };
    work.add("items", { ...label, sheet, scope: "port", at: grid(2, 2) });
    work.add("items", { ...label, sheet: "1", scope: "local", at: pins[0].at });
    work.get("R", { sheet });
    work.get("R");
    for (const pin of ["R1.1", "R2.1"]) work.label(pin, "D1");
    work.onBoard("R1.1");
    await work.run("rename-net SIGN");
    expect(work.nets("R1.1", "R2.1")).toEqual(["SIGN", "SIGN"]);
  });

  test("a board without sheets keeps the net's class", async () => {
    const editor = await editing();
    const { session } = editor;
    session.commit("class", [
      put(session.design, "netClasses", "Power", DEFAULT_NET_CLASS),
      put(session.design, "nets", "GND", { netClass: "Power" }),
    ]);
    await editor.press(":jump GND{ENTER}:rename-net 0V{ENTER}");
    expect(editor.bytes()).not.toMatch(/:"GND"/);
    expect(editor.design.nets.get("0V")).toEqual({ netClass: "Power" });
  });
});
