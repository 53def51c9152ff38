import { airlinesOf } from "../../../src/board/airlines.ts";
import { checkBoard } from "../../../src/board/checks/index.ts";
import { applyChanges, put } from "../../../src/design/change.ts";
import { at, board, throughPad, track, via, withRecords } from "../../support/boards.ts";

export const TWO_PADS = {
  name: "R",
  pads: [throughPad("1", -2, 0), throughPad("2", 2, 0)],
  graphics: [],
};

export function withResistor(design, reference, [x, y], [first, second], fields = {}) {
  const placement = { at: at(x, y), angle: 0, side: "front" };
  const padNets = { 1: first, 2: second };
  const part = {
    reference,
    value: "10k",
    footprint: "R",
    placement,
    padNets,
    texts: [],
    ...fields,
  };
  const fitted = design.footprints.has("R")
    ? design
    : applyChanges(design, [put(design, "footprints", "R", TWO_PADS)]);
  return withRecords(fitted, "parts", part);
}

/** J1 feeds IN to R1, MID joins R1 and R2 in a row, and GND returns on the back through a via. */
export function divider() {
  let design = withResistor(board(80, 60), "J1", [6, 20], ["GND", "IN"], { value: "jack" });
  design = withResistor(design, "R1", [20, 10], ["IN", "MID"]);
  design = withResistor(design, "R2", [30, 10], ["MID", "GND"], {
    value: "4k7",
    fields: { Maker: "Acme" },
  });
  design = withRecords(
    design,
    "tracks",
    track("IN", [8, 20], [8, 14]),
    track("IN", [8, 14], [12, 10]),
    track("IN", [12, 10], [18, 10]),
    track("MID", [22, 10], [28, 10], { width: at(0.5, 0).x }),
    track("GND", [32, 10], [32, 26]),
    track("GND", [32, 26], [4, 26], { layer: "B.Cu" }),
    track("GND", [4, 26], [4, 20], { layer: "B.Cu" }),
  );
  return withRecords(design, "vias", via("GND", 32, 26));
}

export const jump = (x, y) => `j${x},${y}{ENTER}`;
export const windowOf = (x0, y0, x1, y1, keys = "") => `${jump(x0, y0)}bb${keys}${jump(x1, y1)}e`;
export const opens = (design) => airlinesOf(design).length;
export const shorts = (design) => checkBoard(design).filter(({ rule }) => rule === "short");

/** The selection as sorted names: references for parts, and kind and net for the rest. */
export function selected({ session, design }) {
  return session.view.selected
    .map(({ table, id }) => {
      const record = design[table].get(id);
      return record.reference ?? `${table} ${record.net ?? record.layer}`;
    })
    .sort();
}
