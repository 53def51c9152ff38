import type { WorkshopKind } from "../place.ts";

const IN_BOTH = [
  ...["accept", "retract", "menu", "pop-up", "again", "help", "undo", "redo", "quit"],
  ...["step", "jump", "find", "grid", "unit", "pick-next", "move", "delete", "shape-end"],
  ...["zoom-in", "zoom-out", "zoom-center", "zoom-previous", "zoom-width", "zoom-window"],
  ...["pan", "grid-dots", "auto-pan", "redraw"],
  ...["macro-record", "macro-list", "macro-run", "macro-delete", "macro-read", "macro-write"],
];

/** The commands of sheets and boards that serve the editors of items as they are. */
export const BORROWED: Readonly<Record<WorkshopKind, ReadonlySet<string>>> = {
  symbol: new Set([
    ...IN_BOTH,
    ...["rotate", "mirror", "copy", "place-shape", "place-text", "edit-note", "zoom-reading"],
    ...["hand-name", "hand-count", "block-move", "block-copy", "block-delete"],
    ...["new-footprint", "open-footprint"],
    ...["mark-begin", "mark-end", "mark-more", "mark-one", "mark-all"],
  ]),
  footprint: new Set([
    ...IN_BOTH,
    ...["layers", "layer", "layer-show", "layer-other", "draw-keep-out", "draw-arc", "draw-end"],
    ...["pad-stacks", "pad-stack-add", "pad-stack-edit", "pad-stack-name", "pad-stack-delete"],
  ]),
};
