import { supports } from "./versions.ts";

/** How one kind of string is spelled in a file version. */
export interface Spelling {
  read(spelled: string, version: number): string;
  write(text: string, version: number): string;
}

const CHARACTER_NAMES: Readonly<Record<string, string>> = {
  dblquote: '"',
  quote: "'",
  lt: "<",
  gt: ">",
  backslash: "\\",
  slash: "/",
  bar: "|",
  comma: ",",
  colon: ":",
  space: " ",
  dollar: "$",
  tab: "\t",
  return: "\n",
  brace: "{",
};

const NAMED_CHARACTER = new RegExp(
  `(?<![$~^_])\\{(${Object.keys(CHARACTER_NAMES).join("|")})\\}`,
  "g",
);

/** Keeps text that looks like a named character, such as `{slash}`, from being read as one. */
export function literally(text: string): string {
  return text.replace(NAMED_CHARACTER, "{brace}$1}");
}

export const NET_NAME: Spelling = {
  read: (spelled, version) => (supports(version, "bracedOverbars") ? spelled : braced(spelled)),
  write: (text, version) => (supports(version, "bracedOverbars") ? text : toggled(text)),
};

export const BOARD_TEXT: Spelling = {
  read: (spelled, version) =>
    NET_NAME.read(spelled, version).replace(
      NAMED_CHARACTER,
      (whole, name: string) => CHARACTER_NAMES[name] ?? whole,
    ),
  write: NET_NAME.write,
};

export const PART_TEXT: Spelling = {
  read: (spelled, version) =>
    BOARD_TEXT.read(spelled, version)
      .replaceAll("%R", variable("REFERENCE"))
      .replaceAll("%V", variable("VALUE")),
  write(text, version) {
    const spelled = BOARD_TEXT.write(text, version);
    if (supports(version, "footprintProperties")) return spelled;
    return spelled.replaceAll(variable("REFERENCE"), "%R").replaceAll(variable("VALUE"), "%V");
  },
};

export function variable(name: string): string {
  return `\${${name}}`;
}

/** The file's own spelling, if the writer would not arrive at it. */
export function oddSpelling(kind: Spelling, spelled: string, version: number): string | undefined {
  return kind.write(kind.read(spelled, version), version) === spelled ? undefined : spelled;
}

/** Uses the spelling that was kept for as long as it still means the same. */
export function spell(kind: Spelling, text: string, version: number, kept: unknown): string {
  const stillTrue = typeof kept === "string" && kind.read(kept, version) === text;
  return stillTrue ? kept : kind.write(text, version);
}

/** Before KiCad 6, `~` toggles the bar, a space or closing bracket ends it, and `~~` is a tilde. */
function braced(spelled: string): string {
  if (spelled === "~" || !spelled.includes("~") || /(?<!~)~\{/.test(spelled)) return spelled;
  let barred = false;
  const text = spelled.replace(/~~|[~ })]/g, (mark) => {
    if (mark === "~~") return "~";
    const wasBarred = barred;
    barred = mark === "~" && !barred;
    if (mark === "~") return barred ? "~{" : "}";
    return wasBarred ? `}${mark}` : mark;
  });
  return barred ? `${text}}` : text;
}

function toggled(text: string): string {
  if (text === "~") return text;
  return text.replace(/~\{([^}]*)\}|~/g, (whole, barred: string | undefined, at: number) => {
    if (barred === undefined) return "~~";
    return at + whole.length === text.length ? `~${barred}` : `~${barred}~`;
  });
}
