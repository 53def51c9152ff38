import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bareLength } from "../../../src/place/bare-airlines.ts";
import { THROUGH, withPads } from "../../route/support.ts";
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
} from "../../support/autoplacing.ts";
import { at, board, pour, track, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { boardWith } from "../../support/generated-boards.ts";
import { scratch } from "../../support/outside.ts";

const ALL = "J1 R1 R2 R3 U1";
const said = ({ session }) => session.message.text;
/** A run ends at its first legal placement. */
const hasty = (design) => withOptions(design, { timeLimit: 0.001 });

it("places what waits or lies off the board, as one undo step", async () => {
  const design = hasty(placedAt(waiting, { J1: [4, 20], R1: [-20, 5] }));
  const editor = await editing(design);
  const before = editor.bytes();
  await editor.press("paa");
  expect(said(editor)).toMatch(/Placed 4 parts. Airlines are [\d.]+ mm\./);
  expect([waitingIn(editor.design), lyingIn(editor.design, 0, 0, 60, 40)]).toEqual(["", ALL]);
  expect(movedBetween(design, editor.design)).toBe("R1 R2 R3 U1");
  expect(await editor.press("apa")).toContain("No part is waiting. Re-place afresh");
  await editor.press("{ESC}{ESC}{^Z}");
  expect(editor.bytes()).toBe(before);
});

it("offers to keep the connectors, and asks before it lifts the routing", async () => {
  const design = hasty(withChange(routed, "R2", { locked: true }));
  const editor = await editing(design);
  expect(await editor.press("par")).toMatch(/Keep in place .*: J1$/m);
  expect(await editor.press("{ENTER}")).toContain("Lift 5 tracks?");
  await editor.press("n");
  expect(editor.design).toBe(design);
  await editor.press("par{ENTER}y");
  expect(said(editor)).toMatch(/Airlines were [\d.]+ mm, now [\d.]+ mm\. Lifted 5 tracks\./);
  expect(movedBetween(design, editor.design)).toMatch(/^R1 R3( U1)?$/);
  expect(editor.design.tracks.size).toBe(0);
});

it("offers a whole family by a wildcard, unless that would catch another part", async () => {
  const header = (reference) => [reference, "Port", "Header-1x2", ["A", "B"]];
  const references = ["J1", "J2", "J3", "P1", "P2", "P3"];
  const list = [...references.map(header), ["PR1", "1k", "Chip-0805", ["A", "B"]]];
  const places = Object.fromEntries(list.map(([name], index) => [name, [10 + 10 * index, 10]]));
  const editor = await editing(placedAt(boardWith(list), places));
  expect(await editor.press("par")).toContain("J*,P1,P2,P3");
  expect(await editor.press("j9{ENTER}")).toContain('No part to keep is called "j9".');
});

it("places a wildcard set, and lifts only its routing", async () => {
  const editor = await editing(hasty(routed));
  await editor.press("papvalue=10k{ENTER}y");
  expect(movedBetween(routed, editor.design)).toBe("R1 R2");
  expect(routedNets(editor.design)).toBe("OUT OUT");
});

it.each([
  ["the pointer", "j40,0{ENTER}pawj60,40{ENTER}{ENTER}"],
  ["a selection", ":select-name R1,R2{ENTER}paw"],
])("keeps the parts of a window inside it, given by %s", async (_, keys) => {
  const editor = await editing(hasty(scattered));
  await editor.press(keys);
  expect(said(editor)).toContain("Placed 2 parts");
  expect(movedBetween(scattered, editor.design)).toBe("R1 R2");
  expect(lyingIn(editor.design, 40, 0, 60, 40)).toBe("R1 R2");
});

it("brings matching parts into a window, and then those that wait into another", async () => {
  const editor = await editing(hasty(waiting));
  await editor.press(":autoplace-into R* 40,20 60,40{ENTER}");
  expect(waitingIn(editor.design)).toBe("J1 U1");
  await editor.press("j0,0{ENTER}pan{ENTER}j25,20{ENTER}{ENTER}");
  expect(lyingIn(editor.design, 40, 20, 60, 40)).toBe("R1 R2 R3");
  expect(lyingIn(editor.design, 0, 0, 25, 20)).toBe("J1 U1");
});

it("claims no shorter airlines for parts that it has sent off the board", async () => {
  const editor = await editing(hasty(scattered));
  await editor.press(":autoplace-into U1 1,1 3,3{ENTER}");
  expect(said(editor)).toMatch(/Placed 0 of 1 part\. Airlines are [\d.]+ mm\. Not placed: U1/);
});

it("says that its length leaves the pours out, unlike the status line's", async () => {
  const ground = pour("GND", [at(0, 0), at(60, 0), at(60, 40), at(0, 40)]);
  const editor = await editing(hasty(withRecords(scattered, "pours", ground)));
  await editor.press("papR1{ENTER}");
  expect(said(editor)).toMatch(/Without pours, airlines were [\d.]+ mm, now/);
});

it("explains its own menu first on F1", async () => {
  const editor = await editing(waiting);
  expect(await editor.press("pa{F1}")).toMatch(/Help.*\n.*AUTOPLACE.*\n.* a +Place the parts that/);
  expect(await editor.press("{ESC}{F1}")).toMatch(/Help.*\n.*Point, then give a verb/);
  expect(await editor.press("{ESC}gh")).toMatch(/Help.*\n.*Point, then give a verb/);
});

it("improves from where the parts are", async () => {
  const editor = await editing(scattered);
  await editor.press("pai{ENTER}");
  expect(said(editor)).toMatch(/^Moved [34] parts/);
  expect(movedBetween(scattered, editor.design)).not.toContain("J1");
  expect(bareLength(editor.design)).toBeLessThan(bareLength(scattered) / 2);
});

it("lists what found no room, at once for a user and on request for a script", async () => {
  const editor = await editing(cramped, { attended: true });
  expect(await editor.press("pal")).toContain("The placer has not run.");
  await editor.press("{ESC}{ESC}");
  expect(await editor.press("paa")).toMatch(/Placer: 1 not placed[\s\S]*waits +U2: /);
  expect(waitingIn(editor.design)).toBe("U2");

  const script = await editing(hasty(cramped));
  await script.press("paa");
  expect(said(script)).toMatch(/Placed 3 of 4 parts.* Not placed: U2. About \d+ sq mm/);
  expect(await script.press("pal")).toContain("Placer: 1 not placed");
});

it.each([
  [{ ...waiting, graphics: new Map() }, "autoplace", "the board has no outline"],
  [withChange(scattered, "U1", { locked: true }), "autoplace-parts U1", "Locked, and so not moved"],
  [scattered, "autoplace-window 28,0 32,40", "No part lies wholly in that window."],
  [scattered, "autoplace-afresh *", "all are locked or kept"],
  [waiting, "unplace R1", "wait already"],
  [waiting, "autoplace-options 1 n a n n auto 0", "Grid of chips"],
])("refuses, and changes nothing: %#", async (design, line, cause) => {
  const editor = await editing(design);
  await editor.press(`:${line}${line.includes("options") ? " auto 2 1 1 none" : ""}{ENTER}`);
  expect(editor.session.message).toMatchObject({
    isError: true,
    text: expect.stringContaining(cause),
  });
  expect(editor.design).toBe(design);
});

describe("unplacing", () => {
  it("sends parts back beside the board, and leaves the locked ones", async () => {
    const editor = await editing(withChange(routed, "R3", { locked: true }));
    const before = editor.bytes();
    expect(await editor.press("paur*{ENTER}")).toContain("Lift 3 tracks?");
    await editor.press("y");
    expect(said(editor)).toBe(
      "Back beside the board: R1, R2. Lifted 3 tracks. Left 1 locked part.",
    );
    expect([waitingIn(editor.design), routedNets(editor.design)]).toEqual(["R1 R2", "OUT OUT"]);
    expect(lyingIn(editor.design, 60, 0, 200, 200)).toBe("R1 R2");
    await editor.press("{^Z}");
    expect(editor.bytes()).toBe(before);
  });

  it("lifts a branch through its via, and leaves what other pads need and what is locked", async () => {
    const pads = withPads(board(60, 40), THROUGH, ["A", 10, 10], ["A", 50, 10], ["A", 30, 30]);
    const tracks = [
      track("A", [10, 10], [50, 10]),
      track("A", [30, 10], [30, 20]),
      track("A", [30, 20], [30, 30], { layer: "B.Cu" }),
      track("A", [30, 30], [40, 35], { locked: true }),
    ];
    const wired = withRecords(pads, "tracks", ...tracks);
    const editor = await editing(withRecords(wired, "vias", via("A", 30, 20)));
    expect(await editor.press("j30,30{ENTER}pau{ENTER}")).toContain("Lift 2 tracks and 1 via?");
    await editor.press("y");
    expect(editor.tracks()).toEqual([tracks[0], tracks[3]]);
  });
});

describe("options", () => {
  it("each say what they mean", async () => {
    const editor = await editing(board());
    expect(await editor.press("pao")).toContain("The same number gives the same board");
    expect(await editor.press("{TAB}{TAB}")).toContain("quarter (0 or 90 degrees)");
  });

  it("are saved with the design, and leave it when they are the usual ones", async () => {
    const editor = await editing(board());
    const before = editor.bytes();
    await editor.press(":autoplace-options 7 quick none small yes 1 0.1x0.2in 0.5 5 3 4 30{ENTER}");
    const file = join(scratch(), "set.etch");
    writeFileSync(file, editor.bytes());
    const again = await editing(file);
    expect(again.design.preferences.placer).toEqual({
      seed: 7,
      effort: "quick",
      turning: "none",
      flipping: "small",
      swaps: true,
      spacing: 1_000_000,
      chipGrid: at(2.54, 5.08),
      smallGrid: at(0.5, 0.5),
      ioWeight: 5,
      levelWeight: 3,
      uprightWeight: 4,
      timeLimit: 30,
    });
    const { design } = again;
    expect(await again.press("pao")).toMatch(/Seed +7[\s\S]*2.54x5.08mm[\s\S]*seconds +30/);
    await again.press("{ENTER}");
    expect(again.design).toBe(design);
    await editor.press(":autoplace-options 1 normal any none no auto auto auto 2 1 1 none{ENTER}");
    expect(editor.bytes()).toBe(before);
  });

  it("govern a run, and stop it at its time limit with every part placed", async () => {
    const editor = await editing(waiting);
    await editor.press(":autoplace-options 1 t none none no auto auto auto 2 1 1 0.0001{ENTER}paa");
    expect(said(editor)).toMatch(/^Stopped. Placed 5 parts/);
    expect([...editor.design.parts.values()].map(({ placement }) => placement.angle)).toEqual([
      0, 0, 0, 0, 0,
    ]);
  });
});
