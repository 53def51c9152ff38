import { describe, expect, test } from "vitest";
import { RULE_PRESETS } from "../../../src/board/presets.ts";
import { routingSizes } from "../../../src/board/rules.ts";
import { readEtch } from "../../../src/design/file/read.ts";
import { mm } from "../../../src/geometry/units.ts";
import { errorsOf, pour, rectangle, track, withRecords } from "../../support/boards.ts";
import { editing } from "../../support/editor.ts";
import { after, area, ruledBoard, withCustom } from "./support.ts";

describe("by keys", () => {
  test("the limits take a change beside a zero that was there before", async () => {
    const editor = await editing(ruledBoard());
    await editor.press("srf{TAB}0.2{ENTER}");
    expect(editor.design.rules).toMatchObject({ minClearance: 0, minTrackWidth: mm(0.2) });
  });

  test.each([
    ["srf{TAB}0{ENTER}", /Track width must be more than zero/],
    ["srf{TAB}{TAB}{TAB}0.6{ENTER}", /drill must be narrower than the pad/],
    ["srce{TAB}{TAB}{TAB}0.9{F10}", /drill must be narrower than the pad/],
    ["srce0{ENTER}", /Clearance must be more than zero/],
    ["srcnP{TAB}{TAB}{TAB}0.4/0.6{ENTER}", /drill|hole/],
    ["srk{TAB}0.3{ENTER}{LEFT}0.4{F10}", /must be the same/],
    ["srld{ENTER}d{F10}", /One layer must stay enabled/],
  ])("%s is refused in the form", async (keys, reason) => {
    const design = ruledBoard();
    const editor = await editing(design);
    const screen = await editor.press(keys);
    expect(screen).toMatch(reason);
    expect(screen).toMatch(/Accept all/);
    expect(editor.design).toBe(design);
  });

  test("a new class is given to nets by wildcard", async () => {
    const editor = await editing(ruledBoard());
    await editor.press("srcnPower{TAB}0.3{TAB}0.8{ENTER}srcaa,?v{TAB}power{ENTER}");
    const widths = ["A", "B", "HV"].map((net) => routingSizes(editor.design, net).trackWidth);
    expect(widths).toEqual([0.8, 0.25, 0.8].map(mm));
  });

  test("the table of nets sets all marked rows in one undo step", async () => {
    const editor = await editing(ruledBoard());
    const before = editor.bytes();
    await editor.press("srn{^A}{TAB}0.33{F10}");
    expect([...editor.design.nets.values()].map((net) => net.clearance)).toEqual(
      Array(3).fill(mm(0.33)),
    );
    await editor.press("{^Z}");
    expect(editor.bytes()).toEqual(before);
  });

  test("the net under the pointer has a form, and its rules an explanation", async () => {
    const editor = await after(["fab-limits ring=0.15"]);
    await editor.press("jJ1.2{ENTER}srh{TAB}0.4{ENTER}");
    const screen = await editor.press("srw");
    expect(screen).toMatch(/Least ring 0.15 mm, by the fab's limits/);
    expect(screen).toMatch(/To pad J1.3.*\n.*clearance 0.6 mm, by class High/);
    expect(screen).toMatch(/To pad J1.1.*\n.*clearance 0.4 mm, by net B/);
  });
});

describe("by script", () => {
  test("every kind of rule survives saving", async () => {
    const editor = await after([
      "layer-stack layers=4 thickness=1 finish=Immersion silver",
      "layer-rules In* use=plane",
      "layer-rules F.Cu name=Top autoroute=v least-width=0.2",
      "mask-and-paste mask=0.05 paste=-0.02 paste-ratio=-10% back-vias=open",
      "net-rules A priority=7 push=no autoroute=no via=1 drill=0.5",
      "area-rules Mid clearance=0.15",
      "class-clearances High High=1",
      "kind-clearances pour via=0.3",
    ]);
    const { setup, rules, nets } = editor.design;
    expect(setup).toMatchObject({
      finish: "Immersion silver",
      layerNames: { "F.Cu": "Top" },
      layerUses: {
        "F.Cu": { direction: "vertical" },
        "In2.Cu": { plane: true, noAutoroute: true },
      },
      pasteRatio: -0.1,
      tenting: { front: true, back: false },
    });
    expect(Object.keys(rules.special).sort()).toEqual([
      "areas",
      "classPairs",
      "kindPairs",
      "layers",
    ]);
    const saved = readEtch(editor.bytes(), "saved.etch");
    expect([saved.setup, saved.rules, saved.nets]).toEqual([setup, rules, nets]);
  });

  test("a board whose special rules are cleared is an ordinary one again", async () => {
    const lines = ["area-rules Mid clearance=", "layer-rules * width=", "kind-clearances pad via="];
    const { design } = await after([
      ...lines.map((line) => `${line}0.3`),
      ...lines.map((line) => `${line}-`),
    ]);
    expect(design.rules).toEqual(ruledBoard().rules);
  });

  test("a class takes its nets and pairs along when renamed, and frees them when deleted", async () => {
    const editor = await after([
      "class-clearances High Default=1",
      "net-classes High rename=Mains",
    ]);
    expect(editor.design.nets.get("HV").netClass).toBe("Mains");
    expect(editor.design.rules.special.classPairs).toMatchObject([{ a: "Default", b: "Mains" }]);
    await editor.press(":net-class-delete Mains{ENTER}y");
    expect(editor.design.nets.get("HV")).toEqual({});
    expect(editor.design.rules.special).toBeUndefined();
  });

  test("a net follows an edit of a via type that it names", async () => {
    const editor = await after(["via-stack-add 1/0.5 Big", "net-rules A vias=Big"]);
    await editor.press(":via-stack-edit Big 1.2/0.6{ENTER}y");
    expect(editor.design.nets.get("A").viaTypes).toEqual(["1.2/0.6mm"]);
  });

  test.each([
    ["layer-stack layers=2", /copper on In1.Cu/],
    ["layer-stack layers=5", /even number/],
    ["layer-rules In1.Cu use=disabled", /holds tracks or pours/],
    ["layer-rules F.Cu name=B.Cu", /already means B.Cu/],
    ["net-rules A drill=0.9", /drill must be narrower/],
    ["net-rules A width=0.2 least-width=0.3", /under the least width/],
    ["net-rules A priority=101", /from 0 to 100/],
    ["net-rules A colour=red", /not a setting/],
    ["net-rules Q* width=1", /No net is called "Q\*"/],
    ["net-class-add high 0.2 0.2 0.8/0.4", /class High already/],
    ["net-classes High rename=Mains", /"isolation" names High/],
    ["net-class-delete Default", /always stays/],
  ])("%s is refused", async (line, reason) => {
    const start = withRecords(
      ruledBoard(),
      "tracks",
      track("A", [2, 2], [4, 2], { layer: "In1.Cu" }),
    );
    const custom = [
      { name: "isolation", condition: "A.NetClass == 'High'", clearance: { min: 1 } },
    ];
    const design = withCustom({ ...start, setup: { ...start.setup, copperLayers: 4 } }, custom);
    const editor = await editing(design);
    await editor.press(`:${line}{ENTER}`);
    expect(editor.session.message).toMatchObject({
      isError: true,
      text: expect.stringMatching(reason),
    });
    expect(editor.design).toBe(design);
  });

  test("an area gets no rules under a name that a condition cannot hold", async () => {
    const editor = await editing(withRecords(ruledBoard(), "keepOuts", area("A", [1, 1, 3, 3])));
    expect(await editor.press(":area-rules A clearance=1{ENTER}")).toMatch(/cannot be called A/);
    await editor.press(":area-rules Mid clearance=1{ENTER}:jump 15,15{ENTER}");
    expect(await editor.press(":set-keep-out name B{ENTER}")).toMatch(/cannot be called B/);
  });

  test("a layer that goes takes its settings along", async () => {
    const { design } = await after([
      "layer-stack layers=4",
      "layer-rules In1.Cu name=Ground use=plane clearance=0.3",
      "layer-stack layers=2",
    ]);
    expect([design.setup, design.rules]).toEqual([ruledBoard().setup, ruledBoard().rules]);
  });

  test.each(Object.keys(RULE_PRESETS))("the preset %s keeps its own limits", async (name) => {
    const { design } = await after(["rule-preset flex", `rule-preset ${name}`]);
    expect(routingSizes(design, "A")).toEqual(RULE_PRESETS[name].sizes);
    expect(design.setup.thickness).toBe(mm(name === "flex" ? 0.15 : 1.6));
    expect(design.netClasses.get("High").clearance).toBe(mm(0.6));
  });

  test.each([
    "net-rules A clearance=0.7",
    "layer-rules B.Cu clearance=0.7",
    "kind-clearances pour pad=0.7",
    "class-clearances High Default=0.8",
    "fab-limits edge=1",
  ])("pours give way to %s", async (line) => {
    const poured = withRecords(ruledBoard(), "pours", pour("B", rectangle(0, 0, 40, 30)));
    const editor = await after(["fill"], poured);
    const { fills } = editor.design;
    await editor.press(`:${line}{ENTER}:check{ENTER}{ESC}`);
    expect(editor.design.fills).not.toEqual(fills);
    expect(errorsOf(editor.design).filter(({ rule }) => rule !== "open")).toEqual([]);
  });
});
