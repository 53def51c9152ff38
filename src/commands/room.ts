import type { Design } from "../design/design.ts";
import { History } from "../design/history.ts";
import { copperStack } from "../design/layers.ts";
import type { Preferences } from "../design/preferences.ts";
import { type Side, sideOf } from "./place.ts";
import { Desk } from "./sheet/desk.ts";
import { SHEET_DEFAULTS } from "./sheet/sheet-view.ts";
import { unusualSwitches } from "./switches.ts";
import { View, type WindowSize } from "./view.ts";
import type { Workshop } from "./workshop/workshop.ts";

/** The work on a design or an item, which can wait while another item is being edited. */
export interface Room {
  readonly history: History;
  readonly boardView: View;
  readonly desk: Desk;
  readonly split: boolean;
  readonly wantedSide: Side;
  readonly workshop: Workshop | undefined;
}

export function roomFor(workshop: Workshop, design: Design, size: WindowSize): Room {
  return {
    history: new History(design),
    boardView: new View(design.preferences, copperStack(design.setup.copperLayers), size),
    desk: new Desk(design, size),
    split: false,
    wantedSide: sideOf(workshop.kind),
    workshop,
  };
}

export function snapshotOf({ history, desk, boardView, wantedSide }: Room): Design {
  const { unit, grid } = desk.view;
  const switched = unusualSwitches(boardView.switches);
  const preferences: Preferences = {
    ...history.design.preferences,
    switched: switched.length > 0 ? switched : undefined,
    unit: boardView.unit,
    grid: boardView.grid,
    sheetUnit: unit === SHEET_DEFAULTS.unit ? undefined : unit,
    sheetGrid: grid === SHEET_DEFAULTS.grid ? undefined : grid,
    onSheet: (wantedSide === "sheet" && history.design.sheets.size > 0) || undefined,
  };
  return { ...history.design, preferences };
}
