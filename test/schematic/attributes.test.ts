// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are derived attributes.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { revise } from "../../src/design/change.ts";
import { blankDesign } from "../../src/design/design.ts";
import { attributeOf, blockAttributes, expandText } from "../../src/schematic/attributes.ts";
import { Expansion } from "../../src/schematic/derived/expansion.ts";
import { expansionWithNets } from "../../src/schematic/derived/with-nets.ts";
import { hierarchyOf } from "../../src/schematic/hierarchy.ts";
import { bench, grid } from "../live/bench.ts";

/** Fills in a text on an empty page, and gives the result with why it fell short. */
function expand(text, variables = {}) {
  const design = { ...blankDesign(), about: { variables } };
  const expansion = new Expansion(design);
  const result = expansion.text({ instance: hierarchyOf(design).instances[0] }, text);
  return [result, ...expansion.gaps.map(({ cause }) => cause)];
}

function onGate(desk, name, text) {
  const gate = desk.gate(name);
  return expandText(desk.design, { instance: gate.instance, gate }, text);
}

/** A block `L4` to `L5`, each with a resistor. */
async function iterated(block, attributes) {
  const desk = await bench();
  const sheet = desk.sheet("stage");
  const id = desk.block("L", sheet, { range: { first: 4, last: 5 }, ...block });
  desk.get("R", { sheet, attributes });
  return { desk, sheet, id };
}

describe("names", () => {
  it("joins attributes, and takes fields out of them", async () => {
    const desk = await bench();
    desk.get("R", { attributes: { width: "10", length: "2", "W/L": "W=${width}/L=${length}" } });
    expect(attributeOf(desk.design, desk.gate("R1"), "W/L")).toBe("W=10/L=2");
    expect(onGate(desk, "R1", "${FIELD(${W/L}, 2)} ${FIELD(${W/L}, 4)}")).toBe("10 2");
  });

  it("looks in the gate, the blocks, the sheet and the design, in that order", async () => {
    const { desk, sheet, id } = await iterated(
      { attributes: { a: "-", b: "block" } },
      { a: "gate" },
    );
    desk.change("items", id, { overrides: { [`1/${id}[5]`]: { b: "override" } } });
    desk.change("sheets", sheet, { variables: { a: "-", b: "-", c: "sheet" } });
    const variables = { a: "-", b: "-", c: "-", d: "design" };
    desk.session.commit("variables", [revise(desk.design, "about", { variables })]);
    expect(onGate(desk, "R1", "${a} ${b} ${c} ${d}")).toBe("gate block sheet design");
    expect(onGate(desk, "R2", "${b} ${../a}")).toBe("override -");
    expect(blockAttributes(desk.design, desk.gate("R2").instance)).toEqual({
      a: "-",
      b: "override",
    });
  });

  it("hands a value down under its own name, and into each part's value", async () => {
    const block = { attributes: { ohms: "${CALC(${INDEX} * 100)}" } };
    const { desk } = await iterated(block, { ohms: "${CALC(${ohms} + 1)}", Value: "${ohms}R" });
    expect([desk.part("R1").value, desk.part("R2").value]).toEqual(["401R", "501R"]);
  });

  it("knows where it is", async () => {
    const { desk } = await iterated({}, { Value: "1k" });
    const text = "${REFERENCE} ${VALUE} ${PART} ${INSTANCE} ${../INSTANCE} ${INDEX}";
    expect(onGate(desk, "R2", text)).toBe("R2 1k R R2 L5 5");
    expect(onGate(desk, "R2", "${SHEETNAME} ${SHEETPATH} ${#}/${##}")).toBe("L5 Main/L5 3/3");
  });

  it("reads another part or a block, but not what they only inherit", async () => {
    const { desk } = await iterated({ attributes: { gain: "${INDEX}x" } }, { Value: "1k" });
    desk.get("C");
    expect(onGate(desk, "C1", "${R2:Value} ${L5:gain} ${R2:gain} ${R9:Value}")).toBe(
      "1k 5x ${R2:gain} ${R9:Value}",
    );
  });

  it("finds a cell by labels or numbers, and fills it in for the part that asks", async () => {
    const desk = await bench();
    const rows = [
      ["", "UK", "US"],
      ["R1", "4k7", "4.7k, ${REFERENCE}"],
    ];
    desk.add("items", { kind: "table", sheet: "1", name: "New", at: grid(1, 1), rows });
    desk.get("R");
    expect(onGate(desk, "R1", "${CELL(New, ${REFERENCE}, UK)}")).toBe("4k7");
    expect(onGate(desk, "R1", "${FIELD(${CELL(New, 1, 2)}, 2)} ${CELL(New, 0, 1)}")).toBe("R1 UK");
    expect(onGate(desk, "R1", "${CELL(New, 2, 1)}")).toBe("${CELL(New, 2, 1)}");
  });

  it("shows a pin's net, but makes no net's name from one", async () => {
    const desk = await bench();
    desk.get("R");
    desk.label("R1.1", "CLK");
    desk.label("R1.2", "${R1:NET_NAME(1)}");
    const gate = desk.gate("R1");
    const scope = { instance: gate.instance, gate };
    expect(expansionWithNets(desk.design).text(scope, "${NET_NAME(1)}")).toBe("CLK");
    expect(desk.nets("R1.2")).toEqual(["${R1:NET_NAME(1)}"]);
  });
});

describe("arithmetic", () => {
  it.each([
    ["1.2/100 + .001", "0.013"],
    ["4 * (5 + 3)", "32"],
    ["8 - 2 - 1 * -3", "9"],
    ["2/3", "0.667"],
    ["1MEG / 4.7k", "212.766"],
    ["2 * 10nF", "20n"],
    ["5m", "0.005"],
    ["(2 > 1) + (2 >= 3) + (1 != 2) + (.1 + .2 = .3) + (1 <= 1) + (1 < 1)", "4"],
  ])("%s is %s", (formula, value) => {
    expect(expand(`ABC\${CALC(${formula})}`)).toEqual([`ABC${value}`]);
  });

  it.each([
    ["1/0", /divides by zero/],
    ["1 +", /ends too soon/],
    ["4k7", /out of place/],
    ["process.exit()", /not a number/],
    ["1e999", /too large/],
    [`${"(".repeat(40)}1${")".repeat(40)}`, /nested brackets/],
  ])("refuses %s", (formula, cause) => {
    const text = `\${CALC(${formula})}`;
    expect(expand(text)).toEqual([text, expect.stringMatching(cause)]);
  });
});

describe("limits", () => {
  const chain = (length, link) =>
    Object.fromEntries(
      Array.from({ length }, (_, n) => [`v${n}`, n ? link(`\${v${n - 1}}`) : "x"]),
    );

  it.each([
    ["a circle", "${a}", { a: "${b}", b: "${a}" }, /derived from itself/],
    ["a long chain", "${v200}", chain(201, (name) => name), /nests over 100/],
    ["doubling", "${v40}", chain(41, (name) => name + name), /over 2000 steps/],
    ["a long value", "${a}", { a: "${b}${b}", b: "x".repeat(3000) }, /over 4096 characters/],
    ["an object's own member", "${constructor}", {}, /nothing here is called/],
  ])("stops at %s", (_, text, variables, cause) => {
    expect(expand(text, variables)).toEqual([text, expect.stringMatching(cause)]);
  });

  it("changes a text only where it has a value for it, whatever the text", () => {
    const pieces = [
      "${",
      "}",
      "(",
      ")",
      ",",
      ":",
      "../",
      "CALC(",
      "FIELD(",
      "CELL(",
      "x",
      "{",
      "$",
    ];
    const texts = fc
      .array(fc.constantFrom(...pieces), { maxLength: 12 })
      .map((all) => all.join(""));
    const holds = fc.property(texts, (text) => {
      expect(expand(`\${a}${text}`, { a: "1" })[0]).toBe(`1${text}`);
    });
    fc.assert(holds, { seed: 1, numRuns: 500 });
  });
});
