import { expect, it } from "vitest";
import { tally } from "../../src/design/finding.ts";
import { bench, grid } from "../live/bench.ts";

const CHECK = ":check{ENTER}";

async function onSheet() {
  const desk = await bench();
  desk.session.side = "sheet";
  return desk;
}

/** A hanging wire on the page, and a lone label inside a block. */
async function faulty() {
  const desk = await onSheet();
  const sheet = desk.sheet("inner");
  const block = desk.block("A", sheet);
  desk.add("items", { kind: "wire", sheet: "1", start: grid(5, 5), end: grid(9, 5) });
  const label = { kind: "label", scope: "local", angle: 0 };
  desk.add("items", { ...label, sheet: "1", text: "X", at: grid(5, 5) });
  desk.add("items", { ...label, sheet, text: "LOST", at: grid(60, 40) });
  return { desk, session: desk.session, inner: `1/${block}` };
}

it("says that an empty sheet is in order", async () => {
  expect(await (await onSheet()).press(CHECK)).toContain("Checked: 0 errors, 0 warnings.");
});

it("lists the findings, and jumps across sheets at a scale that can be read", async () => {
  const { desk, session, inner } = await faulty();
  const screen = await desk.press(CHECK);
  expect(screen).toContain("0 errors, 2 warnings");
  expect(screen).toContain("hanging wire end (sheet Main, zone A1)");
  expect(session.view.pointer).toEqual(grid(9, 5));
  await desk.press("{DOWN}{ENTER}");
  expect([session.instance.path, session.view.pointer]).toEqual([inner, grid(60, 40)]);
  expect(session.view.scale).toBeCloseTo(session.desk.view.readingScale);
  expect(session.view.center.y).toBeGreaterThan(grid(60, 40).y);
  await desk.press(":next-finding{ENTER}");
  expect([session.instance.path, session.view.pointer]).toEqual(["1", grid(9, 5)]);
  await desk.press(":next-finding -1{ENTER}");
  expect(session.instance.path).toBe(inner);
});

it("checks both sides from the board, and goes to the side of each finding", async () => {
  const { desk, session } = await faulty();
  desk.outline();
  desk.track("A", [-5, 5], [5, 5]);
  session.side = "board";
  expect(await desk.press(CHECK)).toContain("0 open, 1 error, 4 warnings");
  expect(session.side).toBe("board");
  await desk.press("{DOWN}");
  expect(session.side).toBe("sheet");
  await desk.press("{UP}");
  expect(session.side).toBe("board");
});

it("waives with Space, keeps the result current, and lists the waived last", async () => {
  const { desk, session } = await faulty();
  await desk.press(":severity hanging-wire error{ENTER}");
  expect(await desk.press(CHECK)).toContain("errors 1");
  expect(await desk.press(" ")).toMatch(/errors 0[\s\S]*waived +hanging wire end/);
  expect(await desk.press(" ")).toContain("errors 1");
  const screen = await desk.press(` {ESC}${CHECK}`);
  expect(screen).toMatch(/1 warning, 1 waived[\s\S]*LOST[\s\S]*waived +hanging/);
  await desk.press("{ESC}:undo{ENTER}");
  expect(session.design.waivers.size).toBe(0);
});

it("waives at the pointer with a reason, and removes the waiver from its list", async () => {
  const { desk, session } = await faulty();
  expect(await desk.press(":waive{ENTER}")).toContain("No finding that can be waived");
  expect(await desk.press(`${CHECK}{ENTER}:waive test point{ENTER}`)).toContain("Waived 1 finding");
  expect([...session.design.waivers.values()]).toEqual([{ reason: "test point" }]);
  expect(tally(session.checked.findings).warnings).toBe(1);
  expect(await desk.press(":waivers{ENTER}")).toMatch(/test point +hanging wire end/);
  await desk.press("{ENTER}");
  expect(session.design.waivers.size).toBe(0);
  expect(session.checked.design).toBe(session.design);
  expect(tally(session.checked.findings).warnings).toBe(2);
});

it("ignores a rule and brings it back, and knows which rules there are", async () => {
  const { desk } = await faulty();
  const before = desk.editor.bytes();
  const screen = await desk.press(`:severity lone-label ignore{ENTER}${CHECK}`);
  expect(screen).toContain("0 errors, 1 warning");
  await desk.press("{ESC}:severity lone-label usual{ENTER}");
  expect(desk.editor.bytes()).toEqual(before);
  expect(await desk.press(":severity tidy error{ENTER}")).toContain('No rule is called "tidy"');
});

it("leaves autorouting to the board", async () => {
  expect(await (await onSheet()).press(":autoroute{ENTER}")).toContain("That works on the board");
});
