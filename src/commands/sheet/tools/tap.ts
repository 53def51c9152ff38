import { Problem } from "../../../files/problem.ts";
import { distance, type Point, samePoint } from "../../../geometry/point.ts";
import type { Draft } from "../../../schematic/edit/draft.ts";
import { labelPin, outletAt } from "../../../schematic/edit/pin-names.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { newDraft, previewOf } from "../drafts.ts";
import { commitWiring, nodeThrough } from "../wiring.ts";
import { nextName } from "./place.ts";

const NOT_ON_PIN = "Point at the tip of a pin. Tab goes to the next.";

/** Names pin after pin, each with a tap to the bus ahead of it or with a stub. */
export class TapTool implements Tool {
  readonly name = "tap";

  constructor(
    private readonly session: Session,
    public text: string,
  ) {}

  preview(): Preview {
    const draft = newDraft(this.session);
    const status = `Tap ${this.text}`;
    const objection = this.label(draft);
    if (objection) return { status, objection };
    return previewOf(
      this.session,
      status,
      draft,
      draft.written().map(({ id }) => id),
    );
  }

  accept(): void {
    const { session } = this;
    const draft = newDraft(session);
    const { pointer } = session.view;
    const objection = this.label(draft);
    if (objection) throw new Problem(objection);
    commitWiring(session, `tap ${this.text}`, draft, pointer);
    this.text = nextName(this.text, session.desk.nameStep);
    session.view.point(nextInRow(newDraft(session), pointer) ?? pointer);
  }

  back(): boolean {
    return false;
  }

  /** Names the pin under the pointer, or says why not. A second name would join two nets. */
  private label(draft: Draft): string | undefined {
    const outlet = outletAt(draft, this.session.view.pointer);
    if (!outlet) return NOT_ON_PIN;
    const [label] = nodeThrough(draft.base, draft.instance, outlet.at).labels;
    if (label) return `This pin is named ${label.item.text}. Tab goes to the next.`;
    labelPin(draft, outlet, this.text);
    return undefined;
  }
}

/** The pin below or to the right on the same side of the same gate or block. */
function nextInRow(draft: Draft, from: Point): Point | undefined {
  const owners = [...draft.all("gate"), ...draft.all("block")].map((entry) =>
    draft.terminals(entry),
  );
  const tips = owners.find((points) => points.some((point) => samePoint(point, from))) ?? [];
  const isSide = (outletAt(draft, from)?.angle ?? 0) % 180 === 0;
  const following = tips.filter(({ x, y }) =>
    isSide ? x === from.x && y > from.y : y === from.y && x > from.x,
  );
  return following.sort((a, b) => distance(a, from) - distance(b, from))[0];
}
