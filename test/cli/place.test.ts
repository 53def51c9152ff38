import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { airlinesOf } from "../../src/board/airlines.ts";
import { placedParts } from "../../src/board/placed-part.ts";
import { writeEtch } from "../../src/design/file/write.ts";
import { formatFor, openDesign, saveDesign } from "../../src/formats/index.ts";
import { specctraWithWaiting } from "../../src/formats/specctra/design-format.ts";
import { differencesOf } from "../../src/live/differences.ts";
import { logicBoard } from "../route/logic-board.ts";
import {
  cramped,
  lyingIn,
  movedBetween,
  placedAt,
  routed,
  routedNets,
  scattered,
  waiting,
  waitingIn,
  withChange,
  withOptions,
} from "../support/autoplacing.ts";
import { at, errorsOf, track, withRecords } from "../support/boards.ts";
import { generatedBoard } from "../support/generated-boards.ts";
import { etchkey, scratch } from "../support/outside.ts";
import { onTerminal } from "../support/pty.ts";

/** Only the first legal placement, where its quality is not the matter. */
const HASTY = "--time-limit 0.001";

async function saved(design, name = "in.etch", format = formatFor(name)) {
  const path = join(scratch(), name);
  await saveDesign(design, path, { format });
  return path;
}

async function place(source, flags = "", name = "out.etch") {
  const input = typeof source === "string" ? source : await saved(source);
  const output = join(scratch(), name);
  const words = Array.isArray(flags) ? flags : flags.split(" ").filter(Boolean);
  const run = etchkey("place", input, "-o", output, "--effort", "quick", ...words);
  const isWritten = existsSync(output);
  return { ...run, output, after: isWritten ? (await openDesign(output)).design : undefined };
}

describe("a netlist and an outline", () => {
  it("become a routed board with two commands", async () => {
    const placed = await place(await saved(waiting, "netlist.dsn", specctraWithWaiting));
    expect([placed.status, placed.stdout]).toEqual([0, expect.stringMatching(/^Placed 5 parts/)]);
    expect(etchkey("route", placed.output, "-o", placed.output, "--threads", "1").status).toBe(0);
    expect(errorsOf((await openDesign(placed.output)).design)).toEqual([]);
  });

  it("may be a KiCad schematic beside a board that has no parts yet", async () => {
    const { design } = await logicBoard(1);
    const project = await saved(design, "logic.kicad_pro");
    const bare = await saved({ ...waiting, parts: new Map() }, "bare.kicad_pcb");
    writeFileSync(project.replace(/pro$/, "pcb"), readFileSync(bare));
    const { status, after } = await place(project, HASTY);
    expect([status, lyingIn(after, 0, 0, 60, 40)]).toEqual([0, "U1"]);
    expect(Object.keys(placedParts(after)[0].part.padNets)).toHaveLength(14);
  });

  it("are both needed, and a flag gives the outline", async () => {
    const sheets = await saved((await logicBoard(1)).design, "logic.kicad_sch");
    const refused = await place(sheets);
    expect([refused.status, refused.after]).toEqual([2, undefined]);
    expect(refused.stderr).toMatch(/no outline.* --outline fit/);
    const { status, after } = await place(sheets, `${HASTY} --outline fit`);
    expect([status, placedParts(after).length, waitingIn(after)]).toEqual([0, 1, ""]);
  });

  it("get an outline of the size given, with what does not fit beside it", async () => {
    const bare = { ...cramped, graphics: new Map() };
    const { status, after } = await place(bare, `${HASTY} --outline 45x12`);
    expect([...after.graphics.values()].map(({ form }) => form.end)).toEqual([at(45, 12)]);
    expect([status, lyingIn(after, 45, -100, 200, 200)]).toEqual([1, "U2"]);
  });

  it("are sent to the placer by the router", async () => {
    const input = await saved(waiting);
    expect(etchkey("route", input, "-o", input, "--threads", "1").stderr).toContain(
      "etchkey place",
    );
  });
});

it("afresh, spares only what is locked or kept, with all parts of one reference", async () => {
  const locked = track("GND", [2, 2], [8, 2], { locked: true });
  const twins = withChange(withChange(routed, "R1", { reference: "R3" }), "U1", { locked: true });
  const design = withRecords(twins, "tracks", locked);
  const { status, stdout, after } = await place(design, [
    "--afresh",
    "--keep",
    "j?, r3,",
    "--json",
  ]);
  expect([status, movedBetween(design, after), routedNets(after)]).toEqual([0, "R2", "GND"]);
  const { airlineMm, ...rest } = JSON.parse(stdout);
  expect(rest).toMatchObject({ placed: ["R2"], unplaced: [], lifted: { tracks: 5, vias: 0 } });
  expect(airlineMm.after).toBeLessThan(airlineMm.before);
});

it("leaves a placed board as it is", async () => {
  const { status, stderr, output } = await place(routed, ["--keep", ""]);
  expect(stderr).toContain("No part waits for a place.");
  expect([status, readFileSync(output, "utf8")]).toEqual([0, writeEtch(routed)]);
});

it("brings a set of parts into a window", async () => {
  const { after } = await place(scattered, `--parts R* --keep R3 --window 20,0,40,12 ${HASTY}`);
  expect([movedBetween(scattered, after), lyingIn(after, 20, 0, 40, 12)]).toEqual([
    "R1 R2",
    "R1 R2",
  ]);
});

it("takes the manner from the design where no flag gives it, and repeats by seed", async () => {
  const placer = { seed: 5, smallGrid: at(5, 5), turning: "none" };
  const own = await place(withOptions(waiting, placer));
  const resistors = placedParts(own.after).filter(({ part }) => part.reference[0] === "R");
  const offsets = resistors.map(({ pads: [{ center }] }) => `${center.x % 5e6} ${center.y % 5e6}`);
  expect(new Set(offsets).size).toBe(1);
  const flagged = await place(waiting, "--seed 5 --small-grid 5 --turning none");
  expect(movedBetween(own.after, flagged.after)).toBe("");
});

it("keeps the airlines short in the direction that weighs more", async () => {
  const levelShare = async (flag) => {
    const airlines = airlinesOf((await place(waiting, `${flag} 10`)).after);
    const along = (axis) =>
      airlines.reduce((sum, { from, to }) => sum + Math.abs(from.at[axis] - to.at[axis]), 0);
    return along("x") / (along("x") + along("y"));
  };
  expect(await levelShare("--level-weight")).toBeLessThan(0.5);
  expect(await levelShare("--upright-weight")).toBeGreaterThan(0.5);
});

it("swaps gates and pins only when the flag asks for it", async () => {
  const design = withOptions((await logicBoard(2)).design, { swaps: true });
  const netsOf = ({ parts }) => [...parts.values()].map(({ padNets }) => padNets);
  expect(netsOf((await place(design, `--afresh ${HASTY}`)).after)).toEqual(netsOf(design));
  const { after } = await place(design, "--afresh --swap");
  expect(netsOf(after)).not.toEqual(netsOf(design));
  expect(differencesOf(after)).toEqual([]);
});

it.each(["kicad_pcb", "dsn"])("leaves what cannot fit unplaced in a .%s", async (end) => {
  const { status, stderr, output, after } = await place(cramped, HASTY, `out.${end}`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/U2 is not placed: .*\n.*About \d+ sq mm of room is lacking/);
  expect(lyingIn(after, 40, -100, 200, 200)).toBe("U2");
  const again = JSON.parse((await place(output, `${HASTY} --json`)).stdout);
  expect(again).toMatchObject({ placed: [], unplaced: [{ reference: "U2" }] });
  expect(again.lackingAreaMm2).toBeGreaterThan(0);
});

it("names the parts that it cannot take, or that are kept off the board", async () => {
  const bare = withChange(waiting, "R2", { footprint: undefined, placement: undefined });
  const design = placedAt(withChange(bare, "R3", { locked: true }), { J1: [-20, 5] });
  const { status, stderr, stdout } = await place(design, `--keep J1,U1 ${HASTY}`);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^Placed 2 of 4 parts/)]);
  expect(stderr).toContain("Kept, though off the board: J1.");
  expect(stderr).toContain("R2 is not placed: it has no footprint.");
  expect(stderr).toContain("R3 is not placed: it is locked.");
});

it.each([
  ["--afresh --keep J1,J7,10k", 'in.etch: No part to keep is called "J7" or "10k".'],
  ["--window 70,0,90,9 --parts R1", "the window misses the board, which lies within 0,0,60,40"],
  ["--afresh --improve", "cannot be used with"],
  ["--outline 90x90", "in.etch: the board has an outline already"],
  ["--outline 2x2", "sides from 5 to 1000 mm"],
  ["--chip-grid 0", "a pitch from 0.01 to 100 mm"],
])("refuses %s", async (flags, cause) => {
  const { status, stderr, after } = await place(scattered, flags);
  expect([status, stderr, after]).toEqual([2, expect.stringContaining(cause), undefined]);
});

describe("stops with a legal board", () => {
  const large = withOptions(generatedBoard(60), { effort: "thorough" });

  it("on Ctrl-C", async () => {
    const output = join(scratch(), "out.etch");
    const terminal = onTerminal(["place", await saved(large), "-o", output]);
    await terminal.shows(/\d+%/);
    terminal.type("\x03");
    expect(await terminal.exited).toBe(0);
    expect(terminal.output).toContain("Stopped early");
    const { design } = await openDesign(output);
    expect(errorsOf(design).filter(({ rule }) => rule !== "open")).toEqual([]);
  });

  it("on Esc in the editor", async () => {
    const terminal = onTerminal([await saved(large)]);
    await terminal.shows("in.etch");
    terminal.type("paa");
    await terminal.shows(/Autoplace .*\d+%/);
    terminal.type("\x1b");
    await terminal.shows("Stopped. Placed 60 parts");
    terminal.type("\x11n");
    expect(await terminal.exited).toBe(0);
  });
});
