import type { NetName } from "../../../design/artwork.ts";
import type { JsonObject } from "../../../design/foreign.ts";
import { DEFAULT_CLASS, type NetClass } from "../../../design/settings.ts";
import { type Length, mm } from "../../../geometry/units.ts";
import type { List } from "../../sexpr/tree.ts";
import { lengthAt, wordsOf } from "../atoms.ts";
import { Fields } from "../fields.ts";
import {
  asArray,
  asObject,
  asString,
  asStrings,
  foreignOf,
  lean,
  type Residue,
  restText,
  unlessEmpty,
  without,
} from "../residue.ts";
import { NET_NAME } from "../spelling.ts";
import { classFinder } from "./assignments.ts";
import {
  BOARD_CLASS_KEYS,
  CLASS_KEYS,
  CLASS_SIZES,
  type ClassSize,
  sizeOf,
  usualClass,
} from "./keys.ts";

const USUAL_MICROVIA_DRILL = mm(0.1);

type Sizes = Partial<Record<ClassSize, Length>>;

interface Stated {
  readonly sizes: Sizes;
  readonly microviaDrill: Length | undefined;
  readonly residue: Residue;
}

/** The classes of a board. A net that has several gets one more, which blends them. */
export class NetClasses {
  readonly all = new Map<string, NetClass>();
  private readonly fallback: Record<ClassSize, Length>;

  constructor(
    private readonly stated: ReadonlyMap<string, Stated>,
    private readonly classesOf: (net: NetName) => string[],
    version: number,
  ) {
    this.fallback = { ...usualClass(version), ...stated.get(DEFAULT_CLASS)?.sizes };
    this.all.set(DEFAULT_CLASS, this.fallback);
    for (const [name, { sizes, residue }] of stated) {
      const inherits = CLASS_SIZES.filter((size) => sizes[size] === undefined);
      const foreign = foreignOf({ ...residue, inherits: unlessEmpty(inherits) });
      this.all.set(name, lean({ ...this.fallback, ...sizes, foreign }));
    }
  }

  /** Undefined for the default class. */
  nameFor(net: NetName): string | undefined {
    const names = this.classesOf(net);
    if (names.length < 2) return names[0];
    const name = names.join(",");
    if (!this.all.has(name)) {
      const weakestFirst = names.toReversed().map((each) => this.stated.get(each)?.sizes);
      const sizes: NetClass = Object.assign({ ...this.fallback }, ...weakestFirst);
      this.all.set(name, { ...sizes, foreign: foreignOf({ blends: names }) });
    }
    return name;
  }

  drillFor(net: NetName, micro: boolean): Length {
    const name = this.nameFor(net) ?? DEFAULT_CLASS;
    if (micro) return this.stated.get(name)?.microviaDrill ?? USUAL_MICROVIA_DRILL;
    return (this.all.get(name) ?? this.fallback).viaDrill;
  }
}

export function projectClasses(settings: JsonObject, version: number): NetClasses {
  const stated = new Map<string, Stated>();
  for (const entry of asArray(settings.classes).map(asObject)) {
    const name = asString(entry.name);
    if (name === undefined) continue;
    const sizes = sizesBy((size) => sizeOf(entry[CLASS_KEYS[size]]));
    const others = without(entry, ["name", "nets", ...Object.values(CLASS_KEYS)]);
    const residue = { settings: unlessEmpty(others) };
    stated.set(name, { sizes, microviaDrill: sizeOf(entry.microvia_drill), residue });
  }
  return new NetClasses(stated, classFinder(settings), version);
}

/** The `net_class` lists of a KiCad 5 board. */
export function boardClasses(nodes: readonly List[], version: number): NetClasses {
  const stated = new Map<string, Stated>();
  const members = new Map<NetName, string[]>();
  for (const fields of nodes.map((node) => new Fields(node))) {
    const name = fields.word("name");
    const nets = fields.takeAll("add_net").flatMap(wordsOf);
    for (const net of name === DEFAULT_CLASS ? [] : nets) {
      members.set(NET_NAME.read(net, version), [name]);
    }
    const sizes = sizesBy((size) => fields.size(BOARD_CLASS_KEYS[size]));
    const drill = fields.peek("uvia_drill");
    const microviaDrill = drill && Math.max(0, lengthAt(drill, 0));
    const description = fields.atoms().length > 0 ? fields.word("description") : undefined;
    const residue = { description, rest: restText(fields.rest()) };
    stated.set(name, { sizes, microviaDrill, residue });
  }
  return new NetClasses(stated, (net) => members.get(net) ?? [], version);
}

function sizesBy(read: (size: ClassSize) => Length | undefined): Sizes {
  return lean(Object.fromEntries(CLASS_SIZES.map((size) => [size, read(size)])));
}

/** Of the classes, only the names of listed nets that are not on the board stay in the project. */
export function netSettingsResidue(settings: JsonObject, nets: ReadonlySet<NetName>): JsonObject {
  const classes = asArray(settings.classes)
    .map(asObject)
    .map(({ name, nets: listed }) =>
      lean({ name, nets: listed && asStrings(listed).filter((net) => !nets.has(net)) }),
    );
  return { ...settings, classes };
}
