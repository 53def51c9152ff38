import type { Group } from "../../command.ts";

export const checksGroups: readonly Group[] = [];
