import { padsByNet } from "../../board/nets.ts";
import { findNet } from "../../commands/targets.ts";
import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import { Problem } from "../../files/problem.ts";
import { matchesWildcard } from "../../files/wildcard.ts";
import { type Box, boxAround } from "../../geometry/box.ts";
import type { RouteOptions } from "../../route/autoroute.ts";
import { type Scope, subnetsIn } from "../../route/scope.ts";
import { partsCalled } from "../parts.ts";
import { cornersText } from "../values.ts";
import type { RouteFlags } from "./flags.ts";

/** Which connections the flags mean. */
export function shareOf(design: Design, flags: RouteFlags): Pick<RouteOptions, "nets" | "scope"> {
  const nets = flags.net && [...new Set(flags.net.flatMap((name) => netsCalled(design, name)))];
  return { nets, scope: scopeOf(design, flags) };
}

function scopeOf(design: Design, { window, part }: RouteFlags): Scope | undefined {
  if (window) return windowOn(design, window);
  return part && { kind: "parts", parts: partsCalled(design, part) };
}

function windowOn(design: Design, box: Box): Scope {
  const scope: Scope = { kind: "window", box };
  const pads = [...padsByNet(design).values()].flat();
  if (pads.length === 0 || subnetsIn(design, scope).length > 0) return scope;
  const corners = cornersText(boxAround(pads.map(({ center }) => center)));
  throw new Problem(`no net has copper in the window: the pads lie within ${corners}`);
}

function netsCalled(design: Design, name: string): NetName[] {
  const exact = findNet(name, design);
  if (exact !== undefined) return [exact];
  const pattern = name.toLowerCase();
  const found = [...padsByNet(design).keys()].filter((net) =>
    [net, net.slice(net.lastIndexOf("/") + 1)].some((each) =>
      matchesWildcard(pattern, each.toLowerCase()),
    ),
  );
  if (found.length > 0) return found;
  throw new Problem(`no net is called "${name}"`);
}
