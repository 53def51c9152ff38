import { samePoint } from "../../../geometry/point.ts";
import { normalAngle } from "../../../geometry/units.ts";
import { checkReference } from "../../../live/references.ts";
import * as arg from "../../arguments.ts";
import { command } from "../../command.ts";
import { type FormFinder, Pointed } from "../../groups/pointed.ts";

export const pointedPart = new Pointed("parts", "part");

export const editPart = command({
  name: "edit-part",
  help: "Set the reference, value and position of the part under the pointer",
  unless: pointedPart.missing,
  args: {
    reference: arg.text("Reference", (session) => pointedPart.record(session)?.reference),
    value: arg.text("Value", (session) => pointedPart.record(session)?.value),
    x: arg.position("X", "x", (session) => pointedPart.record(session)?.placement?.at.x),
    y: arg.position("Y", "y", (session) => pointedPart.record(session)?.placement?.at.y),
    angle: arg.number("Angle", (session) => pointedPart.record(session)?.placement?.angle),
    side: arg.oneOf(
      "Side",
      ["front", "back"],
      (session) => pointedPart.record(session)?.placement?.side,
    ),
  },
  run(session, { reference, value, x, y, angle, side }) {
    const before = pointedPart.record(session)?.placement;
    const turned = angle === before?.angle ? angle : normalAngle(angle);
    const waiting = before && samePoint(before.at, { x, y }) ? before.waiting : undefined;
    const id = pointedPart.thing(session)?.id ?? "";
    if (reference !== pointedPart.record(session)?.reference)
      checkReference(session.design, id, reference);
    pointedPart.update(session, {
      reference,
      value,
      placement: { ...before, at: { x, y }, angle: turned, side, waiting },
    });
  },
});

export const partsForm: FormFinder = ({ table }) => (table === "parts" ? editPart : undefined);
