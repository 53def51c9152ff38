/** One `(rule ...)` or `(version ...)` of a `.kicad_dru`, or text that comes before any. */
export interface Passage {
  readonly line: number;
  /** On one line, without comments. */
  readonly text: string;
}

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|#.*/g;
const STRING_OR_START = /"(?:[^"\\\n]|\\.)*"?|\(\s*(?:rule|version)\s/g;

/** Cuts where a rule begins, not where its brackets close, so one slip spoils only one rule. */
export function passagesOf(file: string): Passage[] {
  const text = file.replace(STRING_OR_COMMENT, (found) => (found.startsWith("#") ? "" : found));
  const starts = [...text.matchAll(STRING_OR_START)]
    .filter(([found]) => found.startsWith("("))
    .map(({ index }) => index);
  const linesIn = (part: string): number => part.split("\n").length - 1;
  let line = 1;
  return [0, ...starts].flatMap((start, index) => {
    const whole = text.slice(start, starts[index]);
    const first = line + linesIn(whole.slice(0, whole.length - whole.trimStart().length));
    line += linesIn(whole);
    const joined = whole
      .split("\n")
      .map((each) => each.trim())
      .join(" ")
      .trim();
    return joined === "" ? [] : { line: first, text: joined };
  });
}
