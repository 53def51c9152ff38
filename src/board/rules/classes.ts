import type { NetName } from "../../design/artwork.ts";
import type { Design } from "../../design/design.ts";
import {
  DEFAULT_CLASS,
  DEFAULT_NET_CLASS,
  type Net,
  type NetClass,
} from "../../design/settings.ts";
import { memoWith } from "../../geometry/memo.ts";

export function classNameOf(design: Design, net: NetName): string {
  return design.nets.get(net)?.netClass ?? DEFAULT_CLASS;
}

/** A net's class, with the net's own sizes in place of those of the class. */
export function netClassOf(design: Design, net: NetName): NetClass {
  const own = design.nets.get(net);
  const netClass =
    design.netClasses.get(own?.netClass ?? DEFAULT_CLASS) ??
    design.netClasses.get(DEFAULT_CLASS) ??
    DEFAULT_NET_CLASS;
  const hasSizes = own && (own.clearance ?? own.trackWidth ?? own.viaDiameter ?? own.viaDrill);
  return hasSizes === undefined ? netClass : withOwnSizes(own ?? {}, netClass);
}

const withOwnSizes = memoWith(
  (net: Net, netClass: NetClass): NetClass => ({
    clearance: net.clearance ?? netClass.clearance,
    trackWidth: net.trackWidth ?? netClass.trackWidth,
    viaDiameter: net.viaDiameter ?? netClass.viaDiameter,
    viaDrill: net.viaDrill ?? netClass.viaDrill,
  }),
);
