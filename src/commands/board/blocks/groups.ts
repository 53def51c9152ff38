import type { Group } from "../../command.ts";
import { arrayCommands } from "./arrays.ts";
import { copyingCommands } from "./copying.ts";
import { deleteRecords } from "./deleting.ts";
import { exchangingCommands } from "./exchanging.ts";
import { layOutInstances } from "./instances/command.ts";
import { liningUpCommands } from "./lining-up.ts";
import { setLocks } from "./locking.ts";
import { placeMatrix } from "./matrix.ts";
import { pickUpBlock } from "./picking-up.ts";
import { renameParts } from "./renaming.ts";
import { renumberBoard } from "./renumbering/by-position.ts";
import { replicateLayout } from "./replicating.ts";
import { blockCommand, selecting } from "./selecting.ts";

const blocks: Group = {
  title: "Blocks of the board",
  side: "board",
  commands: [
    blockCommand("Move", "carry it without the tracks that lead to it", (session, refs) => {
      pickUpBlock(session, refs);
    }),
    blockCommand("Drag", "carry it with its tracks staying attached", (session, refs) => {
      pickUpBlock(session, refs, true);
    }),
    blockCommand("Delete", "delete it", deleteRecords),
    blockCommand("Lock", "lock it", (session, refs) => setLocks(session, refs, true)),
    blockCommand("Unlock", "unlock it", (session, refs) => setLocks(session, refs, false)),
    ...copyingCommands,
    ...arrayCommands,
    replicateLayout,
    layOutInstances,
    ...liningUpCommands,
    ...exchangingCommands,
    renameParts,
    renumberBoard,
    placeMatrix,
  ],
};

export const blocksGroups: readonly Group[] = [selecting, blocks];
