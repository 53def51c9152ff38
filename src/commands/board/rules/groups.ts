import type { Group } from "../../command.ts";

export const rulesGroups: readonly Group[] = [];
