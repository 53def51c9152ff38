import type { Group } from "../../command.ts";
import { editPart } from "./forms.ts";

export const partsGroups: readonly Group[] = [
  { title: "Parts on the board", side: "board", commands: [editPart] },
];
