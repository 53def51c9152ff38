import { FreePlaces } from "../../../board/drafting/free-place.ts";
import { putPartText, roleOf } from "../../../board/drafting/part-texts.ts";
import { type PlacedPart, placedParts } from "../../../board/placed-part.ts";
import type { Text } from "../../../design/artwork.ts";
import type { Design, Id } from "../../../design/design.ts";
import { valueKey } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import { boxCenter, boxCorners } from "../../../geometry/box.ts";
import { distance } from "../../../geometry/point.ts";
import { ringEdges } from "../../../geometry/shape.ts";
import type { Session } from "../../session.ts";
import type { Preview } from "../../tool.ts";
import { movePartText } from "../../tools/reposition.ts";
import { StampTool } from "./stamp-tool.ts";
import { partTextSettings, textStamp } from "./texts.ts";

/** One of a part's texts, as it lies on the board. */
export interface PartText {
  readonly part: PlacedPart;
  readonly index: number;
  readonly text: Text;
}

export function textsOf(part: PlacedPart): PartText[] {
  return part.texts.map((text, index) => ({ part, index, text }));
}

export function titleOf({ part, text }: PartText): string {
  return `${roleOf(text)} of ${part.part.reference}`;
}

/** Holds a part's text, and after it that of the nearest part which has not had its turn. */
export class PartTextTool extends StampTool<Text> {
  readonly holds = true;

  constructor(
    session: Session,
    private readonly own: PartText,
    private readonly visited: ReadonlySet<Id> = new Set(),
  ) {
    const { part, index, text } = own;
    const stamp = {
      ...textStamp,
      noun: titleOf(own),
      settings: partTextSettings,
      memory: undefined,
      moved: movePartText,
      add: (design: Design, after: Text) => putPartText(design, part.id, index, after),
    };
    super(session, stamp, { ...text, hidden: undefined });
  }

  override preview(): Preview {
    return { ...super.preview(), ghosts: [{ shapes: ringEdges(boxCorners(this.own.part.box)) }] };
  }

  override accept(): void {
    this.settle("place", this.value);
  }

  hide(): void {
    this.settle("hide", { ...this.own.text, hidden: true });
  }

  findPlace(): void {
    const { value, own } = this;
    const found = new FreePlaces(this.session.design, value.layer).take(own.part, own.index, value);
    if (!found) throw new Problem("There is no free place beside the part. Try a smaller size.");
    this.hold(found);
  }

  next(): void {
    const { session, own } = this;
    const visited = new Set([...this.visited, own.part.id]);
    const away = ({ part }: PartText): number =>
      distance(boxCenter(part.box), boxCenter(own.part.box));
    const [next] = placedParts(session.design)
      .filter(({ id, part }) => !visited.has(id) && !part.locked && !part.placement?.waiting)
      .flatMap(textsOf)
      .filter(
        ({ text }) => !text.hidden && text.layer === own.text.layer && text.text === own.text.text,
      )
      .sort((a, b) => away(a) - away(b));
    session.tool = next && new PartTextTool(session, next, visited);
    if (!next) session.say(`That was the last on ${own.text.layer}.`);
  }

  private settle(verb: string, after: Text): void {
    const { session, own } = this;
    if (valueKey(after) !== valueKey(own.text)) {
      session.commit(
        `${verb} ${titleOf(own)}`,
        putPartText(session.design, own.part.id, own.index, after),
      );
    }
    this.next();
  }
}
