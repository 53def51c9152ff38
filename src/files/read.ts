import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { causeOf, Problem, problemAt } from "./problem.ts";

export const MAX_FILE_MEGABYTES = 256;

/** The text of a file however it was saved: see `decodeText`. */
export function readText(path: string): string {
  try {
    const status = statSync(path);
    if (status.size > MAX_FILE_MEGABYTES * 2 ** 20) {
      throw problemAt(path, undefined, `larger than the limit of ${MAX_FILE_MEGABYTES} MB`);
    }
    if (!status.isFile() && !status.isDirectory()) {
      throw problemAt(path, undefined, "cannot read: not an ordinary file");
    }
    return decodeText(readFileSync(path));
  } catch (error) {
    if (error instanceof Problem) throw error;
    throw problemAt(path, undefined, `cannot read: ${causeOf(error)}`);
  }
}

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
 * Line ends become "\n", and the Ctrl-Z that ends a DOS file goes with its padding.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeBytes(bytes).replace(/\r+\n?/g, "\n");
  const endMark = text.indexOf("\x1a", Math.max(0, text.length - 512));
  const endsThere = endMark >= 0 && /^[\x1a\0\s]*$/.test(text.slice(endMark));
  return endsThere ? text.slice(0, endMark) : text;
}

function decodeBytes(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  // Run by run, since a file that was edited in two programs may hold both.
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(/[\x80-\xff]+/g, (run) => decodeRun(Buffer.from(run, "latin1")));
}

function decodeRun(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  // Streaming avoids a Node fast path that treats this code page as Latin-1.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

function wideEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first && third && second === 0 && fourth === 0) return "utf-16le";
  if (second && fourth && first === 0 && third === 0) return "utf-16be";
  return undefined;
}
