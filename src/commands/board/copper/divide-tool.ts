import { type Division, divide } from "../../../board/pours/divide.ts";
import type { NetName, Pour } from "../../../design/artwork.ts";
import { applyChanges, type Change, put } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import { boxAround, boxCenter } from "../../../geometry/box.ts";
import { loadClipper, regionArea } from "../../../geometry/clip.ts";
import { type Point, round, samePoint } from "../../../geometry/point.ts";
import { chainLines, type Ring } from "../../../geometry/shape.ts";
import * as arg from "../../arguments.ts";
import { count } from "../../describe.ts";
import { unlocked } from "../../groups/editing.ts";
import type { Field } from "../../host.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import { addingPours, commitAreas } from "./areas.ts";
import { placeText } from "./place-text.ts";
import { regionLike } from "./pour-settings.ts";

const MOST_SIDES = 12;

interface Side {
  readonly label: string;
  readonly contours: readonly Ring[];
}

/** Collects a line across a plane, and then asks for the net of each side. */
export class DivideTool implements Tool {
  readonly name = "divide";
  private readonly points: Point[] = [];

  constructor(
    private readonly session: Session,
    private readonly layer: Layer,
  ) {}

  accept(): void {
    this.points.splice(0, Infinity, ...this.divider());
  }

  async finish(): Promise<void> {
    const { session, layer } = this;
    const divider = this.divider();
    if (divider.length < 2) throw new Problem("Mark two points of the divider, or more.");
    await loadClipper();
    const division = divide(session.design, layer, divider);
    unlocked(session, { table: "pours", id: division.whole.id });
    const sides = labelled(session, division);
    const nets = await askNets(session, sides, division.whole.pour.net);
    if (!nets) return;
    commitAreas(session, "split plane", splitting(session.design, division, sides, nets));
    session.tool = undefined;
    session.say(`Split the plane of ${layer} between ${[...new Set(nets)].join(" and ")}.`);
  }

  back(): boolean {
    return this.points.splice(0).length > 0;
  }

  retract(): boolean {
    return this.points.pop() !== undefined;
  }

  preview(): Preview {
    const points = count(this.points.length, "point");
    const status = `Split ${this.layer}   ${points}   Its ends run on to the border.`;
    return { status, ghosts: [{ shapes: chainLines(this.divider()) }] };
  }

  private divider(): Point[] {
    const { pointer } = this.session.view;
    const last = this.points.at(-1);
    return last && samePoint(last, pointer) ? [...this.points] : [...this.points, pointer];
  }
}

/** The sides in reading order. Two are told apart by their directions, and more by their middles. */
function labelled(session: Session, { sides }: Division): Side[] {
  if (sides.length > MOST_SIDES)
    throw new Problem(`A divider may make up to ${MOST_SIDES} regions at once.`);
  const placed = sides.map((contours) => ({
    contours,
    middle: round(boxCenter(boxAround(contours.flat()))),
  }));
  const spread = boxAround(placed.map(({ middle }) => middle));
  const axis = spread.maxX - spread.minX >= spread.maxY - spread.minY ? "x" : "y";
  const words = axis === "x" ? ["Left", "Right"] : ["Upper", "Lower"];
  return placed
    .sort((a, b) => a.middle[axis] - b.middle[axis])
    .map(({ contours, middle }, index) => ({
      contours,
      label: sides.length === 2 ? `${words[index]} side` : `About ${placeText(session, middle)}`,
    }));
}

async function askNets(
  session: Session,
  sides: readonly Side[],
  present: NetName,
): Promise<NetName[] | undefined> {
  const net = arg.net("Net");
  const netOf = (text: string): NetName => net.parse(text, session);
  const fields = sides.map(
    ({ label }): Field => ({
      label,
      initial: present,
      suggest: (typed) => net.suggest?.(session, typed) ?? [],
      check(text, all = []) {
        netOf(text);
        if (all.length > 1 && all.every((each) => each.trim() === text.trim()))
          throw new Problem("Give one side another net.");
      },
    }),
  );
  return (await session.host.fill("Net of each side", fields))?.map(netOf);
}

/** Sides of other nets become regions within the whole. If none keeps its net, the largest is it. */
function splitting(
  design: Design,
  { whole, hasRest }: Division,
  sides: readonly Side[],
  nets: readonly NetName[],
): Change[] {
  const { id, pour } = whole;
  const regions = sides
    .map(({ contours }, index): Pour => regionLike(pour, nets[index] ?? pour.net, contours))
    .sort((a, b) => regionArea(b.contours) - regionArea(a.contours));
  const net = hasRest || nets.includes(pour.net) ? pour.net : (regions[0]?.net ?? pour.net);
  const renamed = net === pour.net ? [] : [put(design, "pours", id, { ...pour, net })];
  const others = regions.filter((region) => region.net !== net);
  return [...renamed, ...addingPours(applyChanges(design, renamed), others)];
}
