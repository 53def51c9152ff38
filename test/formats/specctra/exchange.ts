// A design goes to a router as a DSN, and a session comes back.
import { applyChanges } from "../../../src/design/change.ts";
import { readDsn } from "../../../src/formats/specctra/read/design.ts";
import { scanSession, sessionEdit } from "../../../src/formats/specctra/session/read/edit.ts";
import { writeDsn } from "../../../src/formats/specctra/write/dsn.ts";
import { board, throughPad, withPart } from "../../support/boards.ts";

/** The text on one line, the notes, and the design that a router would see. */
export async function exported(design) {
  const { files, notes } = await writeDsn(design, "b.dsn");
  const [{ content }] = files;
  const text = content.replace(/\s+/g, " ").replaceAll(" )", ")");
  return { text, notes, seen: (await readDsn(content, "b.dsn")).design };
}

/** J1 at 5,5 and J2 at 25,5 each have a pad of A and, 10 mm lower, one of B. */
export function twoNets() {
  const pads = [throughPad("1", 0, 0), throughPad("2", 0, 10)];
  const first = withPart(board(), "J1", [5, 5], pads, { 1: "A", 2: "B" });
  return withPart(first, "J2", [25, 5], pads, { 1: "A", 2: "B" });
}

/** In tenths of a micrometre, as routers answer our files. */
export const steps = (...points) =>
  points.map(([x, y]) => `${Math.round(x * 1e4)} ${Math.round(-y * 1e4)}`).join(" ");

export const wire = (layer, ...points) => `(wire (path ${layer} 2500 ${steps(...points)}))`;

export function session(nets, { head = "", library = "" } = {}) {
  return `(session b ${head}
    (routes (resolution um 10) (library_out ${library})
      (network_out
        ${Object.entries(nets)
          .map(([net, items]) => `(net "${net}" ${items})`)
          .join("\n")})))`;
}

export const BOTH_ROUTED = {
  A: wire("F.Cu", [5, 5], [25, 5]),
  B: `${wire("F.Cu", [5, 15], [15, 15])} (via "Via[0-1]_800:400_um" ${steps([15, 15])})
    ${wire("B.Cu", [15, 15], [25, 15])}`,
};

export function imported(design, text) {
  const { changes, notes } = sessionEdit(scanSession(text, "b.ses"), design);
  return { changes, notes, design: applyChanges(design, changes) };
}
