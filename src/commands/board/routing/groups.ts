import type { Group } from "../../command.ts";
import { editTrack, editVia } from "./forms.ts";
import { propertyCommands } from "./property-commands.ts";
import { removalCommands } from "./removal-commands.ts";
import { shapeCommands } from "./shape-commands.ts";
import { viaCommands } from "./via-commands.ts";

export const routingGroups: readonly Group[] = [
  {
    title: "Tracks and vias",
    side: "board",
    commands: [
      ...shapeCommands,
      editTrack,
      editVia,
      ...propertyCommands,
      ...viaCommands,
      ...removalCommands,
    ],
  },
];
