import type { Group } from "../../command.ts";
import { editTrack, editVia } from "./forms.ts";

export const routingGroups: readonly Group[] = [
  { title: "Tracks and vias", side: "board", commands: [editTrack, editVia] },
];
