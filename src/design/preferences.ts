import { type Length, mm, type Unit } from "../geometry/units.ts";

/** Editor settings that travel with the design. */
export interface Preferences {
  readonly unit: Unit;
  readonly grid: Length;
  readonly sheetUnit?: Unit;
  readonly sheetGrid?: Length;
  /** It opens on its first page, not on its board. */
  readonly onSheet?: boolean;
}

export const DEFAULT_PREFERENCES: Preferences = { unit: "mm", grid: mm(0.635) };
