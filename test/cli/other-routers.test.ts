import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { writeEtch } from "../../src/design/file/write.ts";
import { openDesign } from "../../src/formats/index.ts";
import { BOTH_ROUTED, session, twoNets, wire } from "../formats/specctra/exchange.ts";
import { board, pour, rectangle, track, withRecords } from "../support/boards.ts";
import { editing } from "../support/editor.ts";
import { etchkeyIn, scratch } from "../support/outside.ts";

function folderOf(files) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), typeof content === "string" ? content : writeEtch(content));
  }
  return { path: (name) => join(folder, name), run: (...args) => etchkeyIn(folder, ...args) };
}

describe("on the command line", () => {
  it("a design goes out as a DSN and comes back routed", () => {
    const { run } = folderOf({ "b.etch": twoNets() });
    expect(run("convert", "b.etch", "b.dsn")).toMatchObject({ status: 0, stderr: "" });
    expect(run("route", "b.dsn", "-o", "b.ses", "--threads", "1").status).toBe(0);
    expect(run("convert", "b.ses", "routed.etch").stderr).toMatch(
      /Read b.ses into b.etch. Added \d+ tracks; 0 open, no new violations./,
    );
    expect(JSON.parse(run("check", "routed.etch", "--json").stdout)).toMatchObject({
      open: 0,
      errors: 0,
    });
  });

  it("a session without its design is refused, until --design names it", () => {
    const { run, path } = folderOf({ "other.etch": twoNets(), "b.ses": session(BOTH_ROUTED) });
    const refusal = run("convert", "b.ses", "out.etch");
    expect([refusal.status, existsSync(path("out.etch"))]).toEqual([2, false]);
    expect(refusal.stderr).toContain("b.ses: a session needs its design: put b.etch or");
    expect(run("convert", "b.ses", "out.etch", "--design", "other.etch").stderr).toContain(
      "Added 3 tracks and 1 via; 0 open",
    );
  });

  it.each([
    ["its base design", "x.ses", "Board.etch", String.raw`(base_design "C:\jobs\board.dsn")`],
    ["the beginning of its name", "b.routed.ses", "b.etch", ""],
  ])("a session finds its design by %s", async (_, name, design, head) => {
    const { path } = folderOf({ [design]: twoNets(), [name]: session(BOTH_ROUTED, { head }) });
    expect((await openDesign(path(name))).sources).toEqual([path(name), path(design)]);
  });

  it("a design that the session does not fit is passed over", async () => {
    const text = session(BOTH_ROUTED, { head: "(base_design right)" });
    const { path } = folderOf({ "b.etch": board(), "right.etch": twoNets(), "b.ses": text });
    expect((await openDesign(path("b.ses"))).sources).toContain(path("right.etch"));
  });

  it("a session is not taken for its own design", async () => {
    const { path } = folderOf({ "b.dsn": session({}), "b.ses": session({}) });
    await expect(openDesign(path("b.ses"))).rejects.toThrow("b.dsn:1: this is a session");
  });
});

describe("in the editor", () => {
  const old = withRecords(
    withRecords(twoNets(), "tracks", track("A", [5, 5], [5, 2])),
    "pours",
    pour("A", rectangle(1, 1, 39, 29)),
  );

  it("Quit > DSN writes beside the design, and Quit > Session reads the answer as one step", async () => {
    const { path } = folderOf({ "b.etch": old, "b.ses": session(BOTH_ROUTED) });
    const editor = await editing(path("b.etch"));
    const before = editor.bytes();
    await editor.press("qd{ENTER}");
    expect(readFileSync(path("b.dsn"), "utf8")).toContain("(plane A");
    await editor.press("qs{ENTER}");
    expect(editor.session.message.text).toBe(
      "Added 3 tracks and 1 via, lifted 1 track; 0 open, no new violations.",
    );
    expect([editor.design.fills.size, editor.design.pours.get("1").stale]).toEqual([1, undefined]);
    await editor.press("{^Z}");
    expect(editor.bytes()).toBe(before);
  });

  it("a DSN is routed and answered with a session, which Save points to", async () => {
    const { run, path } = folderOf({ "made.etch": twoNets() });
    run("convert", "made.etch", "b.dsn");
    const editor = await editing(path("b.dsn"));
    await editor.press(`aa:save-as ${path("b.ses")}{ENTER}`);
    expect(editor.session.message.text).toContain("Save writes .etch files. Use Quit > DSN, or");
    await editor.press("qo{ENTER}");
    expect(run("check", "b.ses").stderr).toMatch(/Read b.ses into b.dsn. Added .*; 0 open/);
    await editor.press("qu{ENTER}");
    expect(editor.session.message.text).toContain("Only Quit > Session: write makes a .ses file.");
  });

  it("a session's new violations are counted, and a bad one changes nothing", async () => {
    const shorting = session({ A: wire("F.Cu", [5, 5], [5, 15]) });
    const { path } = folderOf({
      "b.etch": twoNets(),
      "b.ses": shorting,
      "bad.ses": shorting.replace("F.Cu", "Top"),
    });
    const editor = await editing(path("b.etch"));
    await editor.press(`:import-session ${path("bad.ses")}{ENTER}`);
    expect([editor.session.message.text, editor.tracks()]).toEqual([
      expect.stringContaining('bad.ses:4: the design has no layer "Top"'),
      [],
    ]);
    await editor.press(":import-session{ENTER}{ENTER}");
    expect(editor.session.message.text).toMatch(/^Added 1 track; 2 open, \d new violations?\.$/);
  });
});
