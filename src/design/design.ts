import type { Annotation } from "./annotations.ts";
import type { Fill, Graphic, KeepOut, Pour, Text, Track, Via } from "./artwork.ts";
import type { PartType } from "./part-types.ts";
import type { Footprint, Part } from "./parts.ts";
import { DEFAULT_PREFERENCES, type Preferences } from "./preferences.ts";
import {
  type About,
  DEFAULT_CLASS,
  DEFAULT_NET_CLASS,
  DEFAULT_RULES,
  DEFAULT_SETUP,
  type Net,
  type NetClass,
  type Rules,
  type Setup,
} from "./settings.ts";
import { DEFAULT_PAPER, type Item, type Sheet, type Waiver } from "./sheets.ts";
import type { Gauge, PadStack, ViaStack } from "./stacks.ts";

/** Nets, classes, stacks, sizes, types, footprints and waivers go by name; all else by number. */
export type Id = string;

/** The kinds of record that a design has many of. */
export interface Records {
  netClasses: NetClass;
  nets: Net;
  padStacks: PadStack;
  viaStacks: ViaStack;
  trackWidths: Gauge;
  drills: Gauge;
  partTypes: PartType;
  sheets: Sheet;
  items: Item;
  waivers: Waiver;
  footprints: Footprint;
  parts: Part;
  annotations: Annotation;
  graphics: Graphic;
  texts: Text;
  keepOuts: KeepOut;
  pours: Pour;
  tracks: Track;
  vias: Via;
  fills: Fill;
}

/** The records that a design has one of. */
export interface Sections {
  about: About;
  setup: Setup;
  rules: Rules;
  preferences: Preferences;
}

export type Table = keyof Records;
export type Section = keyof Sections;
export type Tables = { readonly [Name in Table]: ReadonlyMap<Id, Records[Name]> };

/** Never changed in place: an edit makes a new design that shares the untouched records. */
export type Design = Tables & Readonly<Sections>;

/** Points at one record. */
export interface Ref {
  readonly table: Table;
  readonly id: Id;
}

export function emptyDesign(): Design {
  return {
    about: { variables: {} },
    setup: DEFAULT_SETUP,
    rules: DEFAULT_RULES,
    preferences: DEFAULT_PREFERENCES,
    netClasses: new Map([[DEFAULT_CLASS, DEFAULT_NET_CLASS]]),
    nets: new Map(),
    padStacks: new Map(),
    viaStacks: new Map(),
    trackWidths: new Map(),
    drills: new Map(),
    partTypes: new Map(),
    sheets: new Map(),
    items: new Map(),
    waivers: new Map(),
    footprints: new Map(),
    parts: new Map(),
    annotations: new Map(),
    graphics: new Map(),
    texts: new Map(),
    keepOuts: new Map(),
    pours: new Map(),
    tracks: new Map(),
    vias: new Map(),
    fills: new Map(),
  };
}

/** Where a new design begins: one empty page, and no board yet. */
export function blankDesign(): Design {
  const sheets = new Map([["1", { name: "Main", size: DEFAULT_PAPER, page: 1 }]]);
  return { ...emptyDesign(), sheets };
}

export function tableOf<Name extends Table>(
  design: Tables,
  table: Name,
): ReadonlyMap<Id, Records[Name]> {
  return design[table];
}

export function sameRef(a: Ref, b: Ref): boolean {
  return a.table === b.table && a.id === b.id;
}

/** Orders names as people do, `U2` before `U10`, and the same in every locale. */
export function compareNames(a: string, b: string): number {
  const [first, second] = [sortKey(a), sortKey(b)];
  if (first !== second) return first < second ? -1 : 1;
  return Number(a > b) - Number(a < b);
}

/** As by `compareNames`, but quicker for hundreds. */
export function sortedByName<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const keyed = items.map((item) => ({ item, key: `${sortKey(nameOf(item))}\0${nameOf(item)}` }));
  keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  return keyed.map(({ item }) => item);
}

function sortKey(name: string): string {
  return name.replace(/\d+/g, (digits) => digits.padStart(12, "0"));
}
