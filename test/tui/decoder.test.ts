import fc from "fast-check";
import { expect, it } from "vitest";
import { Decoder } from "../../src/tui/terminal/decoder.ts";
import { Probe } from "../../src/tui/terminal/probe.ts";

const KEYS = [
  ["\x1bOP", "{F1}"],
  ["\x1b[11~", "{F1}"],
  ["\x1b[[A", "{F1}"],
  ["\x1b[[E", "{F5}"],
  ["\x1b[1;2R", "{SHIFT-F3}"],
  ["\x1b[15;5~", "{^F5}"],
  ["\x1b[15^", "{^F5}"],
  ["\x1b[23$", "{SHIFT-F11}"],
  ["\x1b[25~", "{SHIFT-F1}"],
  ["\x1b[24~", "{F12}"],
  ["\x1b[1;2C", "{SHIFT-RIGHT}"],
  ["\x1b[c", "{SHIFT-RIGHT}"],
  ["\x1bOA", "{UP}"],
  ["\x1b[7~", "{HOME}"],
  ["\x1b[4~", "{END}"],
  ["\x1b[Z", "{SHIFT-TAB}"],
  ["\x1bg", "{\\G}"],
  ["\x13", "{^S}"],
  ["\x7f", "{RUBOUT}"],
  ["é", "é"],
];

const OTHERS = [
  ["\x1b[<0;10;5M", { kind: "mouse", mouse: { button: "left", column: 9, row: 4 } }],
  ["\x1b[M`*%", { kind: "mouse", mouse: { button: "wheel-up", column: 9, row: 4 } }],
  ["\x1b[200~d\x1bq\r\x1b[201~", { kind: "paste", text: "d\x1bq\r" }],
  ["\x1b[?2026;2$y", { kind: "reply", text: "?2026;2$y" }],
  ["\x1b[6;17;8t", { kind: "reply", text: "6;17;8t" }],
];

it.each(KEYS)("reads %j as %s", (bytes, key) => {
  expect(new Decoder().feed(bytes)).toEqual([{ kind: "key", key }]);
});

it("reads the same events however the bytes are split", () => {
  const sample = fc.constantFrom(
    ...KEYS.map(([bytes, key]) => [bytes, { kind: "key", key }]),
    ...OTHERS,
  );
  const property = fc.property(
    fc.array(sample),
    fc.integer({ min: 1, max: 7 }),
    (samples, size) => {
      const decoder = new Decoder();
      const chunks =
        samples
          .map(([bytes]) => bytes)
          .join("")
          .match(new RegExp(`.{1,${size}}`, "gs")) ?? [];
      expect(chunks.flatMap((chunk) => decoder.feed(chunk))).toEqual(
        samples.map(([, event]) => event),
      );
    },
  );
  fc.assert(property, { seed: 1 });
});

it("knows a lone Esc only once it has waited", () => {
  const decoder = new Decoder();
  expect(decoder.feed("\x1b")).toEqual([]);
  expect(decoder.flush()).toEqual([{ kind: "key", key: "{ESC}" }]);
});

it.each([
  [{ TERM: "xterm" }, ["6;17;8t", "?63;4c"], "sixel"],
  [{ TERM: "xterm" }, ["4;408;640t", "?63;4;22c"], "sixel"],
  [{ TERM: "xterm" }, ["?63;4c"], "braille"],
  [{ TERM: "xterm" }, ["6;17;8t", "?1;0;16S", "?63;4c"], "braille"],
  [{ TERM: "xterm" }, ["6;17;8t", "?64;42c"], "braille"],
  [{ TERM: "tmux-256color" }, ["6;17;8t", "?1;2;4c"], "braille"],
  [{ TERM: "xterm", LC_ALL: "de_DE.ISO-8859-1", LANG: "C.UTF-8" }, [], "ascii"],
])("with %j and the replies %j chooses %s", (environment, replies, graphics) => {
  const probe = new Probe(environment, undefined);
  for (const reply of replies) probe.hear(reply);
  expect(probe.abilities(80, 24).graphics).toBe(graphics);
});
