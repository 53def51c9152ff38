import type { Layer } from "../../../../design/layers.ts";
import { readViaStack } from "../../../../design/stacks/via-name.ts";
import { type ViaStack, viaStackOf } from "../../../../design/stacks.ts";
import { orProblem, Problem } from "../../../../files/problem.ts";
import { child, children, type List, Malformed } from "../../../sexpr/tree.ts";
import { namedDrill, readPadstack, viaStackFrom } from "../../read/padstacks.ts";
import { Names, wordAt } from "../../read/syntax.ts";
import { namesOf } from "../../write/names.ts";
import { offeredVias } from "../../write/structure.ts";
import { viaName } from "../../write/vias.ts";
import type { Context } from "./context.ts";

/** What a session's vias are. A padstack has no drill, so the design's own stacks are preferred. */
export class ViaStacks {
  private readonly own: Names<ViaStack>;
  private readonly usual: readonly ViaStack[];
  private readonly listed: Names<List>;
  private readonly found = new Map<string, ViaStack>();

  constructor(
    private readonly context: Context,
    private readonly routes: List,
  ) {
    const { design, origin } = context;
    this.usual = offeredVias(design);
    const stacks = [...[...design.vias.values()].map(viaStackOf), ...this.usual];
    const inherited = Object.entries(origin?.vias ?? {}).flatMap(([name, sizes]) => {
      const stack = orProblem(() => readViaStack(sizes, "mm"));
      return stack instanceof Problem ? [] : [[name, stack] as const];
    });
    this.own = new Names([
      ...stacks.map((via) => [viaName(design, via), via] as const),
      ...inherited,
    ]);
    const padstacks = children(child(routes, "library_out"), "padstack");
    this.listed = new Names(padstacks.map((node) => [wordAt(node, 0, "a name"), node]));
  }

  of(via: List): ViaStack {
    const name = wordAt(via, 0, "a padstack");
    const stack = this.found.get(name) ?? this.find(name);
    if (!stack)
      throw new Malformed(via.line, `there is no via "${name.slice(0, 40)}" on two layers`);
    this.found.set(name, stack);
    return stack;
  }

  private find(name: string): ViaStack | undefined {
    const [own, listed] = [this.own.get(name), this.read(this.listed.get(name))];
    if (!listed || (own && this.areAlike(own, listed))) return own;
    if (namedDrill(name)) return listed;
    const twin = this.usual.find((stack) => this.areAlike(stack, listed));
    if (!twin)
      this.context.notes.push(
        `The via ${name} has no drill, so it gets one half as wide as its pad.`,
      );
    return twin ?? listed;
  }

  private read(node: List | undefined): ViaStack | undefined {
    if (!node) return undefined;
    const { context } = this;
    const layersNamed = (name: string): readonly Layer[] =>
      /^(signal|pcb)$/i.test(name)
        ? [...namesOf(context.design).layers.keys()]
        : [context.layerNamed(name, node)];
    return viaStackFrom(readPadstack(node, context.scale(this.routes), layersNamed));
  }

  private areAlike(a: ViaStack, b: ViaStack): boolean {
    const front = (stack: ViaStack) => stack.layerDiameters?.[stack.from] ?? stack.diameter;
    const isSameSize = Math.abs(front(a) - front(b)) <= this.context.tolerance(this.routes);
    return isSameSize && a.from === b.from && a.to === b.to;
  }
}
