import { nextId, put, remove, revise } from "../../../design/change.ts";
import { PAPERS, type Sheet } from "../../../design/sheets.ts";
import { Problem } from "../../../files/problem.ts";
import { ORIGIN, samePoint } from "../../../geometry/point.ts";
import { MAX_COORDINATE, mm, parseLength, toMm } from "../../../geometry/units.ts";
import { contentsOf } from "../../../schematic/contents.ts";
import { freeName, sheetNames } from "../../../schematic/edit/fragment.ts";
import { hierarchyOf, instancesOf } from "../../../schematic/hierarchy.ts";
import * as arg from "../../arguments.ts";
import { type Argument, busy, command, type Group } from "../../command.ts";
import { count } from "../../describe.ts";
import { matching } from "../../matching.ts";
import { nameArgument } from "../arguments.ts";
import { shownInstance } from "../drafts.ts";

import { findSheet } from "./hierarchy.ts";

const newPage = command({
  name: "new-page",
  help: "Add a sheet at the top of the hierarchy; ports and global labels join pages",
  args: {
    name: nameArgument("Name", ({ design }) => freeName("Page", sheetNames(design).add("Page"))),
  },
  unless: busy,
  run(session, { name }) {
    const { design } = session;
    if (findSheet(design, name)) throw new Problem(`There is a sheet ${name} already.`);
    const id = String(nextId(design, "sheets"));
    const page = Math.max(0, ...[...design.sheets.values()].map((sheet) => sheet.page ?? 0)) + 1;
    session.commit(`new page ${name}`, [
      put(design, "sheets", id, { name, page, size: shownInstance(session).sheet.size }),
    ]);
    session.showSheet(id);
  },
});

const erase = command({
  name: "delete-sheet",
  help: "Delete a page, or a sheet that no block uses, with all that is on it",
  args: {
    sheet: {
      ...nameArgument("Delete sheet", ({ instance }) => instance?.sheet.name),
      suggest: ({ design }, typed) =>
        matching(
          [...sheetNames(design)].map((text) => ({ text })),
          typed,
        ),
    } satisfies Argument<string>,
  },
  unless: busy,
  run(session, { sheet }) {
    const { design } = session;
    const id = findSheet(design, sheet);
    if (id === undefined) throw new Problem(`No sheet is called "${sheet}".`);
    if (instancesOf(design, id).some(({ parent }) => parent))
      throw new Problem(`Delete the blocks that use ${sheet} first.`);
    if (hierarchyOf(design).instances.every(({ parent, sheetId }) => parent || sheetId === id))
      throw new Problem("The last page cannot be deleted.");
    const items = contentsOf(design, id).map((entry) =>
      remove(design, { table: "items", id: entry.id }),
    );
    session.commit(`delete sheet ${sheet}`, [...items, remove(design, { table: "sheets", id })]);
    session.say(`Deleted sheet ${sheet}, with ${count(items.length, "item")}.`);
  },
});

const paper: Argument<Sheet["size"]> = {
  label: "Paper",
  initial(session) {
    const { size } = shownInstance(session).sheet;
    return (
      Object.keys(PAPERS).find((name) => samePoint(PAPERS[name] ?? ORIGIN, size)) ??
      `${toMm(size.x)}x${toMm(size.y)}`
    );
  },
  suggest: (_, typed) =>
    matching(
      Object.keys(PAPERS).map((text) => ({ text })),
      typed,
    ),
  parse(typed) {
    const name = Object.keys(PAPERS).find((each) => each === typed.trim().toUpperCase());
    const [x, y] = typed.split("x").map((side) => parseLength(side, "mm"));
    const fits = (side: number): boolean => side >= mm(50) && side <= MAX_COORDINATE / 1.5;
    const size = PAPERS[name ?? ""] ?? (x && y && fits(x) && fits(y) ? { x, y } : undefined);
    if (!size)
      throw new Problem(
        "Paper is a name such as A4 or B, or a size in mm from 50 to 1400, such as 300x200.",
      );
    return size;
  },
};

const size = command({
  name: "sheet-size",
  help: "Set the paper of this sheet",
  args: { paper },
  unless: busy,
  run(session, values) {
    const { sheetId, sheet } = shownInstance(session);
    session.commit("set the paper", [
      put(session.design, "sheets", sheetId, { ...sheet, size: values.paper }),
    ]);
  },
});

function titleField(label: string, name: string): Argument<string> {
  return arg.text(
    label,
    ({ instance, design }) => instance?.sheet.variables?.[name] ?? design.about.variables[name],
  );
}

const title = command({
  name: "title-block",
  help: "Fill in the title block, name this sheet, and show or hide its frame",
  args: {
    TITLE: titleField("Title", "TITLE"),
    REVISION: titleField("Revision", "REVISION"),
    DATE: titleField("Date", "DATE"),
    COMPANY: titleField("Company", "COMPANY"),
    name: nameArgument("Sheet name", ({ instance }) => instance?.sheet.name),
    frame: arg.oneOf("Frame", ["yes", "no"], ({ instance }) =>
      instance?.sheet.noFrame ? "no" : "yes",
    ),
  },
  unless: busy,
  run(session, { name, frame, ...fields }) {
    const { design } = session;
    const { sheetId, sheet } = shownInstance(session);
    if ((findSheet(design, name) ?? sheetId) !== sheetId && name !== sheet.name)
      throw new Problem(`There is a sheet ${name} already.`);
    // A field is the whole design's, unless this sheet already has one of its own.
    const isOwn = (field: string): boolean => sheet.variables?.[field] !== undefined;
    const pick = (wanted: boolean) =>
      Object.entries(fields).filter(
        ([field, text]) =>
          isOwn(field) === wanted && (text !== "" || wanted || field in design.about.variables),
      );
    const variables = sheet.variables && { ...sheet.variables, ...Object.fromEntries(pick(true)) };
    session.commit("edit the title block", [
      put(design, "sheets", sheetId, {
        ...sheet,
        name,
        variables,
        noFrame: frame === "no" || undefined,
      }),
      revise(design, "about", {
        variables: { ...design.about.variables, ...Object.fromEntries(pick(false)) },
      }),
    ]);
  },
});

export const pages: Group = {
  title: "Pages and paper",
  side: "sheet",
  commands: [newPage, erase, size, title],
};
