import type { Group } from "../../command.ts";
import { editPour } from "./forms.ts";

export const copperGroups: readonly Group[] = [
  { title: "Pours and keep-outs", side: "board", commands: [editPour] },
];
