import { padsByNet } from "../../../board/nets.ts";
import type { NetName } from "../../../design/artwork.ts";
import type { Design } from "../../../design/design.ts";
import { MOST_THREADS } from "../../../design/preferences.ts";
import { orProblem, Problem } from "../../../files/problem.ts";
import { boxHolds } from "../../../geometry/box.ts";
import type { RouteOptions } from "../../../route/autoroute.ts";
import type { Scope } from "../../../route/scope.ts";
import { loadStrategy } from "../../../route/strategies/shelf.ts";
import { DEFAULT_STRATEGY, type Strategy } from "../../../route/strategies/strategy.ts";
import { surveyBoard, type Warning } from "../../../route/survey/index.ts";
import { threadsThatFit } from "../../../route/survey/memory.ts";

export interface Means {
  readonly cores: number;
  /** As the user has set them. */
  readonly threads?: number;
  /** The limit, in megabytes. */
  readonly memory?: number;
}

export interface Preparation {
  readonly warnings: readonly Warning[];
  readonly threads: number;
}

/** The one that the design names, which may be a file that only its author has. */
export function ownStrategy({ preferences }: Design): Strategy {
  const name = preferences.autorouter?.strategy ?? DEFAULT_STRATEGY;
  const strategy = orProblem(() => loadStrategy(name));
  if (strategy instanceof Problem) throw new Problem(`The design's strategy: ${strategy.message}`);
  return strategy;
}

/** What the editor and the command line settle before a run. It throws if there can be none. */
export function prepare(design: Design, options: RouteOptions, means: Means): Preparation {
  const { nets, scope, afresh } = options;
  const { cores, memory } = means;
  const warnings = surveyBoard(design, nets ?? (scope && netsIn(design, scope)), {
    afresh,
    memory,
  });
  const wanted = means.threads ?? Math.min(cores, MOST_THREADS);
  const threads = wanted > 1 ? Math.min(wanted, threadsThatFit(design, memory)) : 1;
  if (threads === wanted || means.threads === undefined) return { warnings, threads };
  const text = `The memory limit leaves room for only ${threads} of the ${wanted} threads`;
  return { warnings: [...warnings, { text }], threads };
}

function netsIn(design: Design, scope: Scope): NetName[] {
  if (scope.kind === "connection") return [scope.net];
  if (scope.kind === "parts")
    return scope.parts.flatMap((id) => Object.values(design.parts.get(id)?.padNets ?? {}));
  return [...padsByNet(design)]
    .filter(([, pads]) => pads.some(({ center }) => boxHolds(scope.box, center)))
    .map(([net]) => net);
}
