import type { Group } from "../../command.ts";
import { automaticSwaps } from "./automatic.ts";
import { swapByHand } from "./by-hand.ts";
import { fixing } from "./fixing.ts";

export const swappingGroups: readonly Group[] = [
  { title: "Swaps on the board", side: "board", commands: [swapByHand, ...automaticSwaps] },
  { title: "Fixing against swaps", commands: fixing },
];
