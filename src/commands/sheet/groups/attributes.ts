import { put, revise } from "../../../design/change.ts";
import type { Attributes } from "../../../design/part-types.ts";
import { PITCH } from "../../../design/sheets.ts";
import { Problem } from "../../../files/problem.ts";
import { writtenAttributes } from "../../../schematic/attributes.ts";
import type { PlacedGate } from "../../../schematic/placed-gate.ts";
import * as arg from "../../arguments.ts";
import { anyOf, busy, command, type Group } from "../../command.ts";
import type { Session } from "../../session.ts";
import { nameArgument } from "../arguments.ts";
import { editSheet, newDraft, PointedItem, shownInstance } from "../drafts.ts";
import { gateOf } from "../things.ts";
import { AttributeTool, setShown, shownOf } from "../tools/attribute.ts";
import { pointedGate } from "./editing.ts";

export const owner = new PointedItem("part or block", "gate", "block");

export function gateHere(session: Session): PlacedGate | undefined {
  return gateOf(session.design, pointedGate.thing(session));
}

/** An empty value takes an attribute away. */
export function merged(
  attributes: Attributes | undefined,
  changed: Attributes,
): Attributes | undefined {
  const kept = Object.entries({ ...attributes, ...changed }).filter(
    ([name, value]) => value !== "" || !Object.hasOwn(changed, name),
  );
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** Sets attributes for every use of the sheet. The use in view gives up its own values of them. */
export function setAttributes(session: Session, changed: Attributes): void {
  const { item } = owner.entry(session);
  const attributes = merged(item.attributes, changed);
  const gate = gateOf(session.design, owner.thing(session));
  const cleared = Object.fromEntries(Object.keys(changed).map((name) => [name, ""]));
  const uses = gate?.use && {
    ...gate.gate.uses,
    [gate.key]: { ...gate.use, attributes: merged(gate.use.attributes, cleared) },
  };
  owner.update(session, uses ? { attributes, uses } : { attributes });
}

const attribute = command({
  name: "attribute",
  help: "Set an attribute of the part or block under the pointer; an empty value takes it away",
  unless: owner.missing,
  args: { name: nameArgument("Attribute"), value: arg.text("Value") },
  run: (session, values) => setAttributes(session, { [values.name]: values.value }),
});

const override = command({
  name: "override",
  help: "Set an attribute of the part under the pointer, or else of this sheet's block, for this use only",
  unless: anyOf(busy, (session) =>
    gateHere(session)?.use || session.instance?.block
      ? undefined
      : "Point at a part, or enter a block's sheet.",
  ),
  args: { name: nameArgument("Attribute"), value: arg.text("Value") },
  run(session, values) {
    const changed = { [values.name]: values.value };
    const gate = gateHere(session);
    if (gate?.use) {
      const use = { ...gate.use, attributes: merged(gate.use.attributes, changed) };
      return pointedGate.update(session, { uses: { ...gate.gate.uses, [gate.key]: use } });
    }
    const { block, path } = shownInstance(session);
    if (!block) return;
    const overrides = {
      ...block.item.overrides,
      [path]: merged(block.item.overrides?.[path], changed) ?? {},
    };
    session.commit(`override ${values.name}`, [
      put(session.design, "items", block.id, { ...block.item, overrides }),
    ]);
    session.say(`${values.name} is ${values.value || "as in the block"} in this use of the sheet.`);
  },
});

/** Lets the user edit pairs of name and value, and gives those that differ. */
async function editPairs(
  session: Session,
  title: string,
  pairs: Attributes,
): Promise<Attributes | undefined> {
  const rows = [["Name", "Value"], ...Object.entries(pairs), ["", ""]];
  const edited = await session.host.editGrid({ title, rows, growable: true });
  if (!edited) return undefined;
  const gone = Object.keys(pairs).map((name) => [name, ""] as const);
  const given = edited.slice(1).map(([name = "", text = ""]) => [name.trim(), text] as const);
  const all = [...new Map([...gone, ...given])];
  return Object.fromEntries(
    all.filter(([name, text]) => name !== "" && text !== (pairs[name] ?? "")),
  );
}

const attributes = command({
  name: "attributes",
  help: "Edit all attributes of the part or block under the pointer in a table",
  unless: owner.missing,
  popUp: { label: "Attributes" },
  async run(session) {
    const gate = gateOf(session.design, owner.thing(session));
    const pairs = gate ? writtenAttributes(gate) : (owner.item(session)?.attributes ?? {});
    const changed = await editPairs(session, "Attributes", pairs);
    if (changed) setAttributes(session, changed);
  },
});

const variable = command({
  name: "variable",
  help: "Set a variable of the design, which texts and attributes can name",
  args: { name: nameArgument("Variable"), value: arg.text("Value") },
  unless: busy,
  run(session, values) {
    const { design } = session;
    const variables = merged(design.about.variables, { [values.name]: values.value }) ?? {};
    session.commit(`set ${values.name}`, [revise(design, "about", { variables })]);
  },
});

function namesOf(session: Session): string[] {
  const gate = gateOf(session.design, owner.thing(session));
  const own = gate
    ? ["Reference", ...Object.keys(writtenAttributes(gate))]
    : ["Name", "Sheet", ...Object.keys(owner.item(session)?.attributes ?? {})];
  return [...new Set(own)];
}

const attributeName = {
  ...arg.text("Attribute", (session) => owner.thing(session)?.attribute),
  suggest: (session: Session) => namesOf(session).map((text) => ({ text })),
  parse(typed: string, session: Session): string {
    const found = namesOf(session).find(
      (name) => name.toLowerCase() === typed.trim().toLowerCase(),
    );
    if (found === undefined) throw new Problem(`There is no attribute "${typed}" here.`);
    return found;
  },
};

const toggleShown = command({
  name: "toggle-attribute",
  help: "Show or hide an attribute of the part or block under the pointer",
  unless: owner.missing,
  args: { name: attributeName },
  run(session, { name }) {
    const { id } = owner.entry(session);
    editSheet(session, `show or hide ${name}`, (draft) => {
      const shown = shownOf(draft, id);
      const toggled = shown.map((each) =>
        each.name === name ? { ...each, hidden: !each.hidden || undefined } : each,
      );
      const lowest = shown.toSorted((a, b) => b.at.y - a.at.y)[0];
      const isNew = lowest && !shown.some((each) => each.name === name);
      const added = isNew
        ? [
            {
              ...lowest,
              name,
              hidden: undefined,
              foreign: undefined,
              at: { x: lowest.at.x, y: lowest.at.y + PITCH },
            },
          ]
        : [];
      setShown(draft, id, [...toggled, ...added]);
    });
  },
});

const moveShown = command({
  name: "move-attribute",
  help: "Pick up an attribute that the part or block under the pointer shows",
  unless: owner.missing,
  args: { name: attributeName },
  run(session, { name }) {
    const { id } = owner.entry(session);
    const shown = shownOf(newDraft(session), id).find((each) => each.name === name && !each.hidden);
    if (!shown) throw new Problem(`${name} is not shown.`);
    session.view.point(session.view.snap(shown.at));
    session.tool = new AttributeTool(session, id, name);
  },
});

export const sheetAttributes: Group = {
  title: "Attributes",
  side: "sheet",
  commands: [attributes, attribute, override, variable, toggleShown, moveShown],
};
