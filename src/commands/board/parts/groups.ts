import type { Group } from "../../command.ts";
import { placingAids } from "../guiding/group.ts";
import { editPart } from "./forms.ts";
import { applyToParts, lockParts, padNet, partOptions } from "./options.ts";
import { addPart, placeAt, placeParts } from "./placing.ts";

export const partsGroups: readonly Group[] = [
  {
    title: "Parts on the board",
    side: "board",
    commands: [
      placeParts,
      placeAt,
      addPart,
      editPart,
      partOptions,
      applyToParts,
      lockParts,
      padNet,
    ],
  },
  placingAids,
];
