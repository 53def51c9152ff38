import { FreePlaces } from "../../../board/drafting/free-place.ts";
import { putPartText, roleOf } from "../../../board/drafting/part-texts.ts";
import { type PlacedPart, placedParts } from "../../../board/placed-part.ts";
import { shownText } from "../../../board/shown-text.ts";
import type { Text } from "../../../design/artwork.ts";
import type { Design, Id } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { valueKey } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import { boxCenter } from "../../../geometry/box.ts";
import { textBox } from "../../../geometry/font/text-shapes.ts";
import { memoWith } from "../../../geometry/memo.ts";
import { distance } from "../../../geometry/point.ts";
import { ringEdges, type Shape } from "../../../geometry/shape.ts";
import type { Session } from "../../session.ts";
import { movePartText } from "../../tools/reposition.ts";
import { type Stamp, StampTool } from "./stamp-tool.ts";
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

const placesOn = memoWith((design: Design, layer: Layer) => new FreePlaces(design, layer));

/** Round the text in hand, and round the others of its layer that are in view. */
function framesRound({ design, view }: Session, held: PartText): Shape[] {
  const others = placedParts(design)
    .flatMap(textsOf)
    .filter(({ text }) => !text.hidden && text.layer === held.text.layer && view.sees(text.at))
    .filter(({ part, index }) => part.id !== held.part.id || index !== held.index);
  return [held, ...others].flatMap(({ part, text }) =>
    ringEdges(textBox(shownText(text, design.about, part.part)).outline),
  );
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
    const stamp: Stamp<Text> = {
      ...textStamp,
      noun: titleOf(own),
      settings: partTextSettings,
      memory: undefined,
      moved: movePartText,
      facts: (held) => [
        ...textStamp.facts(held, session),
        placesOn(session.design, held.layer).isFree(part, index, held) ? "clear" : "not clear",
      ],
      guides: (held) => framesRound(session, { ...own, text: held }),
      add: (design, after) => putPartText(design, part.id, index, after),
    };
    super(session, stamp, { ...text, hidden: undefined });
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
