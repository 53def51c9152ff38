import type { Group } from "../../command.ts";

export const swappingGroups: readonly Group[] = [];
