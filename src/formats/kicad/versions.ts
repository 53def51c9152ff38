/** File versions are dates. These are the ones that KiCad's releases write. */
export const KICAD = {
  4: 4,
  5: 20171130,
  6: 20211014,
  7: 20221018,
  8: 20240108,
  9: 20241229,
  10: 20260206,
} as const;

/** The first file version that has each feature or spelling. */
export const SINCE = {
  hatchedZones: 20190331,
  unstrokedFills: 20190605,
  stackups: 20190905,
  trackArcs: 20200119,
  rectangles: 20200614,
  multiLayerZones: 20200625,
  uuids: 20200724,
  footprintProperties: 20200808,
  statuslessTracks: 20200818,
  explicitMounting: 20200826,
  standardLayerNames: 20200922,
  fillKeyword: 20201114,
  footprintKeyword: 20201115,
  lockedKeyword: 20210424,
  bracedOverbars: 20210606,
  polygonArcs: 20210623,
  lockedPartTexts: 20210925,
  threePointArcs: 20210926,
  spokeAngles: 20211227,
  strokes: 20211229,
  outlineFonts: 20211232,
  knockouts: 20220308,
  lockedBoardTexts: 20220308,
  netTieGroups: 20220815,
  notFitted: 20230410,
  placedFields: 20230620,
  graphicNets: 20230730,
  yesOrNo: 20231014,
  zeroOverrides: 20240202,
  pasteMarginRatio: 20240225,
  tenting: 20240609,
  evenCopperNumbers: 20240819,
  padstacks: 20240929,
  maskedCopper: 20241007,
  yesOrNoFills: 20241129,
  neverStrokedFills: 20250210,
  tentingBySide: 20250228,
  yesOrNoIslands: 20250801,
  roundedRectangles: 20250829,
  buriedKeyword: 20250926,
  netsByName: 20251028,
} as const;

export type Feature = keyof typeof SINCE;

export function supports(version: number, feature: Feature): boolean {
  return version >= SINCE[feature];
}

/** The release that first reads a file version. */
export function releaseOf(version: number): string {
  return Object.entries(KICAD).find(([, written]) => version <= written)?.[0] ?? "10";
}
