/** The board's display switches, with what each shows when it is on. */
export const SWITCHES = {
  airlines: "Airlines",
  pours: "The copper of pours",
  grid: "The dots of the grid",
  holes: "Holes in pads and vias",
  markers: "Markers of findings",
  bookmarks: "Bookmarks and the origin",
  references: "References of parts",
  values: "Values of parts",
  "pad-names": "Numbers and nets on pads",
  "outline-tracks": "Tracks and vias as outlines",
  "outline-pads": "Pads as outlines",
  "outline-text": "Text as outlines",
  "stick-text": "Text as thin lines",
  guards: "Clearance round lit nets and the track in hand",
  unconnected: "A cross where a connection is open",
  forces: "An arrow for the pull of each part's airlines",
  congestion: "Airlines against room for tracks, along each axis",
  contrast: "All but the active layer in grey",
  below: "The board as seen from below",
  locator: "An overview in the corner",
} as const;

export type Switch = keyof typeof SWITCHES;

export const SWITCH_NAMES = Object.keys(SWITCHES) as readonly Switch[];

const ON_AT_FIRST: readonly Switch[] = SWITCH_NAMES.slice(0, SWITCH_NAMES.indexOf("pad-names") + 1);

/** The switches that are on, given those that are not as usual. Unknown names are passed over. */
export function switchesWith(switched: readonly string[] = []): ReadonlySet<Switch> {
  return new Set(
    SWITCH_NAMES.filter((name) => ON_AT_FIRST.includes(name) !== switched.includes(name)),
  );
}

export function unusualSwitches(on: ReadonlySet<Switch>): Switch[] {
  return SWITCH_NAMES.filter((name) => ON_AT_FIRST.includes(name) !== on.has(name));
}
