/** One character and the markup that it stands in. */
export interface Letter {
  readonly character: string;
  readonly overbar: boolean;
  readonly script?: "sub" | "super";
}

type Style = Omit<Letter, "character">;

const PLAIN: Style = { overbar: false };

const MARKS: Readonly<Record<string, Partial<Style>>> = {
  "~{": { overbar: true },
  "_{": { script: "sub" },
  "^{": { script: "super" },
};

/** Reads `~{overbar}`, `_{subscript}` and `^{superscript}` in one line. Other braces are text. */
export function lettersOf(line: string): Letter[] {
  const letters: Letter[] = [];
  const open: { style: Style; shown: boolean }[] = [];
  for (const [token] of line.matchAll(/[~_^]\{|./gsu)) {
    const style = open.at(-1)?.style ?? PLAIN;
    const mark = MARKS[token];
    if (mark || token === "{") open.push({ style: { ...style, ...mark }, shown: !mark });
    const closesMark = token === "}" && open.pop()?.shown === false;
    if (!mark && !closesMark) letters.push({ ...style, character: token });
  }
  return letters;
}

/** The text without its markup, for a device that sets characters itself. */
export function plainText(text: string): string {
  const plainLine = (line: string): string =>
    lettersOf(line)
      .map((letter) => letter.character)
      .join("");
  return text.split("\n").map(plainLine).join("\n");
}
