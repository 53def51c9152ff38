import { variable } from "../../../src/formats/kicad/spelling.ts";
import {
  alias,
  block,
  bus,
  definition,
  global,
  junction,
  label,
  noConnect,
  POINT,
  pin,
  port,
  project,
  property,
  sheet,
  symbol,
  tap,
  uuid,
  wire,
} from "./sheets.ts";

const BY_WAY = `N_${variable("WAY")}`;

/** A part with one pin, which lies at its origin. */
const probe = (name, x, y, type = "POINT") => ({ probe: name, x, y, type });

/** Probes on their own, each with a label. */
const on = (labels, kind = label, row = 40) =>
  Object.entries(labels).flatMap(([name, text], index) => [
    probe(name, 4 * index + 4, row),
    kind(text, 4 * index + 4, row),
  ]);

/** A block whose pins are at this X, in rows 2, 4 and so on. */
const inner = (x, pins, items, more) => ({ inner: items.flat(), x, pins, more });

/** A block that takes a bus as a port, with probes on its members. */
const taker = (x, name, labels) =>
  inner(x, [name], [port(name, 2, 2), bus(2, 2, 6, 2), on(labels)]);

const supply = (name, more, type = "power_in") => ({ "1_1": [pin("1", { name, type, more })] });

const DEFINITIONS = [
  POINT,
  definition("OPEN", supply("NC", "", "no_connect")),
  definition("FREE", supply("NC", "", "free")),
  ...["VA", "VB", "VC", "VD", "VE"].flatMap((name) => [
    definition(`HIDDEN_${name}`, supply(name, "hide")),
    definition(`SHOWN_${name}`, supply(name, "")),
    definition(`SOURCE_${name}`, supply(name, "hide", "power_out")),
    definition(name, supply(name, "hide"), "(power)"),
  ]),
];

/** What is drawn, and which probes that joins. Global names are unique among the cases. */
export const CASES = {
  "a pin on the middle of a wire needs a junction": [
    [wire(0, 2, 9, 2), probe("a", 0, 2), probe("b", 3, 2), probe("c", 5, 2), junction(5, 2)],
    "a c",
  ],
  "a wire that ends on the middle of another needs a junction": [
    [wire(0, 2, 9, 2), wire(3, 2, 3, 6), wire(5, 0, 5, 6), junction(5, 2)],
    [probe("a", 0, 2), probe("b", 3, 6), probe("c", 5, 6)],
    "a c",
  ],
  "wires that overlap": [
    [wire(0, 2, 6, 2), wire(4, 2, 9, 2), probe("a", 0, 2), probe("b", 9, 2)],
    "a b",
  ],
  "a wire within another": [
    [wire(0, 2, 9, 2), wire(3, 2, 5, 2), wire(5, 2, 5, 6), probe("a", 0, 2), probe("b", 5, 6)],
    "",
  ],
  "pins that touch": [[probe("a", 2, 2), probe("b", 2, 2)], "a b"],
  "a label on the middle of a wire": [
    [wire(0, 2, 9, 5), probe("a", 0, 2), label("X", 3, 3), on({ b: "X", c: "x" })],
    "a b",
  ],
  "a label on a pin on the middle of a wire": [
    [wire(0, 2, 9, 2), probe("a", 0, 2), label("X", 3, 2), probe("b", 3, 2)],
    "a b",
  ],
  "a label on a crossing": [
    [wire(0, 2, 9, 2), wire(4, 0, 4, 6), label("X", 4, 2), probe("a", 0, 2), probe("b", 4, 6)],
    on({ c: "X" }),
    "a b c",
  ],
  "a label on a wire's end on the middle of another": [
    [wire(0, 2, 9, 2), wire(4, 2, 4, 6), label("X", 4, 2), probe("a", 0, 2), probe("b", 4, 6)],
    on({ c: "X" }),
    "a b c",
  ],
  "two labels on one wire": [
    [wire(0, 2, 9, 2), label("X", 2, 2), label("Y", 4, 2), on({ a: "X", b: "Y" })],
    "a b",
  ],
  "two labels at one point of a wire": [
    [wire(0, 2, 9, 2), probe("a", 0, 2), label("X", 4, 2), label("Y", 4, 2)],
    on({ b: "X", c: "Y" }),
    "a b c",
  ],
  "a no-connect mark parts nothing": [
    [wire(0, 2, 9, 2), noConnect(0, 2), probe("a", 0, 2), probe("b", 9, 2)],
    "a b",
  ],
  "a no-connect pin joins nothing, and a free pin does": [
    [wire(0, 2, 4, 2), probe("a", 0, 2), probe("b", 4, 2, "OPEN"), probe("c", 4, 2, "FREE")],
    "a c",
  ],
  "a local label meets a global one only on its sheet": [
    [on({ a: "G1" }), on({ b: "G1" }, global, 44), inner(20, [], on({ c: "G1" }))],
    inner(30, [], on({ d: "G1" }, global)),
    "a b d",
  ],
  "a port meets a local label and a global one": [
    [on({ a: "G2" }, port), on({ b: "G2" }, label, 42), on({ c: "G2" }, global, 44)],
    "a b c",
  ],
  "only hidden power inputs join by name": [
    [probe("a", 2, 2, "HIDDEN_VA"), probe("b", 4, 2, "SHOWN_VA"), probe("c", 6, 2, "SOURCE_VA")],
    [on({ d: "VA" }), inner(20, [], [probe("e", 2, 2), probe("#", 2, 2, "VA")])],
    "a d e",
  ],
  "a hidden power pin that is wired to another supply": [
    [probe("a", 2, 2, "HIDDEN_VB"), wire(2, 2, 6, 2), probe("#", 6, 2, "VC")],
    inner(20, [], [on({ b: "VB", c: "VC" }, global), probe("d", 2, 2, "HIDDEN_VB")]),
    "a b c d",
  ],
  "a hidden power pin with a no-connect mark": [
    [probe("a", 2, 2, "HIDDEN_VD"), noConnect(2, 2), on({ b: "VD" }, global)],
    "a b",
  ],
  "a block's pin meets a port, not a label": [
    [probe("a", 20, 2), probe("b", 20, 4), on({ e: "P" })],
    inner(20, ["P", "Q"], [on({ c: "P" }, port), on({ d: "Q" }, label, 44)]),
    "a c",
  ],
  "pins of one name on two blocks": [
    [inner(20, ["P"], on({ a: "P" }, port)), inner(30, ["P"], on({ b: "P" }, port))],
    "",
  ],
  "a block's pin on the middle of a wire": [
    [wire(10, 2, 21, 2), probe("a", 10, 2), inner(20, ["P"], on({ b: "P" }, port))],
    "",
  ],
  "labels with variables": [
    [probe("a", 20, 2)],
    inner(
      20,
      ["N_7"],
      [on({ b: BY_WAY }, port), on({ c: "N_7" }, label, 44)],
      property("WAY", "7", 2),
    ),
    "a b c",
  ],
  "a block's pin with a variable": [
    [probe("a", 20, 2)],
    inner(20, [BY_WAY], on({ b: BY_WAY }, port), property("WAY", "7", 2)),
    "a b",
  ],
  "a slash is the same however it is spelled": [on({ a: "R/W", b: "R{slash}W" }), "a b"],
  "an overbar makes another name": [on({ a: "~{R}", b: "R", c: "~{R}" }), "a c"],
  "taps join nothing to a bus": [
    [bus(0, 2, 9, 2), label("D[0..1]", 1, 2), tap(3, 2, 1, 1), tap(5, 2, -1, 1)],
    [tap(7, 2, 1, 1), tap(7, 2, -1, 1), wire(8, 3, 8, 6), wire(6, 3, 6, 6)],
    [probe("a", 8, 6), probe("b", 6, 6)],
    "",
  ],
  "a tap between two wires": [
    [wire(0, 2, 3, 2), tap(3, 2, 1, 1), wire(4, 3, 8, 3), probe("a", 0, 2), probe("b", 8, 3)],
    "a b",
  ],
  "a tap from a bus to the middle of a wire": [
    [bus(0, 2, 9, 2), tap(3, 2, 1, 1), wire(0, 3, 9, 3), wire(4, 3, 4, 6)],
    [probe("a", 0, 3), probe("b", 4, 6)],
    "a b",
  ],
  "taps that meet where their bus is gone": [
    [tap(7, 2, 1, 1), tap(7, 2, -1, 1), wire(8, 3, 8, 6), wire(6, 3, 6, 6)],
    [probe("a", 8, 6), probe("b", 6, 6)],
    "",
  ],
  "wires that end on a bus": [
    [bus(0, 2, 9, 2), wire(0, 2, 0, 6), wire(9, 2, 9, 6), probe("a", 0, 6), probe("b", 9, 6)],
    "",
  ],
  "ranges meet by position, counting upwards": [
    [bus(10, 2, 20, 2), label("A[5..4]", 12, 2), on({ a: "A4", b: "A5" })],
    taker(20, "B[0..1]", { c: "B0", d: "B1" }),
    "a c, b d",
  ],
  "ranges of different widths": [
    [bus(10, 2, 20, 2), label("A[0..2]", 12, 2), on({ a: "A0", b: "A1", c: "A2" })],
    taker(20, "A[1..2]", { d: "A1", e: "A2" }),
    "a d, b e",
  ],
  "a bus without a label takes the name of a block's pin": [
    [bus(10, 2, 20, 2), on({ a: "A0", b: "A1" }), taker(20, "A[0..1]", { c: "A0", d: "A1" })],
    "a c, b d",
  ],
  "a block's pin without a bus": [
    [on({ a: "A0", b: "A1" }), taker(20, "A[0..1]", { c: "A0", d: "A1" })],
    "a c, b d",
  ],
  "a labelled bus does not take the name of a block's pin": [
    [bus(10, 2, 20, 2), label("B[0..1]", 12, 2), on({ a: "A0", b: "B0" })],
    taker(20, "A[0..1]", { c: "A0" }),
    "b c",
  ],
  "a bus without a label does not take a name that another bus has": [
    [bus(10, 2, 20, 2), bus(0, 8, 5, 8), label("A[0..1]", 2, 8), on({ a: "A0" })],
    taker(20, "A[0..1]", { c: "A0" }),
    "",
  ],
  "nor one that a wider bus has": [
    [bus(10, 2, 20, 2), bus(0, 8, 5, 8), label("A[0..3]", 2, 8), on({ a: "A0" })],
    taker(20, "A[0..1]", { c: "A0" }),
    "",
  ],
  "two buses without labels stay apart": [
    [bus(16, 2, 20, 2), bus(26, 2, 30, 2), on({ a: "A0" })],
    [taker(20, "A[0..1]", { b: "A0" }), taker(30, "A[0..1]", { c: "A0" })],
    "",
  ],
  "a bus without a label between two blocks": [
    [bus(20, 2, 30, 2), on({ a: "A0", b: "B1" })],
    [taker(20, "B[0..1]", { c: "B0", d: "B1" }), taker(30, "A[0..1]", { e: "A0", f: "A1" })],
    "a c e, d f",
  ],
  "a bus's label has a suffix": [
    [bus(10, 2, 20, 2), label("~{A[0..1]}", 12, 2), on({ a: "~{A0}", b: "A1" })],
    taker(20, "B[0..1]", { c: "B0", d: "B1" }),
    "a c",
  ],
  "two names on one bus": [
    [bus(0, 2, 9, 2), label("A[0..1]", 2, 2), label("B[0..1]", 6, 2)],
    on({ a: "A0", b: "A1", c: "B0", d: "B1" }),
    "a c, b d",
  ],
  "two names on one bus to a block": [
    [bus(0, 2, 20, 2), label("A[0..1]", 2, 2), label("B[0..1]", 6, 2)],
    [on({ a: "A0", b: "A1", c: "B0", d: "B1" }), taker(20, "C[0..1]", { e: "C0", f: "C1" })],
    "a c e, b d f",
  ],
  "a branch that is labelled with part of the range": [
    [bus(0, 2, 9, 2), label("A[0..3]", 2, 2), label("A[2..3]", 6, 2)],
    on({ a: "A0", b: "A1", c: "A2", d: "A3" }),
    "",
  ],
  "such a branch to a block": [
    [bus(0, 2, 20, 2), label("A[0..3]", 2, 2), label("A[2..3]", 6, 2)],
    [on({ a: "A0", b: "A1", c: "A2", d: "A3" }), taker(20, "A[2..3]", { e: "A2", f: "A3" })],
    "c e, d f",
  ],
  "a port and a label on one bus": [
    [bus(10, 2, 20, 2), label("A[0..1]", 12, 2), on({ a: "A0", b: "A1" })],
    inner(
      20,
      ["P[0..1]"],
      [
        port("P[0..1]", 2, 2),
        bus(2, 2, 9, 2),
        label("Q[0..1]", 5, 2),
        on({ c: "P0", d: "Q1", e: "Q0" }),
      ],
    ),
    "a c e, b d",
  ],
  "a global bus": [
    [bus(0, 2, 9, 2), global("GA[0..1]", 0, 2), on({ a: "GA0", b: "GA1" })],
    inner(20, [], [bus(0, 2, 9, 2), global("GA[1..2]", 0, 2), on({ c: "GA1", d: "GA0" })]),
    inner(30, [], on({ e: "GA0" }, global)),
    "a e, b c",
  ],
  "a global bus and a local one": [
    [bus(0, 2, 9, 2), global("GB[0..1]", 0, 2), label("L[0..1]", 4, 2), on({ a: "L0", b: "GB1" })],
    inner(20, [], [bus(0, 2, 9, 2), global("GB[0..1]", 0, 2), on({ c: "GB0", d: "GB1" })]),
    "a c, b d",
  ],
  "a global label on a member of a local bus": [
    [bus(10, 2, 20, 2), label("GC[0..1]", 12, 2), on({ a: "GC0" }, global)],
    taker(20, "B[0..1]", { b: "B0" }),
    "a b",
  ],
  "a power symbol that is a member of a group": [
    [bus(10, 2, 20, 2), label("{VE X}", 12, 2), probe("a", 2, 8), probe("#", 2, 8, "VE")],
    taker(20, "P{VE X}", { b: "P.VE" }),
    "a b",
  ],
  "groups meet by name": [
    [bus(10, 2, 20, 2), label("U{DP DM D[0..1]}", 12, 2), on({ a: "U.DP", b: "U.DM", c: "U.D1" })],
    taker(20, "{D[0..1] DM DP}", { d: "DP", e: "DM", f: "D1" }),
    "a d, b e, c f",
  ],
  "groups whose names differ": [
    [bus(10, 2, 20, 2), label("{TX RX}", 12, 2), on({ a: "TX", b: "RX" })],
    taker(20, "{RX SO}", { c: "RX", d: "SO" }),
    "b c",
  ],
  "two groups on one bus": [
    [bus(0, 2, 9, 2), label("U{P M}", 2, 2), label("V{M P}", 6, 2)],
    on({ a: "U.P", b: "U.M", c: "V.P", d: "V.M" }),
    "a c, b d",
  ],
  "a range branches from a group": [
    [bus(0, 2, 20, 2), label("{RD A[0..1]}", 2, 2), label("A[0..1]", 6, 2)],
    [on({ a: "RD", b: "A0", c: "A1" }), taker(20, "A[0..1]", { d: "A0", e: "A1" })],
    "b d, c e",
  ],
  "a range meets a group of a block": [
    [bus(0, 2, 20, 2), label("A[0..1]", 6, 2), on({ a: "A0", b: "A1" })],
    taker(20, "{X Y}", { c: "X", d: "Y" }),
    "",
  ],
  "a group meets a range of a block": [
    [bus(0, 2, 20, 2), label("{X Y}", 6, 2), on({ a: "X", b: "Y" })],
    taker(20, "A[0..1]", { c: "A0", d: "A1" }),
    "",
  ],
  "a group with a range meets another range of a block": [
    [bus(0, 2, 20, 2), label("{B[0..1]}", 6, 2), on({ a: "B0", b: "B1" })],
    taker(20, "A[0..1]", { c: "A0", d: "A1" }),
    "",
  ],
  "an alias holds on every sheet": [
    [alias("SPI", "CLK", "~{CS}", "D[0..1]"), bus(10, 2, 20, 2), label("A{SPI}", 12, 2)],
    on({ a: "A.CLK", b: "A.~{CS}", c: "A.D1" }),
    taker(20, "{SPI}", { d: "CLK", e: "~{CS}", f: "D1" }),
    "a d, b e, c f",
  ],
  "an alias within an alias": [
    [alias("IN", "X"), alias("OUT", "{IN}", "Y"), bus(10, 2, 20, 2), label("{OUT}", 12, 2)],
    [on({ a: "X", b: "Y" }), taker(20, "{OUT}", { c: "X", d: "Y" })],
    "b d",
  ],
  "a bus through two levels": [
    [bus(10, 2, 20, 2), label("A[0..1]", 12, 2), on({ a: "A1" })],
    inner(
      20,
      ["B[0..1]"],
      [port("B[0..1]", 10, 2), bus(10, 2, 20, 2), taker(20, "C[0..1]", { b: "C1" })],
    ),
    "a b",
  ],
  "a bus drawn as a wire": [
    [wire(10, 2, 20, 2), label("A[0..1]", 12, 2), on({ a: "A0", b: "A1" })],
    inner(20, ["B[0..1]"], [port("B[0..1]", 2, 2), wire(2, 2, 6, 2), on({ c: "B0", d: "B1" })]),
    "a c, b d",
  ],
  "a pin on a wire that is labelled as a bus": [
    [wire(4, 40, 4, 42), wire(8, 40, 8, 42), on({ a: "A[0..1]", b: "A[0..1]", c: "A0" })],
    "a b",
  ],
  "a bus with a net's name": [
    [bus(10, 2, 20, 2), label("DATA", 12, 2), on({ a: "A0", b: "DATA" })],
    taker(20, "A[0..1]", { c: "A0" }),
    "",
  ],
  "buses that meet by a net's name": [
    [bus(16, 2, 20, 2), label("DATA", 17, 2), bus(26, 2, 30, 2), label("DATA", 27, 2)],
    [taker(20, "A[0..1]", { a: "A0" }), taker(30, "A[0..1]", { b: "A0" })],
    "",
  ],
  "a block's plain pin on a bus": [
    [
      bus(20, 2, 30, 2),
      inner(20, ["P"], on({ a: "P" }, port)),
      inner(30, ["P"], on({ b: "P" }, port)),
    ],
    "a b",
  ],
  "buses that meet by name, through a wider block": [
    [bus(16, 2, 20, 2), label("D[0..0]X", 17, 2), bus(26, 2, 30, 2), label("D[0..0]X", 27, 2)],
    [taker(20, "A[0..1]", { a: "A0" }), taker(30, "A[0..1]", { b: "A0" })],
    "",
  ],
  "two wide blocks on a narrow bus": [
    [bus(20, 2, 30, 2), label("D[0..1]", 25, 2)],
    [taker(20, "A[0..2]", { a: "A0", b: "A2" }), taker(30, "A[0..2]", { c: "A0", d: "A2" })],
    "a c",
  ],
  "a plain pin passes on a labelled bus": [
    [bus(10, 2, 20, 2), label("A[0..1]", 12, 2), on({ a: "A1" })],
    inner(
      20,
      ["DATA"],
      [port("DATA", 2, 2), bus(2, 2, 9, 2), label("B[0..1]", 5, 2), on({ b: "B1" })],
    ),
    "a b",
  ],
  "a label within outranks a port above it": [
    [
      inner(
        20,
        ["P"],
        [
          port("P", 20, 2),
          probe("a", 20, 2),
          inner(20, ["Q"], [on({ b: "Q" }, port), label("Z", 4, 40)]),
        ],
      ),
    ],
    "a b",
  ],
  "a label above outranks a label within": [
    [
      label("Z", 20, 2),
      probe("a", 20, 2),
      inner(20, ["Q"], [on({ b: "Q" }, port), label("B", 4, 40)]),
    ],
    "a b",
  ],
  "a member that has another label": [
    [bus(0, 2, 9, 2), label("M[0..1]", 2, 2), on({ a: "M0", b: "M1" }), on({ c: "A", d: "Z" })],
    "a c, b d",
  ],
  "a member of a port that has another label": [
    [bus(0, 2, 9, 2), port("M[0..1]", 2, 2), on({ a: "M0", b: "M1" }), on({ c: "A", d: "Z" })],
    "a c, b d",
  ],
  "a port's bus above a labelled one": [
    [bus(0, 2, 20, 2), port("M[0..1]", 0, 2), on({ a: "M0" })],
    inner(
      20,
      ["P[0..1]"],
      [port("P[0..1]", 2, 2), bus(2, 2, 9, 2), label("Q[0..1]", 5, 2), on({ b: "Q0" })],
    ),
    "a b",
  ],
  "a bus with a net's name between two blocks": [
    [bus(20, 2, 30, 2), label("DATA", 25, 2)],
    [taker(20, "A[0..1]", { a: "A0" }), taker(30, "A[0..1]", { b: "A0" })],
    "a b",
  ],
  "a label above a member of a bus": [
    [label("Z", 20, 2), probe("a", 20, 2)],
    inner(20, ["M0"], [on({ b: "M0" }, port), bus(2, 2, 9, 2), label("M[0..1]", 5, 2)]),
    "a b",
  ],
  "a label above a member of a port": [
    [bus(10, 2, 20, 2), label("A[0..1]", 12, 2), on({ a: "A0" }), on({ c: "Z" })],
    taker(20, "M[0..1]", { b: "M0" }),
    "a b c",
  ],
  "a member that also has a port of its own": [
    [bus(10, 4, 20, 4), label("D[0..1]", 12, 4), label("U", 20, 2), on({ a: "D0" })],
    inner(20, ["D0", "D[0..1]"], [port("D[0..1]", 2, 2), bus(2, 2, 6, 2), on({ b: "D0" }, port)]),
    "a b",
  ],
  "a bus whose name KiCad does not know": [
    [bus(10, 2, 20, 2), label("A[0:1]", 12, 2), on({ a: "A0" })],
    taker(20, "A[0:1]", { c: "A0" }),
    "",
  ],
};

/** The cases in which KiCad 6 joins other probes, and why Etchkey does not follow it. */
export const DEPARTURES = {
  "a label on a crossing": "it takes either wire, by chance",
  "labels with variables": "it does not fill in a block's fields there",
  "a block's pin with a variable": "it does not fill in a block's fields there",
  "a bus without a label between two blocks": "it takes either pin's name, by chance",
  "a branch that is labelled with part of the range": "it shorts A0 to A2",
  "such a branch to a block": "it shorts A0 to A2",
  "a range meets a group of a block": "it shorts the group's members together",
  "a bus with a net's name between two blocks": "it leaves the bus open",
  "a member that also has a port of its own": "it follows only one of the two ports",
};

/** A project in which each case is a sheet. A probe's value is its case's number and its name. */
export function caseProject(titles = Object.keys(CASES)) {
  const files = { "cases.kicad_sch": "" };
  const uses = [];
  let count = 1;
  const drawn = (item, path, number) => {
    const id = ++count;
    if (typeof item === "string") return item;
    if (item.probe) {
      const isPower = item.probe === "#";
      const reference = `${isPower ? "#PWR" : "TP"}${id}`;
      const value = isPower ? item.type : `${number} ${item.probe}`;
      uses.push(`(path "${path}/${uuid(id)}" (reference "${reference}") (unit 1))`);
      return symbol(item.type, reference, item.x, item.y, { value, id });
    }
    const items = item.inner.map((each) => drawn(each, `${path}/${uuid(id)}`, number));
    files[`${id}.kicad_sch`] = sheet(items, { definitions: DEFINITIONS, id: ++count });
    const pins = Object.fromEntries(item.pins.map((name, index) => [name, 2 * index + 2]));
    return block(`S${id}`, `${id}.kicad_sch`, item.x, 0, { pins, id, more: item.more });
  };
  const blocks = titles.map((title, number) =>
    drawn(inner(4 * number, [], CASES[title].slice(0, -1).flat(2)), "", number),
  );
  files["cases.kicad_sch"] = sheet([blocks, `(symbol_instances ${uses.join("\n")})`]);
  return project(files);
}

/** From nets of pads to what each case's last entry says. */
export function joinedProbes(design, nets, titles = Object.keys(CASES)) {
  const values = new Map(
    [...design.parts.values()].map((part) => [`${part.reference}.1`, part.value]),
  );
  const groups = Object.values(nets).map((pads) => pads.map((pad) => values.get(pad).split(" ")));
  const within = (number) =>
    groups
      .filter((probes) => probes.length > 1 && probes.some(([owner]) => Number(owner) === number))
      .map((probes) =>
        probes
          .map(([, name]) => name)
          .sort()
          .join(" "),
      );
  return Object.fromEntries(
    titles.map((title, number) => [title, within(number).sort().join(", ")]),
  );
}
