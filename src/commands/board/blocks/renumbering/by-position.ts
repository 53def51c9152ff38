import { Problem } from "../../../../files/problem.ts";
import { INCH, type Length } from "../../../../geometry/units.ts";
import {
  CORNERS,
  lacksNumber,
  renumberByPosition,
  SCANS,
  type Scan,
  stemOf,
} from "../../../../place/renumbering/by-position.ts";
import * as arg from "../../../arguments.ts";
import { type Argument, busy, command } from "../../../command.ts";
import { partSetArgument } from "../part-sets.ts";
import { listed } from "../selection.ts";
import { commitRenumbering } from "./was-is.ts";

const anyBand = arg.coordinate("Band", () => INCH / 4);

const band: Argument<Length> = {
  ...anyBand,
  parse(typed, session) {
    const value = anyBand.parse(typed, session);
    if (value < 0) throw new Problem("The band cannot be narrower than 0.");
    return value;
  },
};

const first: Argument<Pick<Scan, "first" | "firstOnBack">> = {
  label: "First number",
  initial: () => "1",
  parse(typed) {
    const [, front, back] = /^\s*(\d{1,9})\s*(?:,\s*(\d{1,9})\s*)?$/.exec(typed) ?? [];
    if (front) return { first: Number(front), firstOnBack: back ? Number(back) : undefined };
    throw new Problem(`"${typed}" is not a first number such as 1, or 1,101 for front and back.`);
  },
};

export const renumberBoard = command({
  name: "renumber-board",
  help: "Number the parts by their places on the board, the front first; the sheets follow",
  args: {
    parts: partSetArgument(() => "*"),
    by: arg.oneOf("By", SCANS, () => "rows"),
    from: arg.oneOf("From", CORNERS, () => "top-left"),
    band,
    first,
    which: arg.oneOf("References", ["all", "unnumbered"], () => "all"),
  },
  unless: busy,
  run(session, { parts, which, first: numbers, ...scan }) {
    const { design } = session;
    const referenceOf = (id: string): string => design.parts.get(id)?.reference ?? "";
    const chosen = parts.filter(
      (id) => stemOf(referenceOf(id)) && (which === "all" || lacksNumber(referenceOf(id))),
    );
    if (chosen.length === 0) {
      const kind = which === "all" ? "R1, R? or R***" : "R? or R***";
      throw new Problem(`None of those parts has a reference such as ${kind}.`);
    }
    const isLocked = (id: string): boolean => design.parts.get(id)?.locked === true;
    const locked = listed(chosen.filter(isLocked).map(referenceOf));
    const free = chosen.filter((id) => !isLocked(id));
    const renumbering = renumberByPosition(design, free, { ...scan, ...numbers });
    return commitRenumbering(session, renumbering, locked && `Locked, and kept: ${locked}.`);
  },
});
