import { describe, expect, it } from "vitest";
import { at, connect, drawing, get, put } from "../support/sheets.ts";

/** Two uses, A1 and A2, of a sheet with one resistor between its ports. */
const TWICE = [
  `psA1{TAB}IN{TAB}OUT{TAB}{TAB}stage{ENTER}${put("2,2", "3.5,2")}{ESC}`,
  connect("A1.OUT A2.IN"),
  `${at("A1")}+${get("R 1k", "3,2")}${connect("R1.1 IN", "R1.2 OUT")}-`,
];

describe("a sheet that is used twice", () => {
  it("has its own references in each use", async () => {
    const sheet = await drawing(...TWICE);
    expect(sheet.nets().map((line) => line.split(": ")[1])).toContain("R1.2 R2.1");
    expect(await sheet.does(`${at("A2")}qe`)).toMatch(/Main\/A2.*all 2 uses of stage[\s\S]*R2/);
    expect(await sheet.does("ql")).toContain("block A2");
  });

  it("takes a value for every use, or for one", async () => {
    const sheet = await drawing(...TWICE, `${at("R2")}ev5k{ENTER}`);
    const values = () => ["R1", "R2"].map((name) => sheet.part(name).value);
    expect(values()).toEqual(["5k", "5k"]);
    await sheet.does("eoValue{TAB}9k{ENTER}");
    expect(values()).toEqual(["5k", "9k"]);
  });

  it("can be given a copy of its own, with the parts that it had", async () => {
    const sheet = await drawing(...TWICE);
    const parts = [...sheet.design.parts];
    await sheet.does(`${at("A2")}eu`);
    expect([...sheet.design.parts]).toEqual(parts);
    await sheet.does(`+${get("C", "3,3")}`);
    expect(sheet.references()).toEqual(["C1", "R1", "R2"]);
  });

  it("is reached from the navigator, which Esc leaves where it was", async () => {
    const sheet = await drawing(...TWICE);
    expect(await sheet.does("/{D}{D}")).toMatch(/\[Main\/A2\][\s\S]*A1 +sheet 2, stage/);
    expect(await sheet.does("{ESC}")).toContain("[Main]");
  });

  it("cannot be put inside itself", async () => {
    const sheet = await drawing(...TWICE, `${at("A1")}+`);
    expect(await sheet.press("psstage{ENTER}")).toContain("Sheet stage cannot contain itself");
  });

  it("loses a use's parts with its block, and cannot be deleted while it has one", async () => {
    const sheet = await drawing(...TWICE, `${at("A2")}do`);
    expect(sheet.references()).toEqual(["R1"]);
    expect(await sheet.press("dsstage{ENTER}")).toContain("Delete the blocks that use stage first");
  });

  it("gives its block the pins of its ports", async () => {
    const sheet = await drawing(...TWICE, `${at("A1")}+pmEN{ENTER}${put("2,3")}{ESC}-ep`);
    const pins = sheet.items("block").map((block) => block.pins.map(({ name }) => name).sort());
    expect(pins).toContainEqual(["EN", "IN", "OUT"]);
  });
});

it("deals a bus to the copies of an iterated block, and a net to all", async () => {
  const sheet = await drawing("psL[0..2]{TAB}D{TAB}Q{ENTER}p{ESC}");
  await sheet.does(`+${get("R", "3,2")}${connect("R1.1 D", "R1.2 Q")}-`);
  await sheet.does(`${at("L.D")}pbb{L}{L}eplA[4..6]{ENTER}p{ESC}`, connect("ALL L.Q"));
  expect(sheet.nets()).toEqual(["A4: R1.1", "A5: R2.1", "A6: R3.1", "ALL: R1.2 R2.2 R3.2"]);
});

it("wraps a selection into a block, with the same parts and nets, and undoes that", async () => {
  const sheet = await drawing(get("R", "2,2", "3.5,2", "4.5,2", "6,2"));
  await sheet.does(connect("R1.2 R2.1", "R2.2 R3.1", "R3.2 R4.1", "GND R4.2"));
  const groups = () =>
    sheet
      .nets()
      .map((line) => line.replace(/^.*: /, ""))
      .sort();
  const [before, bytes] = [groups(), sheet.bytes()];
  await sheet.does(`bw${at("3.2,1.6")}b${at("4.8,2.4")}epair{ENTER}`);
  expect(sheet.items("block")[0].pins).toHaveLength(2);
  expect(groups()).toEqual(before);
  expect(await sheet.does(at("R3"))).toContain("[Main/pair]");
  await sheet.does("u");
  expect(sheet.bytes()).toBe(bytes);
});
