import type { Group } from "../../command.ts";

export const blocksGroups: readonly Group[] = [];
