/** Enough of a file's beginning to tell what it is. */
const HEAD = 4096;

export function firstKeyword(text: string): string | undefined {
  const head = text.slice(0, HEAD).replace(/^[ \t]*#.*/gm, "");
  return /^\s*\(\s*(\w+)/.exec(head)?.[1];
}
