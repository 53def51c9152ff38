import { wrongCopper } from "../../../board/wrong-copper.ts";
import type { Design } from "../../../design/design.ts";
import { boxAround, boxCenter } from "../../../geometry/box.ts";
import { memo } from "../../../geometry/memo.ts";
import { type Point, round, samePoint } from "../../../geometry/point.ts";
import { INCH, MM } from "../../../geometry/units.ts";
import { follow } from "../../../live/follow.ts";
import { heldNet } from "../../../live/pad-nets.ts";
import { padsOfPart } from "../../../live/swapping/pads.ts";
import { centerOf } from "../../../live/swapping/web.ts";
import type { SwapSource, SwapTarget, TargetKind } from "../../../place/swapping/targets.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";
import type { Ghost, Preview, Tag, Tool } from "../../tool.ts";
import type { View } from "../../view.ts";
import { whyNoPinOrGate } from "./reasons.ts";

import { emptiedPart, gainText, makeSwap, sourceUnderPointer, targetsOf } from "./swapping.ts";

const KINDS: Readonly<Record<TargetKind, { letter: string; words: string }>> = {
  pin: { letter: "P", words: "pin" },
  within: { letter: "G", words: "gate" },
  between: { letter: "B", words: "between packages" },
  spare: { letter: "S", words: "spare" },
  like: { letter: "L", words: "like part" },
  turn: { letter: "T", words: "turn" },
};

const FIGURES = "The figure is the change of the airlines.";

/** Marks what a pad may swap with, and shows each swap before it is made. */
export class SwapTool implements Tool {
  readonly name = "swap";
  private picked: Picked | undefined;

  constructor(private readonly session: Session) {}

  get holds(): boolean {
    return this.picked !== undefined;
  }

  /** Takes what is under the pointer, and goes to its best target. */
  pick(): void {
    const { session } = this;
    const source = sourceUnderPointer(session);
    const targets = targetsOf(session, source);
    if (!source) return;
    this.picked = new Picked(session, source, targets);
    const kinds = Object.entries(KINDS).filter(([kind]) => targets.some((it) => it.kind === kind));
    const legend = kinds.map(([, { letter, words }]) => `${letter} ${words}`).join(", ");
    const isWhole = targets.every(({ counterpart }) => !counterpart);
    session.say(`Marks: ${legend}. ${isWhole ? whyNoPinOrGate(session.design, source) : FIGURES}`);
    if (targets[0]) session.goTo({ at: placeOf(targets[0]) });
  }

  preview(): Preview {
    return this.picked?.preview() ?? { status: "Swap   Point at a pad, and press Enter." };
  }

  accept(): void {
    const target = this.picked?.chosen;
    if (!target) {
      this.pick();
      return;
    }
    makeSwap(this.session, target);
    this.picked = undefined;
  }

  back(): boolean {
    const { picked } = this;
    if (picked) this.session.view.point(picked.start);
    this.picked = undefined;
    return picked !== undefined;
  }

  /** Until a pad is picked, Tab goes from pad to pad as usual. */
  get stops(): (() => readonly Point[]) | undefined {
    const { picked } = this;
    return picked && (() => picked.targets.map(placeOf));
  }
}

class Picked {
  readonly start: Point;
  private readonly name: string;
  private readonly ghosts: readonly Ghost[];
  private readonly previewOf = memo((target: SwapTarget) => this.showing(target));

  constructor(
    private readonly session: Session,
    private readonly source: SwapSource,
    readonly targets: readonly SwapTarget[],
  ) {
    this.start = session.view.pointer;
    this.name = source.pad?.name ?? source.placed.part.reference;
    const pads = new Set(targets.flatMap((target) => target.counterpart ?? []));
    const own = source.pad ? [source.pad] : source.placed.pads;
    this.ghosts = [...own, ...[...pads].flatMap(({ pad }) => pad ?? [])].map(
      ({ shapes, layers: [layer] }) => ({ shapes, layer }),
    );
  }

  /** A pad stands for its pin before its gate, and for its gate before its part. */
  get chosen(): SwapTarget | undefined {
    const { session, targets } = this;
    const here = sourceUnderPointer(session);
    const hasPad = ({ pads }: SwapTarget): boolean => pads.some(({ pad }) => pad === here?.pad);
    return (
      targets.find((target) => samePoint(placeOf(target), session.view.pointer)) ??
      targets.find((target) => target.counterpart && hasPad(target)) ??
      targets.find(({ kind, pads }) => kind === "like" && pads[0]?.owner.id === here?.placed.id)
    );
  }

  preview(): Preview {
    const { chosen, name, targets } = this;
    if (chosen) return this.previewOf(chosen);
    const status = `Swap ${name}   ${count(targets.length, "target")}   Tab finds one`;
    return { ...this.marks(this.session.design), status };
  }

  private showing(target: SwapTarget): Preview {
    const { design: before, footprints, view } = this.session;
    const { design } = follow(before, target.changes(), { footprints });
    const wrong = wrongCopper(design).length - wrongCopper(before).length;
    const emptied = emptiedPart(before, design);
    const fields = [
      `Swap ${target.title}`,
      gainText(view, target),
      ...(wrong > 0 ? [`${count(wrong, "piece")} of copper wrong`] : []),
      ...(emptied ? [`${emptied} goes`] : []),
    ];
    return { ...this.marks(design, target), status: fields.join("   "), design };
  }

  /** Pins and gates are marked before whole parts, which are many and have room further off. */
  private marks(design: Design, chosen?: SwapTarget): Omit<Preview, "status"> {
    const { view } = this.session;
    const { placed, pad } = this.source;
    const tagFor = (target: SwapTarget): Tag => ({
      at: placeOf(target),
      text: tagOf(view, target),
    });
    const others = this.targets.filter((target) => target !== chosen);
    const tags = [
      ...(chosen ? [tagFor(chosen)] : []),
      ...others.filter(({ counterpart }) => counterpart).map(tagFor),
      ...(pad ? [{ at: pad.center, text: "*" }] : []),
      ...others.filter(({ counterpart }) => !counterpart).map(tagFor),
    ];
    const nets = (chosen?.moved ?? padsOfPart(design, placed.id)).map(({ owner, pad }) =>
      heldNet(design.parts.get(owner.id), pad?.key ?? ""),
    );
    return { dimmed: true, ghosts: this.ghosts, tags, onlyNets: new Set(nets) };
  }
}

function placeOf({ counterpart, pads }: SwapTarget): Point {
  return round(boxCenter(boxAround((counterpart ? [counterpart] : pads).map(centerOf))));
}

/** The letter, and by how much the airlines change: `G-12`. */
function tagOf({ unit }: View, { kind, saved }: SwapTarget): string {
  const change = Number((-saved / (unit === "mm" ? MM : INCH)).toFixed(unit === "mm" ? 0 : 1));
  return `${KINDS[kind].letter}${change > 0 ? "+" : ""}${change}`;
}
