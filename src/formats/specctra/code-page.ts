import { isUtf8 } from "node:buffer";
import { decodeText } from "../../files/read.ts";

/**
 * The words of a file that are not in UTF-8, each with its bytes as Latin-1. A host finds a net by
 * those bytes, and one file may mix code pages, so it is kept word by word.
 */
export type RawWords = Readonly<Record<string, string>>;

const WORD = /([^\0- ()"'$]+)/;

export function rawWordsIn(bytes: Buffer): RawWords {
  if (isUtf8(bytes) || bytes.includes(0)) return {};
  const words = [...new Set(bytes.toString("latin1").split(WORD))];
  const raw = words.filter((word) => !isUtf8(Buffer.from(word, "latin1")));
  return Object.fromEntries(raw.map((word) => [decodeText(Buffer.from(word, "latin1")), word]));
}

export function withRawWords(text: string, rawWords: RawWords): string | Uint8Array {
  const known = new Map(Object.entries(rawWords));
  if (known.size === 0) return text;
  const pieces = text.split(WORD).map((word) => {
    const raw = known.get(word);
    return raw === undefined ? Buffer.from(word) : Buffer.from(raw, "latin1");
  });
  return Buffer.concat(pieces);
}
