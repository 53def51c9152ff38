import { type Copper, trackCopper } from "../../board/copper.ts";
import type { Design } from "../../design/design.ts";
import { findingText } from "../../design/finding.ts";
import { distance } from "../../geometry/point.ts";
import { chainLines } from "../../geometry/shape.ts";
import { mm } from "../../geometry/units.ts";
import { isPushable, Push, type Refusal } from "./aside.ts";
import { conflictsOf, inOrderAlong, inTheWay } from "./conflicts.ts";
import { Effort } from "./effort.ts";
import { Overlay } from "./overlay.ts";
import { headOf, type Path, pathLength } from "./paths.ts";
import type { LaidLeg, LegRequest } from "./request.ts";
import { kindred } from "./shove.ts";
import { Space } from "./space.ts";
import type { IsLoose } from "./strands.ts";
import { arrives, type Patience, plainWays, straightOn, walkRound } from "./walk.ts";

const WALKING: Patience = { tests: 1200, detour: mm(30) };
const ROUND_THE_FIXED: Patience = { tests: 400, detour: mm(30) };
/** A user who pushes would rather see the leg stop than see it go off on a long way round. */
const ROUND_THE_STUCK: Patience = { tests: 150, detour: mm(5) };

const TESTS_PER_PUSH = 750;
const TESTS_FOR_PUSHING = 800;
/** For finding by halves how far a leg can push when it cannot get through. */
const TESTS_FOR_HALVING = 240;
const HALVINGS = 3;
const WAYS = 4;

/** The legal way from one point towards another, and what must move for it. */
export function layTrack(design: Design, request: LegRequest): LaidLeg {
  const leg = new Leg(design, request);
  return request.mode === "push" ? leg.pushing() : leg.avoiding();
}

/** A path that has been pushed free, but is not yet tidied or judged. */
interface Shoved {
  finish(): LaidLeg | Refusal;
}

class Leg {
  private readonly board: Overlay;
  private readonly mover: Copper;
  /** Why the first push failed. It stands as the reason for all that falls short after it. */
  private refusal: string | undefined;

  constructor(
    private readonly design: Design,
    private readonly request: LegRequest,
  ) {
    const { net, layer, width, from, to } = request;
    this.board = new Overlay(design);
    this.mover = trackCopper({ net, layer, width, start: from, end: to }, "leg");
  }

  avoiding(patience = WALKING): LaidLeg {
    const { request } = this;
    const spaceFor = (share: number): Space => this.space(() => true, share);
    const path =
      request.mode === "stop"
        ? straightOn(spaceFor(patience.tests), request)
        : walkRound(spaceFor, patience, request);
    return this.legalPart(path);
  }

  /** Goes round what is fixed. What then will not yield counts as fixed for the next try. */
  pushing(): LaidLeg {
    const { request, board } = this;
    const effort = new Effort(TESTS_FOR_PUSHING);
    const stuck = new Set<Copper>();
    const counts = (item: Copper): boolean => stuck.has(item) || !this.isLoose(board, item);
    const results: LaidLeg[] = [];
    let first: Path | undefined;
    for (let tries = 0; tries < WAYS && !effort.isSpent; tries++) {
      const path = walkRound(
        (tests) => this.space(counts, tests),
        first ? ROUND_THE_STUCK : ROUND_THE_FIXED,
        request,
      );
      const shoved = this.shove(path, effort.share(TESTS_PER_PUSH));
      const laid = "finish" in shoved ? shoved.finish() : shoved;
      if ("path" in laid) {
        if (laid.reached || !first) return laid;
        results.push(laid);
        break;
      }
      first ??= path;
      this.refusal ??= laid.objection;
      if (!laid.stuck || stuck.has(laid.stuck)) break;
      for (const item of kindred(board, laid.stuck)) stuck.add(item);
    }
    const walked = this.avoiding(ROUND_THE_STUCK);
    if (walked.reached || !first) return walked;
    results.push(walked, ...this.pushPartly(first));
    const left = ({ path }: LaidLeg): number => distance(path.at(-1) ?? request.from, request.to);
    const best = results.reduce((a, b) => (left(b) < left(a) ? b : a));
    return { ...best, objection: this.refusal };
  }

  /** Finds by halves how much of a path can be pushed free. */
  private pushPartly(path: Path): LaidLeg[] {
    const effort = new Effort(TESTS_FOR_HALVING);
    const shoves: Shoved[] = [];
    let free = pathLength(this.space(() => true, 0).freePart(path));
    let blocked = pathLength(path);
    for (let step = 0; step < HALVINGS && !effort.isSpent; step++) {
      const middle = (free + blocked) / 2;
      const shoved = this.shove(headOf(path, middle), effort.share(TESTS_FOR_HALVING / 2));
      if ("finish" in shoved) shoves.unshift(shoved);
      [free, blocked] = "finish" in shoved ? [middle, blocked] : [free, middle];
    }
    for (const shoved of shoves.slice(0, 2)) {
      const laid = shoved.finish();
      if ("path" in laid) return [laid];
    }
    return [];
  }

  private shove(path: Path, effort: Effort): Shoved | Refusal {
    const board = this.boardWith(path);
    const isLoose = (item: Copper): boolean => this.isLoose(board, item);
    const objection = this.placeVia(board, path, isLoose);
    const push = new Push(board, isLoose);
    const finish = (): LaidLeg | Refusal => {
      const changes = push.finish();
      return "objection" in changes
        ? changes
        : { ...this.outcome(path, objection, isLoose), changes };
    };
    return push.shove(effort, this.request.from) ?? { finish };
  }

  /** The path up to the first segment that the checker objects to. */
  private legalPart(path: Path): LaidLeg {
    const board = this.boardWith(path);
    for (const [index, item] of [...board.added].entries()) {
      const objection = objectionTo(board, item, nothing);
      if (objection)
        return { path: path.slice(0, index + 1), reached: false, changes: [], objection };
    }
    return this.outcome(path, this.placeVia(board, path, nothing), nothing);
  }

  /** Adds the via if the path gets there, or says what is in its way that cannot move. */
  private placeVia(board: Overlay, path: Path, isLoose: IsLoose): string | undefined {
    const { via, net, to } = this.request;
    if (!via || !arrives(path, this.request)) return undefined;
    const item = board.addVia({ ...via, net, at: to });
    const objection = objectionTo(board, item, isLoose);
    if (objection) board.remove(item);
    return objection;
  }

  private outcome(path: Path, toVia: string | undefined, isLoose: IsLoose): LaidLeg {
    const objection = arrives(path, this.request)
      ? toVia
      : (this.refusal ?? this.whatStops(path, isLoose));
    return objection
      ? { path, reached: false, changes: [], objection }
      : { path, reached: true, changes: [] };
  }

  private whatStops(path: Path, isLoose: IsLoose): string {
    const [rest = []] = plainWays({ ...this.request, from: path.at(-1) ?? this.request.from });
    const board = this.boardWith(rest);
    const objections = [...board.added].map((item) => objectionTo(board, item, isLoose));
    return objections.find(Boolean) ?? "no way was found";
  }

  private boardWith(path: Path): Overlay {
    const { net, layer, width } = this.request;
    const board = new Overlay(this.design);
    for (const { start, end } of chainLines(path))
      board.addTrack({ net, layer, width, start, end });
    return board;
  }

  private space(counts: (item: Copper) => boolean, tests: number): Space {
    return new Space(this.board, this.mover, counts, new Effort(tests));
  }

  /** The leg's own net stays where it is, since the user is joining it. */
  private isLoose(board: Overlay, item: Copper): boolean {
    return item.net !== this.request.net && isPushable(board, item);
  }
}

const nothing: IsLoose = () => false;

/** The first thing in an item's way that is not loose, or a rule that it breaks by itself. */
function objectionTo(board: Overlay, item: Copper, isLoose: IsLoose): string | undefined {
  const conflicts = inOrderAlong(item, conflictsOf(board, item));
  const first = conflicts.find(({ other }) => !other || !isLoose(other));
  if (!first?.other) return first && findingText(first.finding);
  return `${inTheWay(board, first.other)}${item.kind === "via" ? " of the via" : ""}`;
}
