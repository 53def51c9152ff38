import { type Change, put } from "../../design/change.ts";
import type { Design, Id, Ref } from "../../design/design.ts";
import type { Pad } from "../../design/parts.ts";
import { bareHole } from "../../design/stacks/read-pad.ts";
import { isThrough, viaStackName } from "../../design/stacks/via-name.ts";
import {
  type Gauge,
  type PadStack,
  padStackOf,
  throughVia,
  type ViaStack,
  valueKey,
  viaStackOf,
  withPadStack,
  withViaStack,
} from "../../design/stacks.ts";
import { groupBy } from "../../geometry/group.ts";
import { memo } from "../../geometry/memo.ts";
import type { Length } from "../../geometry/units.ts";
import { listedVias } from "../rules/permissions.ts";

/** One thing that holds a stack or size. */
export interface User extends Ref {
  readonly noun: "pad" | "via" | "track" | "net class" | "net" | "pad stack" | "via stack";
  readonly locked?: boolean;
  /** Its place among the pads of its part. */
  readonly pad?: number;
}

/** Is shown each value with those that hold it, and gives the value that they are to have instead. */
export type Swap<Value> = (value: Value, users: readonly User[]) => Value | undefined;

const stackOf = memo((pad: Pad) => padStackOf(pad));

export function swapPadStacks(design: Design, swap: Swap<PadStack>): Change[] {
  const fitted = groupBy(design.parts, ([, part]) => part.footprint);
  return [...design.footprints].flatMap(([id, footprint]) => {
    const parts = fitted.get(id) ?? [];
    const pads = footprint.pads.map((pad, index) => {
      const users = parts.map(
        ([id, { locked }]): User => ({ noun: "pad", table: "parts", id, locked, pad: index }),
      );
      const next = swap(stackOf(pad), users);
      return next ? withPadStack(pad, next) : pad;
    });
    const isSame = pads.every((pad, index) => pad === footprint.pads[index]);
    return isSame ? [] : put(design, "footprints", id, { ...footprint, pads });
  });
}

export function swapViaStacks(design: Design, swap: Swap<ViaStack>): Change[] {
  const vias = [...design.vias].flatMap(([id, via]) => {
    const next = swap(viaStackOf(via), [{ noun: "via", table: "vias", id, locked: via.locked }]);
    return next ? put(design, "vias", id, withViaStack(via, next)) : [];
  });
  const classes = [...design.netClasses].flatMap(([id, netClass]) => {
    const next = swap(throughVia(netClass.viaDiameter, netClass.viaDrill), classUser(id));
    // A class can only ask for a through via.
    if (!next || !isThrough(next) || next.micro) return [];
    const sizes = { viaDiameter: next.diameter, viaDrill: next.drill };
    return put(design, "netClasses", id, { ...netClass, ...sizes });
  });
  const nets = [...design.nets].flatMap(([id, net]) => {
    const user: User = { noun: "net", table: "nets", id };
    const viaTypes = listedVias(net)?.map((via) => viaStackName(swap(via, [user]) ?? via));
    const isSame = viaTypes?.join() === net.viaTypes?.join();
    return isSame ? [] : put(design, "nets", id, { ...net, viaTypes });
  });
  return [...vias, ...classes, ...nets];
}

export function swapWidths(design: Design, swap: Swap<Gauge>): Change[] {
  const tracks = [...design.tracks].flatMap(([id, track]) => {
    const { width, locked } = track;
    const next = swap({ size: width }, [{ noun: "track", table: "tracks", id, locked }]);
    return next ? put(design, "tracks", id, { ...track, width: next.size }) : [];
  });
  const classes = [...design.netClasses].flatMap(([id, netClass]) => {
    const next = swap({ size: netClass.trackWidth }, classUser(id));
    return next ? put(design, "netClasses", id, { ...netClass, trackWidth: next.size }) : [];
  });
  return [...tracks, ...classes];
}

/** The named stacks use their drills too, and must change with their own users to keep them. */
export function swapDrills(design: Design, swap: Swap<Gauge>): Change[] {
  const inPad: Swap<PadStack> = (stack, users) => {
    const next = stack.drill && swap({ size: Math.min(stack.drill.x, stack.drill.y) }, users);
    return next && redrilled(stack, next.size);
  };
  const inVia: Swap<ViaStack> = (stack, users) => {
    const next = swap({ size: stack.drill }, users);
    return next && { ...stack, drill: next.size };
  };
  const onBoard = [...swapPadStacks(design, inPad), ...swapViaStacks(design, inVia)];
  const padStacks = [...design.padStacks].flatMap(([id, stack]) => {
    const next = inPad(padStackOf(stack), [{ noun: "pad stack", table: "padStacks", id }]);
    return next ? put(design, "padStacks", id, next) : [];
  });
  const viaStacks = [...design.viaStacks].flatMap(([id, stack]) => {
    const next = inVia(viaStackOf(stack), [{ noun: "via stack", table: "viaStacks", id }]);
    return next ? put(design, "viaStacks", id, next) : [];
  });
  return [...onBoard, ...padStacks, ...viaStacks];
}

/** A slot is cut by a tool as wide as it is, and keeps its length. A bare hole stays bare. */
function redrilled(stack: PadStack, tool: Length): PadStack {
  const { drill, kind, form } = stack;
  if (!drill) return stack;
  const side = (own: Length, other: Length): Length => (own <= other ? tool : Math.max(own, tool));
  const next = { x: side(drill.x, drill.y), y: side(drill.y, drill.x) };
  const isBare = kind === "hole" && valueKey(form.size) === valueKey(drill);
  return { ...stack, drill: next, form: isBare ? bareHole(next).form : form };
}

function classUser(id: Id): User[] {
  return [{ noun: "net class", table: "netClasses", id }];
}
