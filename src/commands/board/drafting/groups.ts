import type { Group } from "../../command.ts";
import { editText } from "./forms.ts";

export const draftingGroups: readonly Group[] = [
  { title: "Drafting", side: "board", commands: [editText] },
];
