import { bodyOf, gapBetween, netLength, runLength } from "../../../board/drafting/measuring.ts";
import { directionOf } from "../../../board/drafting/strokes.ts";
import { sameRef } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { distance, type Point, samePoint, subtract } from "../../../geometry/point.ts";
import { line } from "../../../geometry/shape.ts";
import { formatLength, type Length } from "../../../geometry/units.ts";
import { busy, type Condition, command } from "../../command.ts";
import { nameOf } from "../../describe.ts";
import type { Session } from "../../session.ts";
import { sameThing, type Target, type Thing } from "../../thing.ts";
import { netOf, padOf, textIndexOf } from "../../things.ts";
import type { Preview, Tool } from "../../tool.ts";
import { DimensionTool } from "./dimension-tool.ts";
import { snapPoints } from "./snaps.ts";

const MEASURABLE: readonly Thing["table"][] = [
  "parts",
  "tracks",
  "vias",
  "pours",
  "graphics",
  "texts",
];

function targetHere(session: Session): Target {
  const isMeasurable = (thing: Thing): boolean =>
    MEASURABLE.includes(thing.table) && textIndexOf(thing) === undefined;
  return { at: session.view.pointer, thing: session.things.find(isMeasurable) };
}

/** Measures from a point to the pointer. It changes nothing. */
class Ruler implements Tool {
  readonly name = "measure";
  from: Target;

  constructor(private readonly session: Session) {
    this.from = targetHere(session);
  }

  accept(): void {
    this.from = targetHere(this.session);
  }

  back(): boolean {
    return false;
  }

  stops(): readonly Point[] {
    return snapPoints(this.session);
  }

  /** Short enough for 80 columns, so the unit is named once. */
  preview(): Preview {
    const { view } = this.session;
    const brief = (length: Length): string =>
      view.unit === "mm"
        ? formatLength(Math.round(length / 1000) * 1000, "mm")
        : formatLength(length, "in");
    const { x, y } = subtract(view.pointer, this.from.at);
    const { gap, track, net } = this.readings();
    const fields = [
      `${brief(distance(this.from.at, view.pointer))} ${view.unit} ${this.angle()} deg`,
      `dx ${brief(x)} dy ${brief(y)}`,
      gap && (gap.gap > 0 ? `gap ${brief(gap.gap)}` : "touching"),
      gap?.acrossLayers && "across",
      track && `track ${brief(track)}`,
      net && `net ${brief(net)}`,
    ];
    const status = fields.filter(Boolean).join("  ");
    return { status, ghosts: [{ shapes: [line(this.from.at, view.pointer)] }] };
  }

  report(): string[] {
    const { design, view } = this.session;
    const { x, y } = subtract(view.pointer, this.from.at);
    const { gap, track, net } = this.readings();
    const { thing } = targetHere(this.session);
    const [first, second] = [this.from.thing, thing].map(
      (each) => each && (padOf(design, each)?.name ?? nameOf(design, each)),
    );
    const across = gap?.acrossLayers ? ", seen through the board: they share no layer" : "";
    return [
      `Distance ${view.length(distance(this.from.at, view.pointer))} at ${this.angle()} deg`,
      `dx ${view.length(x)}, dy ${view.length(y)}`,
      ...(gap
        ? [`Gap from ${first} to ${second}: ${view.length(Math.max(0, gap.gap))}${across}`]
        : []),
      ...(track ? [`This track, up to its pads or branches: ${view.length(track)}`] : []),
      ...(net && thing ? [`All tracks of ${netOf(design, thing)}: ${view.length(net)}`] : []),
    ];
  }

  private angle(): number {
    return Number(directionOf(this.from.at, this.session.view.pointer).toFixed(2)) % 360;
  }

  private readings() {
    const { design } = this.session;
    const [first, second] = [this.from.thing, targetHere(this.session).thing];
    const gap =
      first && second && areApart(first, second)
        ? gapBetween(bodyOf(design, first, first.padKey), bodyOf(design, second, second.padKey))
        : undefined;
    const net = second ? netOf(design, second) : "";
    return {
      gap,
      track: second?.table === "tracks" ? runLength(design, second) : 0,
      net: net ? netLength(design, net) : 0,
    };
  }
}

/** A part is no other thing than one of its own pads. */
function areApart(first: Thing, second: Thing): boolean {
  if (!sameRef(first, second)) return true;
  return !sameThing(first, second) && first.padKey !== undefined && second.padKey !== undefined;
}

const notMeasuring: Condition = ({ tool }) =>
  tool instanceof Ruler ? undefined : "The ruler is not in hand.";

const measure = command({
  name: "measure",
  help: "Measure from here to the pointer: distance, angle, the gap between two things, and routed lengths",
  unless: busy,
  run(session) {
    session.tool = new Ruler(session);
  },
});

const report = command({
  name: "measure-report",
  help: "Show all that the ruler reads, in full",
  unless: notMeasuring,
  async run({ tool, host }) {
    if (tool instanceof Ruler) await host.show("Ruler", tool.report());
  },
});

const keep = command({
  name: "measure-keep",
  help: "Turn what the ruler reads into a dimension",
  unless: notMeasuring,
  run(session) {
    const { tool, view } = session;
    if (!(tool instanceof Ruler)) return;
    if (samePoint(tool.from.at, view.pointer)) throw new Problem("Move to the other end first.");
    session.tool = new DimensionTool(session, "aligned", [tool.from.at, view.pointer]);
  },
});

export const rulerCommands = [measure, report, keep];
