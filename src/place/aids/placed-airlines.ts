import { type Airline, netAirlines, totalAirlineLength } from "../../board/airlines.ts";
import { type Subnet, subnetsOf } from "../../board/connectivity.ts";
import { isWaiting } from "../../board/waiting.ts";
import type { Design } from "../../design/design.ts";
import { memo } from "../../geometry/memo.ts";
import type { Length } from "../../geometry/units.ts";

/** The open connections as they would be without the parts that wait beside the board. */
export const placedAirlines = memo((design: Design): readonly Airline[] =>
  [...subnetsOf(design).values()].flatMap(placedNetAirlines),
);

export const placedLength = memo(
  (design: Design): Length => totalAirlineLength(placedAirlines(design)),
);

export const placedNetAirlines = memo((subnets: readonly Subnet[]): readonly Airline[] =>
  netAirlines(subnets.some(waits) ? subnets.filter((subnet) => !waits(subnet)) : subnets),
);

export function waits(subnet: Subnet): boolean {
  return subnet.every(({ pad }) => pad !== undefined && isWaiting(pad.part));
}
