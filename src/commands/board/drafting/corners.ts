import { putAnnotation } from "../../../board/drafting/annotations.ts";
import {
  addCorner,
  deleteCorner,
  type Handle,
  handlesOf,
  moveCorner,
  nearestOf,
} from "../../../board/drafting/corners.ts";
import { crossbarOf, kneeOf, withBarAt } from "../../../board/drafting/dimension.ts";
import { type Easing, easeCorners } from "../../../board/drafting/easing.ts";
import { checkForm } from "../../../board/drafting/figures.ts";
import type { Dimension } from "../../../design/annotations.ts";
import type { Graphic } from "../../../design/artwork.ts";
import { applyChanges, type Change } from "../../../design/change.ts";
import type { Id } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { between, type Point, round, samePoint } from "../../../geometry/point.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { anyOf, busy, type Command, type Condition, command } from "../../command.ts";
import { count } from "../../describe.ts";
import { unlocked } from "../../groups/editing.ts";
import { Pointed } from "../../groups/pointed.ts";
import type { Session } from "../../session.ts";
import type { Thing } from "../../thing.ts";
import { CornerTool, type Reshaping } from "./corner-tool.ts";
import { dimensionSettings } from "./dimension-settings.ts";
import { Memory } from "./subject.ts";

const figure = new Pointed("graphics", "line or figure");

function handleHere(session: Session): Handle {
  const { id } = unlocked(session, figure.thing(session));
  const graphic = figure.record(session);
  const at = graphic && nearestOf(handlesOf(graphic.form), session.view.pointer);
  if (!graphic || !at) throw new Problem("This figure has no corners.");
  return { id, graphic, at };
}

function checkFigures(changes: readonly Change[]): void {
  // Only a figure's last state counts, since a new corner starts in the middle of an edge.
  const forms = new Map<Id, Graphic["form"] | undefined>();
  for (const change of changes) {
    if (!("table" in change) || change.table !== "graphics") continue;
    if (change.before?.locked) throw new Problem("A line that meets this corner is locked.");
    forms.set(change.id, change.after?.form);
  }
  for (const form of forms.values()) if (form) checkForm(form);
}

function commitChecked(session: Session, label: string, changes: readonly Change[]): void {
  checkFigures(changes);
  session.commit(label, changes);
}

function dimensionOf({ design }: Session, { table, id }: Thing): Dimension | undefined {
  const annotation = table === "annotations" ? design.annotations.get(id) : undefined;
  return annotation?.kind === "dimension" ? annotation : undefined;
}

function reshapable(session: Session): Thing | undefined {
  return session.things.find((thing) => thing.table === "graphics" || dimensionOf(session, thing));
}

/** Takes the nearest of a dimension's two ends and its bar. */
function reshapeDimension(session: Session, id: Id, dimension: Dimension): Reshaping {
  const { design, view } = session;
  const { measure, start, end } = dimension;
  const [left, right] = measure === "length" ? crossbarOf(dimension) : [];
  const onBar = left && right ? [left, right, round(between(left, right))] : [kneeOf(dimension)];
  const from = nearestOf([start, end, ...onBar], view.pointer) ?? start;
  const moved = (to: Point): Dimension => {
    if (from !== start && from !== end) return withBarAt(dimension, to);
    return { ...dimension, [from === start ? "start" : "end"]: to, figureAt: undefined };
  };
  return {
    label: "reshape dimension",
    from,
    changes: (to) => (samePoint(from, to) ? [] : putAnnotation(design, id, moved(to))),
    check: () => dimensionSettings(dimension).check(moved(view.pointer), session),
  };
}

function reshapeFigure(session: Session): Reshaping {
  const handle = handleHere(session);
  return {
    label: "move corner",
    from: handle.at,
    changes: (to) => (samePoint(handle.at, to) ? [] : moveCorner(session.design, handle, to)),
    check: checkFigures,
  };
}

const nothingToReshape: Condition = (session) =>
  reshapable(session) ? undefined : "There is no line, figure or dimension under the pointer.";

const move = command({
  name: "move-corner",
  help: "Take in hand the nearest corner of the figure under the pointer, or an end or the bar of a dimension",
  unless: anyOf(busy, nothingToReshape),
  popUp: { label: "Move corner", on: ["drawing"] },
  run(session) {
    const thing = unlocked(session, reshapable(session));
    const dimension = dimensionOf(session, thing);
    const reshaping = dimension
      ? reshapeDimension(session, thing.id, dimension)
      : reshapeFigure(session);
    session.tool = new CornerTool(session, reshaping);
  },
});

const add = command({
  name: "add-corner",
  help: "Break the edge under the pointer, and take the new corner in hand",
  unless: figure.missing,
  popUp: { label: "Add corner", on: ["drawing"] },
  run(session) {
    const { id, graphic } = handleHere(session);
    const { changes, at } = addCorner(session.design, { id, graphic }, session.view.pointer);
    const broken = applyChanges(session.design, changes);
    const handle = { id, graphic: broken.graphics.get(id) ?? graphic, at };
    session.tool = new CornerTool(session, {
      label: "add corner",
      from: at,
      changes: (to) => [...changes, ...moveCorner(broken, handle, to)],
      check: checkFigures,
    });
  },
});

const erase = command({
  name: "delete-corner",
  help: "Take out the nearest corner of the figure under the pointer, and join its neighbours",
  unless: figure.missing,
  run(session) {
    commitChecked(session, "delete corner", deleteCorner(session.design, handleHere(session)));
    session.say("Deleted the corner.");
  },
});

function easingCommands(kind: Easing["kind"], label: string, done: string): Command[] {
  const sizes = new Memory<Length>();
  return [false, true].map((all) =>
    command({
      name: `${kind}-corner${all ? "s" : ""}`,
      help: `${kind === "round" ? "Round" : "Chamfer"} ${all ? "every corner" : "the nearest corner"} of the outline or figure under the pointer`,
      unless: figure.missing,
      args: { size: arg.size(label, (session) => sizes.recall(session) ?? mm(1)) },
      run(session, { size }) {
        const { changes, corners } = easeCorners(
          session.design,
          handleHere(session),
          { kind, size },
          all,
        );
        if (corners === 0) throw new Problem("No two straight edges make a corner here.");
        commitChecked(session, `${kind} ${count(corners, "corner")}`, changes);
        sizes.keep(session, size);
        session.say(`${done} ${count(corners, "corner")}.`);
      },
    }),
  );
}

export const cornerCommands = [
  move,
  add,
  erase,
  ...easingCommands("round", "Radius", "Rounded"),
  ...easingCommands("chamfer", "Taken from each edge", "Chamfered"),
];
