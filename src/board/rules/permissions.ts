import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { copperStack, type Layer, layerSpan } from "../../design/layers.ts";
import type { LayerUse, Net } from "../../design/settings.ts";
import type { Disallowed, Severity } from "../../design/special-rules.ts";
import { readViaStack } from "../../design/stacks/via-name.ts";
import type { ViaStack } from "../../design/stacks.ts";
import { memo } from "../../geometry/memo.ts";
import { clausesOf } from "./book.ts";
import { applies } from "./ruling.ts";
import { type RuleSubject, subjectLayers, viaKindOf } from "./subject.ts";

const NOTHING_SAID = {};

/** A net's flags and priority. */
export function netRulesOf(design: Design, net: NetName): Net {
  return design.nets.get(net) ?? NOTHING_SAID;
}

export function layerUseOf({ setup }: Design, layer: Layer): LayerUse {
  return setup.layerUses?.[layer] ?? NOTHING_SAID;
}

export function layerRole(design: Design, layer: Layer): "signal" | "plane" {
  return layerUseOf(design, layer).plane ? "plane" : "signal";
}

/** The layers on which a net's tracks may lie, front first. */
export function trackLayersOf(design: Design, net: NetName): Layer[] {
  return copperStack(design.setup.copperLayers).filter(
    (layer) => !banOn(design, { kind: "track", net }, layer),
  );
}

/** The only vias that a net may have, if it names any. */
export function listedVias({ viaTypes }: Net): readonly ViaStack[] | undefined {
  return viaTypes && readViaTypes(viaTypes);
}

const readViaTypes = memo((names: readonly string[]) =>
  names.map((name) => readViaStack(name, "mm")),
);

export interface Ban {
  /** A whole sentence for the user, without its full stop. */
  readonly reason: string;
  readonly severity?: Severity;
}

/** Why a piece of copper may not be there at all. Keep-outs are judged apart. */
export function banOn(design: Design, subject: RuleSubject, layer?: Layer): Ban | undefined {
  const reason = ownReason(design, subject, layer);
  if (reason) return { reason };
  if (!design.rules.special?.custom) return undefined;
  const words = wordsFor(subject);
  const clause = clausesOf(design).findLast(
    (each) =>
      each.disallow?.some((word) => words.includes(word)) &&
      applies(each, { design, a: subject, layer }),
  );
  if (!clause || clause.severity === "ignore") return undefined;
  const word = clause.disallow?.find((each) => words.includes(each)) ?? "";
  const things = `${word.replace("zone", "pour").replace("_", " ")}s`;
  return { reason: `${clause.name} allows no ${things} here`, severity: clause.severity };
}

function ownReason(design: Design, subject: RuleSubject, layer?: Layer): string | undefined {
  const { kind, net } = subject;
  const own = netRulesOf(design, net);
  if (kind === "via") {
    if (own.noVias) return `${net} may have no vias`;
    const fits = listedVias(own)?.some((stack) => isOfStack(design, subject, stack)) ?? true;
    return fits ? undefined : `${net} may have only these vias: ${own.viaTypes?.join(" ")}`;
  }
  if ((kind !== "track" && kind !== "fill") || !(own.layers || design.setup.layerUses)) return;
  const on = layer ?? subject.shapes?.keys().next().value;
  if (on === undefined) return undefined;
  if (layerUseOf(design, on).disabled) return `${on} is disabled`;
  const isOff = kind === "track" && own.layers && !own.layers.includes(on);
  return isOff ? `${net} may have no tracks on ${on}` : undefined;
}

function isOfStack(design: Design, via: RuleSubject, stack: ViaStack): boolean {
  const { hole, shapes } = via;
  const span = layerSpan(stack.from, stack.to, design.setup.copperLayers);
  if (span.join() !== subjectLayers(design, via).join()) return false;
  if (hole && (hole.shape.width !== stack.drill || !hole.micro !== !stack.micro)) return false;
  return [...(shapes ?? [])].every(
    ([layer, [ring]]) => ring?.width === (stack.layerDiameters?.[layer] ?? stack.diameter),
  );
}

function wordsFor(subject: RuleSubject): Disallowed[] {
  switch (subject.kind) {
    case "track":
      return ["track"];
    case "fill":
      return ["zone"];
    case "pad":
      return subject.hole ? ["pad", "hole"] : ["pad"];
    case "via":
      return ["via", "hole", `${viaKindOf(subject)}_via`];
    default:
      return [];
  }
}
