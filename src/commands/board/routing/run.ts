import { routingSizes } from "../../../board/rules.ts";
import { CopperDraft, landLayers } from "../../../board/track-edits/draft.ts";
import type { Spot } from "../../../board/track-edits/joints.ts";
import { neckWidth, widthRange } from "../../../board/track-edits/limits.ts";
import { bentPath } from "../../../board/track-edits/lines.ts";
import { shortestVia } from "../../../board/track-edits/via-choice.ts";
import type { Design } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import type { ViaStack } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import { boxCenter } from "../../../geometry/box.ts";
import { Cache } from "../../../geometry/memo.ts";
import { type Point, round, samePoint } from "../../../geometry/point.ts";
import type { Length } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import { layerBeyond, whyNoVia } from "../../tools/via-span.ts";
import { type Aim, aimOf, isOnLayer } from "./aim.ts";
import { anglesOf, habitsOf } from "./habits.ts";
import { type Course, directCourse, type Wish } from "./legs/course.ts";
import { type Finder, fanIn, fanOut } from "./legs/fan-out.ts";
import { type Leg, legAlong, withoutLoop } from "./legs/leg.ts";
import { neckedCourse } from "./legs/necks.ts";
import { padUnder } from "./legs/ways-out.ts";

/** The end of what has been laid so far. */
export interface Tip extends Spot {
  /** The history's depth when the track had got this far. */
  readonly depth: number;
}

/** The leg from the tip to the pointer. */
export interface Offer {
  readonly aim: Aim;
  readonly leg: Leg;
  /** Laying it ends the track. */
  readonly arrives: boolean;
}

/** One track in hand: how far it has got, its sizes, and the legs that it could take next. */
export class Run {
  readonly tips: Tip[];
  /** The design as it was when the track began. */
  readonly before: Design;
  /** Without these, the rules choose. */
  chosenWidth: Length | undefined;
  chosenVia: ViaStack | undefined;
  /** The next leg is as narrow as the rules allow. */
  necked = false;
  private diagonalFirst = false;
  private readonly offers = new Cache<Offer>();

  constructor(
    private readonly session: Session,
    readonly start: Spot,
  ) {
    this.tips = [{ ...start, depth: session.history.depth }];
    this.before = session.design;
  }

  get tip(): Spot {
    const { net, layer, at } = this.tips.at(-1) ?? this.start;
    return { net, layer, at };
  }

  get width(): Length {
    const { design, view } = this.session;
    const { tip } = this;
    const { wide, wideWidth } = habitsOf(view);
    const thin = routingSizes(design, tip.net, tip.layer, tip.at).trackWidth;
    const usual = wide ? Math.min(Math.max(wideWidth, thin), widthRange(design, tip)[1]) : thin;
    const full = this.chosenWidth ?? usual;
    return this.necked ? Math.min(full, neckWidth(design, tip)) : full;
  }

  swapBend(): void {
    this.diagonalFirst = !this.diagonalFirst;
  }

  /** Where a via takes the track, unless the user names a layer. */
  get nextLayer(): Layer {
    const { view, design } = this.session;
    return layerBeyond(this.chosenVia, this.tip.layer, view.pair, design);
  }

  get nextVia(): ViaStack | undefined {
    return this.viaFor(this.nextLayer);
  }

  /** The via that would take the track to a layer, if there is one. */
  private viaFor(layer: Layer, at: Point = this.tip.at): ViaStack | undefined {
    const { net, layer: here } = this.tip;
    return this.chosenVia ?? shortestVia(this.session.design, net, [here, layer], at);
  }

  /** It is worked out once for each place of the pointer, and serves both picture and edit. */
  get offer(): Offer {
    const { design, view } = this.session;
    const { x, y } = view.pointer;
    const own = [this.tips.at(-1), this.width, this.chosenVia, this.diagonalFirst];
    const inputs = [design, x, y, view.reach, view.pair, ...own, ...Object.values(habitsOf(view))];
    return this.offers.get(inputs, () => this.makeOffer());
  }

  /** The plain way to the pointer, whatever is in it. */
  get plainPath(): Point[] {
    const { from, to, corners, diagonalFirst } = this.wish(this.offer.aim.at);
    return bentPath(from.at, to, corners, diagonalFirst);
  }

  forcedLeg(): Leg {
    const { width, tip } = this;
    const strokes = [{ layer: tip.layer, width, path: this.plainPath }];
    return this.legAlong({ strokes, pushes: [] }, tip.layer);
  }

  /** A leg to a point that changes layer there, by a via unless a hole of the net does it. */
  legWithVia(to: Point, layer: Layer, towards: Point): Leg {
    const { design, view } = this.session;
    const { tip } = this;
    const isBridged = new CopperDraft(design)
      .covering(tip.net, to, tip.layer)
      .some(({ hole }) => hole?.plated && hole.layers.includes(layer));
    if (isBridged) return this.legAlong(this.find(design, this.wish(to)), layer);
    const via = this.requireVia(layer, to);
    const isOnPad = samePoint(to, tip.at) && padUnder(design, tip);
    const course = isOnPad
      ? fanOut(design, this.wish(towards), via, habitsOf(view).autoNeck)
      : this.find(design, { ...this.wish(to), via });
    return this.legAlong(course, layer);
  }

  private makeOffer(): Offer {
    const { session, tip } = this;
    const aim = aimOf(session, tip, this.width, this.before);
    if (aim.goal && !isOnLayer(aim.goal, tip.layer)) {
      const leg = this.legAcross(aim, landLayers(aim.goal.item));
      return { aim, leg, arrives: !leg.objection };
    }
    const leg = this.legAlong(this.find(session.design, this.wish(aim.at)), tip.layer);
    const rejoins = Boolean(aim.rejoins) && !leg.objection && this.hasLeftOldCopper(leg);
    const replaces = rejoins && habitsOf(session.view).removeLoops;
    return {
      aim,
      leg: replaces ? withoutLoop(leg, this.start, this.before) : leg,
      arrives: rejoins || (aim.goal !== undefined && !leg.objection),
    };
  }

  /** To a goal that is on other layers only. */
  private legAcross({ at, goal }: Aim, layers: readonly Layer[]): Leg {
    const { design, view } = this.session;
    const layer = layers.find((each) => view.pair.includes(each)) ?? layers[0] ?? this.tip.layer;
    const via = this.viaFor(layer, at);
    const objection = whyNoVia(via, this.tip, layer, design);
    if (!via || objection) return this.legAlong({ strokes: [], pushes: [], objection }, layer);
    const manner = { find: this.find, mayNeck: habitsOf(view).autoNeck };
    const onTop = goal?.item.pad ? undefined : this.find(design, { ...this.wish(at), via });
    if (onTop && !onTop.objection) return this.legAlong(onTop, layer);
    const target = { ...this.tip, layer, at };
    return this.legAlong(fanIn(design, this.wish(at), target, via, manner), layer);
  }

  /** A track that has only followed old copper has not yet gone anywhere. */
  private hasLeftOldCopper(leg: Leg): boolean {
    const old = new CopperDraft(this.before);
    const isBare = ({ net, layer }: Spot, at: Point): boolean =>
      old.covering(net, at, layer).length === 0;
    const middles = leg.laid.map(({ box }) => round(boxCenter(box)));
    return (
      this.tips.some((tip) => isBare(tip, tip.at)) || middles.some((at) => isBare(this.tip, at))
    );
  }

  private requireVia(layer: Layer, at: Point): ViaStack {
    const via = this.viaFor(layer, at);
    const objection = whyNoVia(via, this.tip, layer, this.session.design);
    if (!via || objection) throw new Problem(objection ?? "");
    return via;
  }

  private get find(): Finder {
    return habitsOf(this.session.view).autoNeck ? neckedCourse : directCourse;
  }

  private wish(to: Point): Wish {
    const { mode, corners } = habitsOf(this.session.view);
    const { tip: from, width, diagonalFirst } = this;
    return { from, to, width, mode, corners: anglesOf(corners), diagonalFirst };
  }

  private legAlong(course: Course, layer: Layer): Leg {
    const { design, view } = this.session;
    return legAlong(design, this.tip, course, layer, habitsOf(view));
  }
}
