import { applyChanges, put } from "../../../design/change.ts";
import { Problem } from "../../../files/problem.ts";
import { prefixOf } from "../../../live/references.ts";
import * as arg from "../../arguments.ts";
import { command } from "../../command.ts";
import { freeAmong, listed, noSelection, selectionOf, sentences, titleOf } from "./selection.ts";

export const renameParts = command({
  name: "block-rename",
  help: "Give the selected parts another stem, as RN, or number them from R101 in the order picked",
  args: { name: arg.text("Stem, or first reference") },
  unless: noSelection,
  run(session, { name }) {
    const { design } = session;
    const [, stem, digits = ""] = /^\s*(\S*?[^\s\d])(\d{0,9})\s*$/.exec(name) ?? [];
    if (stem === undefined) throw new Problem(`"${name}" is no stem or reference, as RN or R101.`);
    const parts = selectionOf(session).filter(({ table }) => table === "parts");
    if (parts.length === 0) throw new Problem("No part is selected.");
    const { refs, remark } = freeAmong(design, parts);
    const renamed = refs.flatMap(({ id }, index) => {
      const part = design.parts.get(id);
      if (!part) return [];
      const counted = String(Number(digits) + index).padStart(digits.length, "0");
      const number = digits ? counted : part.reference.slice(prefixOf(part.reference).length);
      return { id, part: { ...part, reference: stem + number } };
    });
    const changes = renamed.map(({ id, part }) => put(design, "parts", id, part));
    const after = applyChanges(design, changes);
    const all = [...after.parts.values()].map(({ reference }) => reference.toUpperCase());
    const references = renamed.map(({ part }) => part.reference);
    const isShared = (each: string): boolean => all.indexOf(each) !== all.lastIndexOf(each);
    const clash = references.find((reference) => isShared(reference.toUpperCase()));
    if (clash) throw new Problem(`Two parts would be called ${clash}.`);
    session.commit(`rename ${titleOf(design, refs)}`, changes, after);
    session.say(sentences(`Renamed to ${listed(references)}.`, remark));
  },
});
