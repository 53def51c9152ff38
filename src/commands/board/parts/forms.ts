import { put } from "../../../design/change.ts";
import { valueKey } from "../../../design/stacks.ts";
import { samePoint } from "../../../geometry/point.ts";
import { normalAngle } from "../../../geometry/units.ts";
import { checkReference } from "../../../live/references.ts";
import * as arg from "../../arguments.ts";
import { command } from "../../command.ts";
import { unlocked } from "../../groups/editing.ts";
import { type FormFinder, Pointed } from "../../groups/pointed.ts";
import { commitOutcome, outcomeOf } from "../blocks/settling.ts";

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
    const { design } = session;
    const part = pointedPart.record(session);
    const { id } = unlocked(session, pointedPart.thing(session));
    if (!part) return;
    const before = part.placement;
    const turned = angle === before?.angle ? angle : normalAngle(angle);
    const waiting = before && samePoint(before.at, { x, y }) ? before.waiting : undefined;
    if (reference !== part.reference) checkReference(design, id, reference);
    const placement = { ...before, at: { x, y }, angle: turned, side, waiting };
    if (valueKey(placement) === valueKey(before ?? {})) {
      pointedPart.update(session, { reference, value });
      return;
    }
    const changes = [put(design, "parts", id, { ...part, reference, value, placement })];
    const now = reference === part.reference ? "" : `, which is now ${reference}`;
    const report = `Changed ${part.reference}${now}.`;
    const outcome = outcomeOf(session, { changes, bodies: [] });
    commitOutcome(session, `edit ${part.reference}`, outcome, report);
  },
});

export const partsForm: FormFinder = ({ table }) => (table === "parts" ? editPart : undefined);
