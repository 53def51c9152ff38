import type { Group } from "../../command.ts";
import { listCongestion } from "./congestion.ts";
import { forceLimit, listForces } from "./forces.ts";

export const placingAids: Group = {
  title: "Aids to placing",
  side: "board",
  commands: [listForces, forceLimit, listCongestion],
};
