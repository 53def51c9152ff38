import { futural, greek } from "hersheytext/hersheytext.min.json";

// A path is strokes that each begin with "M", as in the Hershey data. Y grows downwards. Glyphs are
// fitted to their measured ink afterwards, so only their proportions matter.

/** The Hershey fonts start at this character. */
const FIRST_CODE = "!".charCodeAt(0);

/** Greek letters in alphabetical order, and the places that the Hershey font keeps them in. */
const GREEK_LETTERS = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρστυφχψω°÷×";
const GREEK_PLACES = "ABGDEZHQIKLMNXOPRSTUFCYWabgdezhqiklmnxoprstufcywVvj";

/** Each pair is a character and the one whose glyph it borrows. */
const LOOKALIKES = new Map(
  `\u2126Ω ∆Δ ‐- ‑- ‒- –- —- −- ¯- ‘' ’' ‚, “" ”" „" ·. •° º° ªa ¹1 ²2 ³3 ‹< ›> ıI ĸK ſf
  ĐÐ ⌀Ø ∅Ø øØ АA ВB ГΓ ЕE КK МM НH ОO ПΠ РP СC ТT ФΦ ХX ЅS ІI ЈJ Уy аa еe оo рp сc уy хx
  ѕs іi јj œŒ æÆ`
    .split(/\s+/)
    .map((pair) => [pair.charAt(0), pair.charAt(1)]),
);

const NUMERATOR = "M1,2 4,0 4,12 M0,19 14,14";
const RING = "M7,0 2,2 0,7 0,14 2,19 7,21 14,21 19,19 21,14 21,7 19,2 14,0 7,0";

/** What the Hershey simplex fonts lack, or draw with doubled strokes. */
const OWN_PATHS: Readonly<Record<string, string>> = {
  "1": "M0,5 3,3 6,0 6,21 M0,21 12,21",
  l: "M0,0 0,18 1,20 3,21",
  "[": "M5,0 0,0 0,30 5,30",
  "]": "M0,0 5,0 5,30 0,30",
  "{": "M7,0 4,1 3,3 3,13 0,16 3,19 3,29 4,31 7,32",
  "}": "M0,0 3,1 4,3 4,13 7,16 4,19 4,29 3,31 0,32",
  "~": "M0,3 2,0 4,0 8,3 10,3 12,0",
  "'": "M2,0 0,4",
  "`": "M0,0 3,3",
  "´": "M3,0 0,3",
  "¨": "M0,0 0,2 M8,0 8,2",
  "¸": "M3,0 5,3 3,6 0,6",
  "±": "M8,0 8,14 M0,7 16,7 M0,19 16,19",
  "¡": "M1,0 1,2 M1,7 1,21",
  "¿": "M5,0 5,2 M5,7 5,10 1,13 0,17 2,21 8,21 10,19",
  "¢": "M10,5 7,4 3,4 0,8 0,14 3,18 7,18 10,17 M5,0 5,22",
  "£": "M12,2 9,0 6,0 3,3 3,17 0,21 13,21 M0,11 8,11",
  "¥": "M0,0 7,11 14,0 M7,11 7,21 M2,11 12,11 M2,15 12,15",
  "€": "M16,2 12,0 8,0 4,3 2,10 4,18 8,21 12,21 16,19 M0,8 11,8 M0,13 10,13",
  "¦": "M0,0 0,12 M0,18 0,30",
  "©": `${RING} M14,7 10,6 7,8 7,13 10,15 14,14`,
  "®": `${RING} M7,16 7,5 12,5 14,8 12,11 7,11 M11,11 14,16`,
  "™": "M0,0 8,0 M4,0 4,10 M11,10 11,0 15,7 19,0 19,10",
  "«": "M6,0 0,6 6,12 M14,0 8,6 14,12",
  "»": "M0,0 6,6 0,12 M8,0 14,6 8,12",
  "¬": "M0,0 16,0 16,6",
  "…": "M0,0 0,2 M8,0 8,2 M16,0 16,2",
  "←": "M16,4 0,4 M4,0 0,4 4,8",
  "→": "M0,4 16,4 M12,0 16,4 12,8",
  "↑": "M4,16 4,0 M0,4 4,0 8,4",
  "↓": "M4,0 4,16 M0,12 4,16 8,12",
  "√": "M0,13 3,12 7,24 16,0",
  "∞": "M10,4 6,0 2,0 0,4 2,8 6,8 14,0 18,0 20,4 18,8 14,8 10,4",
  "≈": "M0,3 4,0 12,3 16,0 M0,9 4,6 12,9 16,6",
  "≠": "M0,5 16,5 M0,11 16,11 M12,0 4,16",
  "≤": "M16,0 0,6 16,12 M0,17 16,17",
  "≥": "M0,0 16,6 0,12 M0,17 16,17",
  "¼": `${NUMERATOR} M13,33 13,21 7,30 15,30`,
  "½": `${NUMERATOR} M7,23 9,21 12,21 14,23 13,26 7,33 14,33`,
  "¾": "M0,0 7,0 3,5 7,7 7,10 4,12 0,11 M0,19 14,14 M13,33 13,21 7,30 15,30",
  µ: "M0,0 0,21 M0,11 3,14 7,14 10,11 M10,0 10,11 12,14",
  ß: "M0,21 0,4 3,0 7,0 10,3 9,7 5,9 10,12 11,17 9,21 4,21",
  ð: "M2,0 8,4 11,10 11,18 8,21 3,21 0,18 0,11 3,8 10,8 M3,5 9,0",
  ς: "M10,1 5,0 1,3 0,8 2,13 9,15 10,18 8,21 5,21",
  Æ: "M0,21 11,0 23,0 M13,0 13,21 23,21 M13,10 21,10 M3,15 13,15",
  Œ: "M23,0 6,0 2,2 0,7 0,14 2,19 6,21 23,21 M13,0 13,21 M13,10 21,10",
  Ø: `${RING} M21,0 0,21`,
  Ð: "M3,0 3,21 9,21 14,19 17,14 17,7 14,2 9,0 3,0 M0,10 8,10",
  đ: "M10,0 10,21 3,21 0,18 0,10 3,7 10,7 M5,3 13,3",
  Þ: "M0,0 0,21 M0,5 9,5 12,8 12,13 9,16 0,16",
  Ł: "M3,0 3,21 13,21 M0,13 8,8",
  ł: "M3,0 3,21 M0,12 6,8",
  Б: "M11,0 0,0 0,21 8,21 12,18 12,12 8,9 0,9",
  Ґ: "M0,25 0,4 10,4 10,0",
  Д: "M0,26 0,21 18,21 18,26 M2,21 5,15 7,0 15,0 15,21",
  Є: "M13,2 9,0 5,0 1,4 0,10 1,17 5,21 9,21 13,19 M0,10 9,10",
  Ж: "M0,0 10,10 20,0 M0,21 10,10 20,21 M10,0 10,21",
  З: "M0,2 4,0 9,0 12,3 12,7 8,10 4,10 M8,10 12,13 12,18 9,21 4,21 0,19",
  И: "M0,0 0,21 12,0 12,21",
  Л: "M0,21 3,19 6,0 15,0 15,21",
  Ц: "M0,0 0,21 15,21 15,26 M12,0 12,21",
  Ч: "M0,0 0,9 3,12 12,12 M12,0 12,21",
  Ш: "M0,0 0,21 20,21 20,0 M10,0 10,21",
  Щ: "M0,0 0,21 23,21 23,26 M10,0 10,21 M20,0 20,21",
  Ъ: "M0,0 5,0 5,21 13,21 17,18 17,12 13,9 5,9",
  Ы: "M0,0 0,21 8,21 12,18 12,12 8,9 0,9 M17,0 17,21",
  Ь: "M0,0 0,21 8,21 12,18 12,12 8,9 0,9",
  Э: "M0,2 4,0 8,0 12,4 13,10 12,17 8,21 4,21 0,19 M13,10 4,10",
  Ю: "M0,0 0,21 M0,10 6,10 M11,0 7,3 6,10 7,18 11,21 15,21 19,18 20,10 19,3 15,0 11,0",
  Я: "M12,21 12,0 4,0 0,3 0,8 4,11 12,11 M7,11 0,21",
  б: "M11,0 4,2 1,5 0,11 0,18 3,21 8,21 11,18 11,10 8,7 3,7 0,11",
};

/** Accents by their combining characters. */
export const ACCENT_PATHS: Readonly<Record<string, string>> = {
  "\u0300": "M0,0 3,3",
  "\u0301": "M3,0 0,3",
  "\u0302": "M0,3 4,0 8,3",
  "\u0303": "M0,2 2,0 6,2 8,0",
  "\u0304": "M0,0 8,0",
  "\u0306": "M0,0 2,3 6,3 8,0",
  "\u0307": "M1,0 0,1 1,2 2,1 1,0",
  "\u0308": "M0,0 0,2 M8,0 8,2",
  "\u030a": "M2,0 0,2 2,4 4,2 2,0",
  "\u030b": "M3,0 0,3 M8,0 5,3",
  "\u030c": "M0,0 4,3 8,0",
  "\u0326": "M2,0 2,2 0,4",
  "\u0327": "M2,0 4,2 3,4 0,4",
  "\u0328": "M2,0 0,2 1,4 4,4",
};

/** The path of a character that is drawn in one piece, without an accent. */
export function pathOf(character: string): string | undefined {
  const own = OWN_PATHS[character] ?? hersheyPath(character);
  if (own !== undefined) return own;
  const lookalike = LOOKALIKES.get(character) ?? smallCapital(character);
  return lookalike === undefined ? undefined : pathOf(lookalike);
}

function hersheyPath(character: string): string | undefined {
  if (/^[!-~]$/.test(character)) return futural.chars[character.charCodeAt(0) - FIRST_CODE]?.d;
  const place = GREEK_PLACES[GREEK_LETTERS.indexOf(character)];
  return place === undefined ? undefined : greek.chars[place.charCodeAt(0) - FIRST_CODE]?.d;
}

/** Most small Cyrillic letters are their capitals at a smaller size. */
function smallCapital(character: string): string | undefined {
  return /[а-џґþ]/.test(character) ? character.toUpperCase() : undefined;
}
