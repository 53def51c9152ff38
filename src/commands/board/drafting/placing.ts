import { testPointOf } from "../../../board/drafting/lone-pads.ts";
import { TARGET_STYLES } from "../../../design/annotations.ts";
import { remove } from "../../../design/change.ts";
import { isThrough } from "../../../design/stacks/via-name.ts";
import { viaStackOf } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import { busy, command } from "../../command.ts";
import { unlocked } from "../../groups/editing.ts";
import { Pointed } from "../../groups/pointed.ts";
import { nameArgument } from "../../sheet/arguments.ts";
import { FIGURES } from "../../sheet/tools/shape.ts";
import { MEASURES } from "./dimension-settings.ts";
import { DimensionTool } from "./dimension-tool.ts";
import { addWithReference, holeStamp, newHole, newTestPoint, testPointStamp } from "./holes.ts";
import { markerStamp, newMarker, newTarget, targetStamp } from "./marks.ts";
import { SketchTool } from "./sketch-tool.ts";
import { StampTool } from "./stamp-tool.ts";
import { newText, textStamp } from "./texts.ts";

/** As in Bartels' layout editor, this text stands for a distance that is still to be marked. */
const MEASURING_TEXT = "#";

const text = command({
  name: "place-text",
  help: "Take a text in hand; \\n starts a new line, and # alone draws a dimension",
  args: { text: nameArgument("Text") },
  unless: busy,
  run(session, values) {
    session.tool =
      values.text === MEASURING_TEXT
        ? new DimensionTool(session, "aligned")
        : new StampTool(session, textStamp, newText(session, values.text));
  },
});

const shape = command({
  name: "place-shape",
  help: "Draw lines, rectangles, circles, arcs or polygons on any layer",
  args: { shape: arg.oneOf("Shape", FIGURES) },
  unless: busy,
  run(session, values) {
    session.tool = new SketchTool(session, values.shape);
  },
});

const dimension = command({
  name: "place-dimension",
  help: "Draw dimensions: aligned, level, upright, or of a radius or diameter",
  args: { kind: arg.oneOf("Kind", MEASURES, () => "aligned") },
  unless: busy,
  run(session, { kind }) {
    session.tool = new DimensionTool(session, kind);
  },
});

const hole = command({
  name: "place-hole",
  help: "Take holes in hand, like the last or with this drill; their settings make them plated or slots",
  args: { drill: arg.optional(arg.size("Drill")) },
  unless: busy,
  run(session, { drill }) {
    const value = newHole(session, drill);
    holeStamp.settings.check(value, session);
    session.tool = new StampTool(session, holeStamp, value);
  },
});

const testPoint = command({
  name: "place-test-point",
  help: "Take test points in hand, for this net or for that of the copper that each is put on",
  args: { net: arg.optional(arg.net("Net")) },
  unless: busy,
  run(session, { net }) {
    session.tool = new StampTool(session, testPointStamp, newTestPoint(session, net));
  },
});

const via = new Pointed("vias", "via");

const viaToTestPoint = command({
  name: "via-to-test-point",
  help: "Make the via under the pointer a test point of the same size and net, bare of mask",
  unless: via.missing,
  popUp: { label: "Make test point", on: ["via"] },
  run(session) {
    const { design } = session;
    const [thing, record] = [unlocked(session, via.thing(session)), via.record(session)];
    if (!record || record.micro || !isThrough(viaStackOf(record))) {
      throw new Problem("Only a via through the whole board can become a test point.");
    }
    if (record.wrong) throw new Problem("The via is marked as wrong, so its net is in doubt.");
    const changes = [remove(design, thing), ...addWithReference(design, testPointOf(record))];
    session.commit("make test point", changes);
    session.say("The via is now a test point.");
  },
});

const target = command({
  name: "place-target",
  help: "Take alignment targets in hand, like the last or in this style",
  args: { style: arg.optional(arg.oneOf("Style", TARGET_STYLES)) },
  unless: busy,
  run(session, { style }) {
    session.tool = new StampTool(session, targetStamp, {
      ...newTarget(session),
      ...(style && { style }),
    });
  },
});

const marker = command({
  name: "place-layer-marker",
  help: "Take in hand a row of numbers, each on the copper layer that it counts",
  unless: busy,
  run(session) {
    session.tool = new StampTool(session, markerStamp, newMarker(session));
  },
});

export const placingCommands = [
  text,
  shape,
  dimension,
  hole,
  testPoint,
  viaToTestPoint,
  target,
  marker,
];
