import type { Group } from "../../command.ts";
import { listCongestion } from "./congestion.ts";
import { forceLimit, listForces } from "./forces.ts";
import { guideBack, guideParts, guideSkip, placeGuided, toBestSite } from "./guiding.ts";

export const placingAids: Group = {
  title: "Guided placement",
  side: "board",
  commands: [
    placeGuided,
    guideSkip,
    guideBack,
    guideParts,
    toBestSite,
    listForces,
    forceLimit,
    listCongestion,
  ],
};
