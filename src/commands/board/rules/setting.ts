import { Problem } from "../../../files/problem.ts";
import type { Length } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import type { Session } from "../../session.ts";

/** One field of a form, which is also a column of a table and a word of a script. */
export interface Setting<Item> {
  readonly word: string;
  readonly label: string;
  readonly offers?: readonly string[];
  show(item: Item): string;
  /** Throws a Problem when the text will not do. */
  set(item: Item, text: string): Item;
}

type KeysOf<Item, Value> = {
  [Key in keyof Item]-?: NonNullable<Item[Key]> extends Value ? Key : never;
}[keyof Item];

/** An empty text, or this, leaves a setting to what holds elsewhere. */
export const UNSET = "-";

/** Makes the settings for the fields of one kind of record. */
export class Settings<Item extends object> {
  constructor(private readonly session: Session) {}

  /** A size that must be there. */
  size(word: string, label: string, key: KeysOf<Item, Length>): Setting<Item> {
    const setting = this.ownSize(word, label, key);
    const set = (item: Item, text: string): Item => {
      if (text === "") throw new Problem(`${label} needs a size.`);
      return setting.set(item, text);
    };
    return { ...setting, set };
  }

  /** A size that may be left empty. */
  ownSize(word: string, label: string, key: KeysOf<Item, Length>): Setting<Item> {
    return this.field(word, label, key, this.spell, (text) => this.readSize(label, text));
  }

  /** A margin, which may be zero or less. */
  margin(word: string, label: string, key: KeysOf<Item, Length>, most: Length): Setting<Item> {
    return this.field(word, label, key, this.spell, (text) => {
      const margin = this.parse(arg.coordinate(label), text);
      if (Math.abs(margin) <= most) return margin || undefined;
      throw new Problem(`${label} must be within ${this.spell(most)} either way.`);
    });
  }

  whole(word: string, label: string, key: KeysOf<Item, number>, most: number): Setting<Item> {
    return this.field(word, label, key, String, (text) => {
      if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
      throw new Problem(`${label} is a whole number from 0 to ${most}, not "${text}".`);
    });
  }

  /** Asks whether something may be done, for a flag that says it may not. */
  permission(word: string, label: string, key: KeysOf<Item, boolean>): Setting<Item> {
    return this.choice(word, label, ["yes", "no"], {
      show: (item) => (item[key] ? "no" : "yes"),
      set: (item, answer) => withField(item, key, answer === "no" || undefined),
    });
  }

  /** An empty text is the first of the words. */
  choice<const Word extends string>(
    word: string,
    label: string,
    offers: readonly [Word, ...Word[]],
    access: { show(item: Item): Word; set(item: Item, chosen: Word): Item },
  ): Setting<Item> {
    const set = (item: Item, text: string): Item =>
      access.set(item, this.parse(arg.oneOf(label, offers), text || offers[0]));
    return { word, label, offers, show: access.show, set };
  }

  text(word: string, label: string, key: KeysOf<Item, string>): Setting<Item> {
    return this.field(word, label, key, String, (text) => readName(label, text));
  }

  field<Value>(
    word: string,
    label: string,
    key: keyof Item,
    show: (value: Value) => string,
    read: (text: string) => Value | undefined,
  ): Setting<Item> {
    return {
      word,
      label,
      show: (item) => (item[key] === undefined ? "" : show(item[key] as Value)),
      set: (item, text) => withField(item, key, text === "" ? undefined : read(text)),
    };
  }

  readonly spell = (length: Length): string =>
    arg.coordinate("", () => length).initial?.(this.session) ?? "";

  private readSize(label: string, text: string): Length {
    if (this.parse(arg.coordinate(label), text) > 0) return this.parse(arg.size(label), text);
    throw new Problem(`${label} must be more than zero: no fab can make that.`);
  }

  private parse<Value>(argument: Argument<Value>, text: string): Value {
    return argument.parse(text, this.session);
  }
}

/** Without the key, if the value is undefined. */
export function withField<Item extends object>(item: Item, key: keyof Item, value: unknown): Item {
  const { [key]: _, ...others } = item;
  return (value === undefined ? others : { ...item, [key]: value }) as Item;
}

/** The entries of a table by name that say something, or nothing if none does. */
export function stated<Item extends object>(
  entries: Iterable<readonly [string, Item]>,
): Record<string, Item> | undefined {
  const said = [...entries].filter(([, item]) => Object.keys(item).length > 0);
  return said.length > 0 ? Object.fromEntries(said) : undefined;
}

const LONGEST_NAME = 40;

/** Such names go into KiCad's conditions and a fab's job file, where these signs mean something. */
export function readName(label: string, text: string): string {
  if (/[*?'"\\,=\p{Cc}]/u.test(text)) throw new Problem(`${label} cannot hold * ? ' " \\ , or =.`);
  if (text.length <= LONGEST_NAME) return text;
  throw new Problem(`${label} can have at most ${LONGEST_NAME} characters.`);
}
