import type { Design } from "../../design/design.ts";
import {
  type Foreign,
  type Imported,
  isObject,
  type Json,
  type JsonObject,
} from "../../design/foreign.ts";
import type { Part } from "../../design/parts.ts";
import type { RawWords } from "./code-page.ts";

/** What a session must know of the design file that it answers. It is kept with the board's setup. */
export interface Origin {
  readonly name: string;
  readonly unit: string;
  readonly steps: number;
  /** How many times larger the board is than the file says. */
  readonly magnify: number;
  readonly quote: string;
  /** The names that the file has in quotes, if its quote is not the usual one. */
  readonly quoted: readonly string[];
  readonly rawWords: RawWords;
  readonly rotatesFirst: boolean;
  readonly hostCad?: string;
  readonly hostVersion?: string;
  /** The file's names for the copper layers. */
  readonly layers: Readonly<Record<string, string>>;
  /** The file's names for its via padstacks, each with `viaStackName` of its sizes. */
  readonly vias: Readonly<Record<string, string>>;
}

export type Host = "kicad" | "eagle" | "easyeda" | "librepcb" | "etchkey" | "other";

const HOSTS: readonly (readonly [Host, RegExp])[] = [
  ["kicad", /kicad/i],
  ["eagle", /cadsoft|eagle/i],
  ["easyeda", /easyeda|lceda/i],
  ["librepcb", /librepcb/i],
  ["etchkey", /etchkey/i],
];

export function hostNamed(hostCad = ""): Host {
  return HOSTS.find(([, pattern]) => pattern.test(hostCad))?.[0] ?? "other";
}

/**
 * The references by which a host cannot find a part again: those that several parts share. KiCad
 * writes such parts as `H1` and `H1_2`, and then refuses a session that names the second.
 */
export function doubtfulReferences(references: readonly string[], host: Host): Set<string> {
  const seen = new Set<string>();
  const doubtful = new Set(references.filter((each) => seen.size === seen.add(each).size));
  for (const reference of host === "kicad" ? seen : []) {
    const stem = reference.replace(/_\d+$/, "");
    const isMadeUp = /^(EMPTY)?$/.test(stem) || (stem !== reference && seen.has(stem));
    if (isMadeUp) doubtful.add(stem).add(reference);
  }
  return doubtful;
}

/** Marks wiring that the host keeps when it takes a session, and so must not get again. */
export const FIXED: Foreign = { specctra: { type: "fix" } };

/** Marks a drawing or pour that was part of the wiring, which a session replaces. */
export const WIRED: Foreign = { specctra: { type: "wire" } };

export function isFixed(record: Imported): boolean {
  return keptBy(record)?.type === "fix";
}

export function isWired(record: Imported): boolean {
  return keptBy(record)?.type === "wire";
}

/** The reference that the design file has for a part, which may have been renumbered since. */
export function referenceInOrigin(part: Part): string {
  return textOf(keptBy(part)?.reference) ?? part.reference;
}

/** A part that remembers that reference. */
export function withReferenceInOrigin(part: Part, reference: string): Part {
  return { ...part, foreign: { ...part.foreign, specctra: { reference } } };
}

/** Undefined for a design that did not come from a Specctra file. */
export function originOf({ setup }: Design): Origin | undefined {
  const kept = keptBy(setup);
  if (!kept) return undefined;
  return {
    name: textOf(kept.name) ?? "",
    unit: textOf(kept.unit) ?? "um",
    steps: positive(kept.steps),
    magnify: positive(kept.magnify),
    quote: textOf(kept.quote) ?? '"',
    quoted: Array.isArray(kept.quoted) ? kept.quoted.flatMap((name) => textOf(name) ?? []) : [],
    rawWords: textsOf(kept.rawWords),
    rotatesFirst: kept.rotatesFirst === true,
    hostCad: textOf(kept.hostCad),
    hostVersion: textOf(kept.hostVersion),
    layers: textsOf(kept.layers),
    vias: textsOf(kept.vias),
  };
}

function keptBy({ foreign }: Imported): JsonObject | undefined {
  return isObject(foreign?.specctra) ? foreign.specctra : undefined;
}

function textOf(value: Json | undefined): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function textsOf(table: Json | undefined): Record<string, string> {
  const entries = Object.entries(isObject(table) ? table : {});
  return Object.fromEntries(entries.map(([key, value]) => [key, textOf(value) ?? key]));
}

function positive(value: Json | undefined): number {
  return typeof value === "number" && value > 0 ? value : 1;
}
