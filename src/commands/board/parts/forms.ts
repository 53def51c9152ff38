import { samePoint } from "../../../geometry/point.ts";
import { normalAngle } from "../../../geometry/units.ts";
import { checkReference } from "../../../live/references.ts";
import * as arg from "../../arguments.ts";
import { command } from "../../command.ts";

import { type FormFinder, Pointed } from "../../groups/pointed.ts";

const part = new Pointed("parts", "part");

export const editPart = command({
  name: "edit-part",
  help: "Set the reference, value and position of the part under the pointer",
  unless: part.missing,
  args: {
    reference: arg.text("Reference", (session) => part.record(session)?.reference),
    value: arg.text("Value", (session) => part.record(session)?.value),
    x: arg.coordinate("X", (session) => part.record(session)?.placement?.at.x),
    y: arg.coordinate("Y", (session) => part.record(session)?.placement?.at.y),
    angle: arg.number("Angle", (session) => part.record(session)?.placement?.angle),
    side: arg.oneOf("Side", ["front", "back"], (session) => part.record(session)?.placement?.side),
  },
  run(session, { reference, value, x, y, angle, side }) {
    const before = part.record(session)?.placement;
    const turned = angle === before?.angle ? angle : normalAngle(angle);
    const waiting = before && samePoint(before.at, { x, y }) ? before.waiting : undefined;
    const id = part.thing(session)?.id ?? "";
    if (reference !== part.record(session)?.reference)
      checkReference(session.design, id, reference);
    part.update(session, {
      reference,
      value,
      placement: { ...before, at: { x, y }, angle: turned, side, waiting },
    });
  },
});

export const partsForm: FormFinder = ({ table }) => (table === "parts" ? editPart : undefined);
