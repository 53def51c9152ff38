import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readEtch } from "../../src/design/file/read.ts";
import { SHEET_SCHEMAS } from "../../src/design/file/sheet-schema.ts";
import { writeEtch } from "../../src/design/file/write.ts";
import { checkSheets } from "../../src/schematic/checks/index.ts";
import { editing } from "../support/editor.ts";
import { ROOT, scratch } from "../support/outside.ts";

const FIXTURE = join(ROOT, "fixtures/sheets/every-record.etch");
const text = readFileSync(FIXTURE, "utf8");

function damaged(sound, broken) {
  expect(text).toContain(sound);
  return text.replace(sound, broken);
}

function lineOf(record) {
  return text.split("\n").findIndex((line) => line.startsWith(`${record} `)) + 1;
}

it("has a sample of every record and every kind of item", () => {
  const design = readEtch(text, "x.etch");
  for (const table of Object.keys(SHEET_SCHEMAS)) expect(design[table].size).toBeGreaterThan(0);
  const kinds = SHEET_SCHEMAS.items.options.map(({ entries }) => entries.kind.literal);
  expect(new Set([...design.items.values()].map(({ kind }) => kind))).toEqual(new Set(kinds));
});

it("saves the bytes that it loaded", async () => {
  const copy = join(scratch(), "copy.etch");
  const editor = await editing(FIXTURE);
  await editor.press(`:save-as ${copy}{ENTER}`);
  expect(readFileSync(copy, "utf8")).toBe(text);
});

it("reads the same with other line ends and letter case", () => {
  const retyped = text.replace(/^(item|sheet|type|waiver)/gm, (word) => `\n${word.toUpperCase()}`);
  expect(writeEtch(readEtch(retyped.replaceAll("\n", "\r\n"), "x.etch"))).toBe(text);
});

it.each([
  ['type "DUAL"', '"type":"output"', '"type":"loud"', "slots.0.symbol.pins.2.type: Invalid type"],
  ['type "LINK"', ',\n  "prefix":"JP"', "", "prefix is missing"],
  ["sheet 2", '"noFrame":true', '"frame":false', "unknown field frame"],
  ["item 3", '"copies":2', '"copies":300', "copies: Invalid value: Expected <=256"],
  ["item 8", '"kind":"junction"', '"kind":"blob"', "kind: Invalid type"],
  ["item 8", '"junction","sheet":"1"', '"junction","sheet":"9"', "sheet 9 is missing"],
  ["item 9", '"scope":"global"', '"scope":"wide"', "scope: Invalid type"],
  ["item 11", '"end":[78740000,53340000]', '"end":[78740000]', "end: expected [x, y]"],
  ["item 17", '"last":1}', '"last":999}', "range: over 256 copies"],
  ["item 20", '["L0","2"]', '["L0",2]', "rows.1.1: Invalid type: Expected string"],
  ["item 6", "item 6 ", "item 5 ", "item 5 is defined twice"],
  ["waiver", '"fed from outside"}', '"fed from', "the record that begins here is not valid JSON"],
])("refuses damage to %s by its line: %s", (record, sound, broken, cause) => {
  const read = () => readEtch(damaged(sound, broken), "x.etch");
  expect(read).toThrow(`x.etch:${lineOf(record)}: ${cause}`);
});

it.each([
  ['"inner":"2"', '"inner":"7"', "sheet 7 of block L is missing (sheet Main, zone A2)"],
  [
    '"inner":"2"',
    '"inner":"1"',
    "sheet Main contains itself, through block L (sheet Main, zone A2)",
  ],
  ['"type":"DUAL"', '"type":"TRIPLE"', "unknown part TRIPLE for U1 (sheet Main, zone A1)"],
  ['"part":"1"', '"part":"99"', "U?A, a DUAL, has no number (sheet Main, zone A1)"],
  ['"reference":"U2"', '"reference":"U1"', "2 parts are called U1 (sheet Main/L0, zone A1)"],
])("opens a design whose %s has become %s, and names the place", (sound, broken, message) => {
  const design = readEtch(damaged(sound, broken), "x.etch");
  const errors = checkSheets(design).filter(({ severity }) => severity === "error");
  expect(errors.map((finding) => finding.message)).toContainEqual(expect.stringContaining(message));
  expect(writeEtch(design)).toBe(damaged(sound, broken));
});
