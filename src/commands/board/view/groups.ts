import type { Group } from "../../command.ts";

export const viewGroups: readonly Group[] = [];
