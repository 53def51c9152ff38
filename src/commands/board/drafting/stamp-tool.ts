import { applyChanges, type Change } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import { Cache } from "../../../geometry/memo.ts";
import { type Point, samePoint } from "../../../geometry/point.ts";
import type { Shape } from "../../../geometry/shape.ts";
import type { Angle } from "../../../geometry/units.ts";
import type { Session } from "../../session.ts";
import type { Preview } from "../../tool.ts";
import type { Motion } from "../../tools/reposition.ts";
import type { Settings } from "../copper/setting.ts";
import type { Posed } from "./rows.ts";
import { snapPoints } from "./snaps.ts";
import { type DraftingTool, type Memory, reveal, type Subject, subject } from "./subject.ts";

/** A kind of thing that is put down at one point. */
export interface Stamp<Value extends Posed> {
  readonly noun: string;
  readonly settings: Settings<Value>;
  readonly memory?: Memory<Value>;
  /** Another is in hand as soon as one is put down. */
  readonly repeats?: boolean;
  facts(value: Value, session: Session): string[];
  layer?(value: Value): Layer;
  /** Lines that show where it lies, also on a screen too coarse to show the thing itself. */
  guides?(value: Value, session: Session): Shape[];
  moved(value: Value, motion: Motion, copperCount: number): Value;
  /** One step larger, or with -1 smaller. */
  resized?(value: Value, step: number): Value;
  add(design: Design, value: Value): Change[];
}

/** Holds a text, hole, test point, target or marker at the pointer. */
export class StampTool<Value extends Posed> implements DraftingTool {
  readonly name = "stamp";
  private readonly previewed = new Cache<Design>();
  private lastPlaced: Design | undefined;
  private lastPlace: Point | undefined;

  constructor(
    protected readonly session: Session,
    private readonly stamp: Stamp<Value>,
    private held: Value,
  ) {
    this.hold(held);
  }

  get canResize(): boolean {
    return this.stamp.resized !== undefined;
  }

  protected get value(): Value {
    return { ...this.held, at: this.session.view.pointer };
  }

  move(angle: Angle, flipped: boolean): void {
    const { view, design } = this.session;
    const motion = { from: view.pointer, to: view.pointer, angle, flipped };
    this.hold(this.stamp.moved(this.value, motion, design.setup.copperLayers));
  }

  resize(step: number): void {
    const resized = this.stamp.resized?.(this.value, step) ?? this.value;
    this.stamp.settings.check(resized, this.session);
    this.hold(resized);
  }

  subject(): Subject {
    const { noun: title, settings } = this.stamp;
    const store = (value: Value): void => this.hold(value);
    return subject(this.session, { title, settings, value: this.value, store });
  }

  preview(): Preview {
    const { session, stamp, value } = this;
    const design = this.previewed.get([session.design, this.held, value.at], () =>
      applyChanges(session.design, stamp.add(session.design, value)),
    );
    const turned = value.angle === 0 ? [] : [`${value.angle} deg`];
    return {
      status: [`Place ${stamp.noun}`, ...stamp.facts(value, session), ...turned].join("   "),
      design,
      ghosts: [{ shapes: stamp.guides?.(value, session) ?? [] }],
    };
  }

  accept(): void {
    const { session, stamp, value, lastPlace } = this;
    if (session.design === this.lastPlaced && lastPlace && samePoint(lastPlace, value.at)) {
      throw new Problem(`A ${stamp.noun} is here already. Move on, or press Esc.`);
    }
    stamp.settings.check(value, session);
    session.commit(`place ${stamp.noun}`, stamp.add(session.design, value));
    session.say(`Placed ${stamp.noun}.`);
    [this.lastPlaced, this.lastPlace] = [session.design, value.at];
    if (!stamp.repeats) session.tool = undefined;
  }

  back(): boolean {
    return false;
  }

  stops(): readonly Point[] {
    return snapPoints(this.session);
  }

  protected hold(value: Value): void {
    const { session, stamp } = this;
    this.held = value;
    if (!samePoint(value.at, session.view.pointer)) session.view.point(value.at);
    stamp.memory?.keep(session, value);
    if (stamp.layer) reveal(session, stamp.layer(value));
  }
}
