import { describe, expect, it } from "vitest";
import { waitingParts } from "../../../src/board/waiting.ts";
import { mm } from "../../../src/geometry/units.ts";
import { bestSite } from "../../../src/place/best-site.ts";
import { telesisMatrix, withPackage, withWaiting } from "../../place/telesis-matrix.ts";
import { at, board, errorsOf } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";

/** J1 is placed. U2 has most in common with it, U1 with U2, and R1 comes last. */
function chain(bare = board(60, 40)) {
  const parts = [
    ["J1", [5, 15], ["a", "b", "c", "d"]],
    ["R1", [70, 5], ["g", "h"]],
    ["U1", [80, 5], ["d", "e", "f", "g", "", ""]],
    ["U2", [90, 5], ["a", "b", "c", "e", "f", "h"]],
  ];
  const design = parts.reduce((so, part) => withPackage(so, ...part), bare);
  return withWaiting(design, (reference) => reference !== "J1");
}

const waiting = ({ design }) => waitingParts(design).map(({ part }) => part.reference);
const U2 = "4";

describe("guided placement", () => {
  it("offers Telesis's example as U15, U09, U01", async () => {
    const editor = await editing(telesisMatrix());
    expect(await editor.press(":place-guided{ENTER}")).toMatch(/Place U15 part +16 more/);
    expect(await editor.press(":accept{ENTER}")).toMatch(/Place U09 part +15 more/);
    expect(await editor.press(":accept{ENTER}")).toMatch(/Place U01 part +14 more/);
  });

  it("places a board at one Enter a part, each an undo step", async () => {
    const editor = await editing(chain());
    const site = bestSite(editor.design, U2);
    const screen = await editor.press("pg");
    expect(screen).toMatch(/Place U2 part +2 more +best site/);
    expect(screen).toContain("In hand: U2 part, U2.");
    expect(await editor.press("{ENTER}")).toContain("Placed U2. In hand: U1");
    expect(editor.part("U2").placement).toEqual(site);
    expect(await editor.press("{ENTER}{ENTER}")).toContain("Placed R1. Every part is placed.");
    expect(editor.session.tool).toBeUndefined();
    expect(errorsOf(editor.design).filter(({ rule }) => rule !== "open")).toEqual([]);
    expect(await editor.press("pg")).toContain("No part is waiting.");
    await editor.press("u");
    expect(waiting(editor)).toEqual(["R1"]);
  });

  it("keeps the frame at the site while the part is turned, flipped and moved, and goes back", async () => {
    const editor = await editing(chain(), { graphics: "ascii" });
    const site = bestSite(editor.design, U2);
    await editor.press("pg");
    const [frame] = editor.session.tool.preview().ghosts;
    const xs = frame.shapes.map(({ start }) => start.x);
    expect(Math.min(...xs)).toBeLessThan(site.at.x);
    expect(Math.max(...xs)).toBeGreaterThan(site.at.x);
    expect(await editor.press("<yj50,30{ENTER}")).not.toContain("best site");
    expect(editor.session.tool.preview().ghosts[0]).toEqual(frame);
    await editor.press("b{ENTER}");
    expect(editor.part("U2").placement).toEqual(site);
    await editor.press("yj50,30{ENTER}{ENTER}");
    expect(editor.part("U1").placement.side).toBe("back");
    expect(editor.part("U1").placement.at.x).toBeGreaterThan(mm(45));
  });

  it("skips, and steps back over what was skipped and placed", async () => {
    const editor = await editing(chain());
    expect(await editor.press("pg{RUBOUT}")).toContain("There is no part to go back to.");
    expect(await editor.press("n")).toContain("Skipped U2. In hand: U1");
    expect(await editor.press("{ENTER}{RUBOUT}")).toMatch(/Place U1 part +1 more/);
    expect(waiting(editor)).toHaveLength(3);
    expect(await editor.press("{^Z}")).toMatch(/Place U2 part +2 more/);
    expect(await editor.press("n{ENTER}{ENTER}")).toContain("1 part still waits.");
    expect(waiting(editor)).toEqual(["U2"]);
  });

  it("keeps to the parts that match, and leaves the one in hand waiting after Esc", async () => {
    const editor = await editing(chain());
    expect(await editor.press(":place-guided J*{ENTER}")).toContain("placed already, or locked");
    expect(await editor.press(":place-guided U*{ENTER}")).toMatch(/Place U2 part +1 more/);
    expect(await editor.press("wR*{ENTER}")).toMatch(/Place R1 part +0 more/);
    await editor.press("{ESC}");
    expect(editor.session.history.depth).toBe(0);
    expect(await editor.press(":lock-parts U2 yes{ENTER}pg")).toMatch(/Place U1 part +1 more/);
  });

  it.each([
    ["no free place is large enough", board(3, 3)],
    ["the board has no outline", { ...board(), graphics: new Map() }],
  ])("still hands over a part when %s", async (reason, bare) => {
    const editor = await editing(chain(bare), { columns: 120 });
    expect(await editor.press("pg")).toContain(`It has no site: ${reason}`);
    expect(await editor.press("b")).toContain(`U2 has no site: ${reason}`);
    await editor.press("j20,20{ENTER}{ENTER}");
    expect(waiting(editor)).toEqual(["R1", "U1"]);
  });
});

it("takes a part that is being moved to its best site", async () => {
  const near = withPackage(board(60, 40), "J1", [5, 15], ["a", "b"]);
  const editor = await editing(withPackage(near, "R1", [50, 30, 90, "back"], ["a", "b"]));
  const site = bestSite(editor.design, "2");
  expect(site.at).not.toEqual(at(50, 30));
  await editor.press(":move R1{ENTER}b{ENTER}");
  expect(editor.part("R1").placement).toEqual(site);
});
