import type { Corner } from "../../geometry/sketch.ts";
import { compareNames, type Design, type Section, type Table } from "../design.ts";
import { END, FORMAT_VERSION, KEYWORDS, SIGNATURE } from "./keywords.ts";
import { SECTION_SCHEMAS, TABLE_SCHEMAS } from "./schema.ts";

/** A longer record is spread over several lines, so that a small edit makes a small diff. */
const ONE_LINE = 200;

/** The text of a `.etch` file. Equal designs give equal bytes, whatever edits led to them. */
export function writeEtch(design: Design): string {
  const lines = [`${SIGNATURE} ${FORMAT_VERSION}`];
  for (const section of Object.keys(SECTION_SCHEMAS) as Section[]) {
    lines.push(`${section} ${recordText(design[section])}`);
  }
  for (const table of Object.keys(TABLE_SCHEMAS) as Table[]) {
    const records = [...design[table]].sort(([a], [b]) => compareNames(a, b));
    for (const [id, record] of records) {
      const name = /^\d+$/.test(id) ? id : JSON.stringify(id);
      lines.push(`${KEYWORDS[table]} ${name} ${recordText(record)}`);
    }
  }
  return `${lines.join("\n")}\n${END}\n`;
}

function recordText(record: object): string {
  const fields = sortedEntries(record).map(([key, value]) => ({
    label: `${JSON.stringify(key)}:`,
    parts: Array.isArray(value)
      ? value.map(compact)
      : key === "foreign"
        ? JSON.stringify(value)
        : compact(value),
  }));
  const short = fields.map(
    ({ label, parts }) => label + (Array.isArray(parts) ? `[${parts}]` : parts),
  );
  if (short.reduce((length, field) => length + field.length, 0) <= ONE_LINE) return `{${short}}`;
  const long = fields.map(({ label, parts }, index) =>
    Array.isArray(parts) && (short[index]?.length ?? 0) > ONE_LINE
      ? `${label}[\n    ${parts.join(",\n    ")}]`
      : short[index],
  );
  return `{\n  ${long.join(",\n  ")}\n  }`;
}

/** JSON with sorted keys and points as arrays. Foreign data is kept in its own order. */
function compact(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(compact)}]`;
  if (isCorner(value)) {
    const { x, y, mid } = value;
    return mid ? `[${x},${y},${mid.x},${mid.y}]` : `[${x},${y}]`;
  }
  const fields = sortedEntries(value).map(
    ([key, field]) =>
      `${JSON.stringify(key)}:${key === "foreign" ? JSON.stringify(field) : compact(field)}`,
  );
  return `{${fields}}`;
}

function sortedEntries(record: object): [string, unknown][] {
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

function isCorner(value: object): value is Corner {
  return "x" in value && "y" in value && typeof value.x === "number";
}
