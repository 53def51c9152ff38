import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { fillPours } from "../../../src/board/pours/fill.ts";
import { patched, patchFor } from "../../../src/commands/work/fill-patch.ts";
import { applyChanges, insert, put, remove } from "../../../src/design/change.ts";
import { writeEtch } from "../../../src/design/file/write.ts";
import { History } from "../../../src/design/history.ts";
import { openDesign } from "../../../src/formats/index.ts";
import { at, pour, rectangle, track, via, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { scratch } from "../../support/outside.ts";
import { go, netAt, pinned, refilled } from "../../support/pours.ts";
import { onTerminal } from "../../support/pty.ts";

const planes = [
  pour("GND", rectangle(1, 1, 39, 29), { stale: true, layers: ["F.Cu"] }),
  pour("GND", rectangle(1, 1, 39, 29), { stale: true }),
  pour("VCC", rectangle(25, 1, 39, 15), { stale: true, priority: 1 }),
];
const start = await refilled(withRecords(pinned(), "pours", ...planes));
const isStale = ({ design }) => [...design.pours.values()].some(({ stale }) => stale);
const fillsOf = (design) => Object.fromEntries(design.fills);
const afresh = async (design) => fillsOf(applyChanges(design, await fillPours(design, "all")));
const moveTo = (x, y) => `fJ3{ENTER}m${go(x, y)}{ENTER}`;

describe("in the editor", () => {
  const open = async (design = start) => {
    const editor = await editing(design, { refillsInBackground: true });
    onTestFinished(() => editor.headless.editor.background.close());
    return editor;
  };
  const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 5 });
  const settled = (editor) => until(() => !isStale(editor));
  const busy = (editor) => until(() => editor.session.host.refilling);
  const rested = (editor) => until(() => !editor.session.host.refilling);

  it("joins the edit's undo step, and keeps the saved mark", async () => {
    const editor = await open();
    await editor.press(`${moveTo(15, 20)}{^S}`);
    const saved = (await openDesign(editor.session.file.path)).design;
    expect(isStale({ design: saved }) || netAt(saved, 13, 20) === "-").toBe(true);
    await settled(editor);
    expect([netAt(editor.design, 13, 20), netAt(editor.design, 31, 25)]).toEqual(["-", "GND"]);
    expect(editor.session.history).toMatchObject({ depth: 1, modified: false });
    await editor.press("u");
    expect([fillsOf(editor.design), isStale(editor)]).toEqual([fillsOf(start), false]);
  });

  it("drops a refill when the design has moved on, and keeps redo", async () => {
    const editor = await open();
    await editor.press(moveTo(15, 20));
    await busy(editor);
    await editor.press(moveTo(20, 12));
    await settled(editor);
    const last = editor.bytes();
    expect(fillsOf(editor.design)).toEqual(await afresh(editor.design));
    await editor.press("u");
    await settled(editor);
    expect(fillsOf(editor.design)).toEqual(await afresh(editor.design));
    await editor.press("{^Y}");
    expect(editor.bytes()).toEqual(last);
  });

  it.each([
    ["a tool", "m"],
    ["a form", "ce"],
  ])("waits while %s is open", async (_, keys) => {
    const editor = await open();
    await editor.press(moveTo(15, 20));
    const { design } = editor;
    await busy(editor);
    await editor.press(keys);
    await rested(editor);
    expect(editor.design).toBe(design);
    await editor.press("{ESC}");
    expect(isStale(editor)).toBe(false);
  });

  it("waits while a footprint is being edited", async () => {
    const editor = await open();
    await editor.press(moveTo(15, 20));
    const { design, session } = editor;
    await busy(editor);
    await editor.press(":open-footprint J3{ENTER}");
    const item = editor.design;
    await rested(editor);
    expect([session.place, session.home.design === design]).toEqual(["footprint", true]);
    expect(editor.design).toBe(item);
  });

  it("ends its thread when the user quits", async () => {
    const terminate = vi.spyOn(Worker.prototype, "terminate");
    onTestFinished(() => terminate.mockRestore());
    const editor = await open();
    await editor.press(moveTo(15, 20));
    await busy(editor);
    await editor.press("{^Q}n");
    expect(terminate).toHaveBeenCalledOnce();
  });

  it("can be switched off, which is saved", async () => {
    const editor = await open();
    await editor.press(`cb${moveTo(15, 20)}{^S}`);
    await sleep(300);
    expect([isStale(editor), editor.session.host.refilling]).toEqual([true, false]);
    expect((await openDesign(editor.session.file.path)).design.preferences.manualFill).toBe(true);
    await editor.press("cb");
    await settled(editor);
  });

  it("says why it fails, and leaves the mark", async () => {
    const fine = { minWidth: 1000, hatch: { width: 1000, gap: 1000, angle: 0 }, stale: true };
    const editor = await open(
      withRecords(pinned(), "pours", pour("GND", rectangle(1, 1, 39, 29), fine)),
    );
    await editor.press("{LEFT}");
    await until(() => editor.session.message?.isError);
    expect(editor.session.message.text).toContain("too fine");
    expect(isStale(editor)).toBe(true);
  });
});

it("runs on a terminal, and does not keep the program from ending", async () => {
  const slow = { hatch: { width: 100_000, gap: 100_000, angle: 30 }, minWidth: 100_000 };
  const path = join(scratch(), "stale.etch");
  writeFileSync(path, writeEtch(withRecords(pinned(), "pours", { ...planes[0], ...slow })));
  const terminal = onTerminal([path]);
  await terminal.shows("filling");
  terminal.type("\x11");
  expect(await terminal.exited).toBe(0);
});

it("leaves no copper out of date without a stale mark, whatever is edited", async () => {
  const spot = fc.tuple(fc.integer({ min: 0, max: 8 }), fc.integer({ min: 0, max: 6 }));
  const step = fc.tuple(fc.nat(3), fc.constantFrom("GND", "A"), fc.boolean(), spot, spot);
  const walls = [track("A", [20, 0], [20, 30], { layer: "B.Cu" }), track("A", [0, 15], [40, 15])];
  const walled = withRecords(start, "tracks", ...walls);
  const first = applyChanges(walled, await fillPours(walled, "all"));
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 4, maxLength: 6 }),
    async (steps) => {
      const { session } = await editing(first);
      for (const [kind, net, isBack, ...spots] of steps) {
        const { design } = session;
        const [from, to] = spots.map((place) => place.map((each) => each * 5));
        const laid = track(net, from, to, { layer: isBack ? "B.Cu" : "F.Cu" });
        const oldest = [...design.tracks.keys()].slice(0, 1);
        const lifted = oldest.map((id) => remove(design, { table: "tracks", id }));
        const vias = insert(design, "vias", [via(net, ...from)]);
        session.commit("edit", [insert(design, "tracks", [laid]), vias, vias, lifted][kind]);
        session.history.absorb(await fillPours(session.design, "stale"));
        expect(fillsOf(session.design)).toEqual(await afresh(session.design));
      }
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 10 });
});

it("refills a pour whose island is joined or cut off on another layer", async () => {
  const wall = track("A", [20, 0], [20, 30], { layer: "B.Cu" });
  const stitched = withRecords(withRecords(pinned(), "tracks", wall), "vias", via("GND", 25, 15));
  const editor = await editing(await refilled(withRecords(stitched, "pours", planes[1])));
  const { session, design } = editor;
  expect(netAt(design, 25, 20, "B.Cu")).toBe("-");
  session.commit("join", insert(design, "tracks", [track("GND", [9, 5], [25, 15])]));
  expect(netAt(await refilled(editor.design), 25, 20, "B.Cu")).toBe("GND");
});

it("redoes each step as it was left, whatever was absorbed in between", () => {
  const action = fc.tuple(fc.constantFrom("edit", "absorb", "undo", "redo"), fc.nat(2), fc.nat(9));
  const property = fc.property(fc.array(action, { maxLength: 30, size: "max" }), (actions) => {
    const history = new History(pinned());
    const states = [history.design];
    for (const [kind, id, x] of actions) {
      const changes = [put(history.design, "vias", String(id), via("A", x, 0))];
      if (kind === "edit") history.commit("edit", changes);
      else history[kind](changes);
      if (kind === "edit") states.length = history.depth;
      if (kind === "edit" || kind === "absorb") states[history.depth] = history.design;
      expect(history.design.vias).toEqual(states[history.depth].vias);
      expect(history.canRedo).toBe(history.depth < states.length - 1);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});

it("patches any fill into any other, and shares what they have in common", () => {
  const point = fc.tuple(fc.nat(3), fc.nat(3)).map(([x, y]) => at(x, y));
  const piece = fc.record(
    { layer: fc.constantFrom("F.Cu", "B.Cu"), outline: fc.array(point), island: fc.constant(true) },
    { requiredKeys: ["layer", "outline"] },
  );
  const fill = fc.record({ pieces: fc.array(piece, { maxLength: 3 }) });
  const property = fc.property(fill, fill, (old, next) => {
    expect(patched(old, structuredClone(patchFor(old, next)))).toEqual(next);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
  const old = start.fills.get("1");
  expect(patched(old, patchFor(old, structuredClone(old)))).toBe(old);
});
