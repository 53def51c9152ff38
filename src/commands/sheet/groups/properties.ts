import { put, revise } from "../../../design/change.ts";
import type { Id } from "../../../design/design.ts";
import { type Attributes, FOOTPRINT, VALUE } from "../../../design/part-types.ts";
import type { Part } from "../../../design/parts.ts";
import { DIRECTIONS, type Item, MAX_COPIES, PITCH } from "../../../design/sheets.ts";
import { Problem } from "../../../files/problem.ts";
import { writtenAttributes } from "../../../schematic/attributes.ts";
import { type PlacedGate, partOf } from "../../../schematic/placed-gate.ts";
import * as arg from "../../arguments.ts";
import { anyOf, busy, type Command, type Condition, command, type Group } from "../../command.ts";
import { invoke } from "../../invoke.ts";
import type { Session } from "../../session.ts";
import { footprintArgument, nameArgument } from "../arguments.ts";
import { editSheet, newDraft, PointedItem, shownInstance } from "../drafts.ts";
import { partArgument } from "../parts.ts";
import { gateOf, itemUnder } from "../things.ts";
import { AttributeTool, setShown, shownOf } from "../tools/attribute.ts";
import { pointedGate } from "./editing.ts";
import { editBlock } from "./hierarchy.ts";

const owner = new PointedItem("part or block", "gate", "block");
const label = new PointedItem("label", "label");
const note = new PointedItem("text", "note");
const table = new PointedItem("table", "table");

function gateHere(session: Session): PlacedGate | undefined {
  return gateOf(session.design, pointedGate.thing(session));
}

const noPart: Condition = anyOf(busy, (session) =>
  gateHere(session)?.part ? undefined : "There is no part under the pointer.",
);

function written(name: string): (session: Session) => string | undefined {
  return (session) => {
    const gate = gateHere(session);
    return gate && writtenAttributes(gate)[name];
  };
}

/** An empty value takes an attribute away. */
function merged(attributes: Attributes | undefined, changed: Attributes): Attributes | undefined {
  const kept = Object.entries({ ...attributes, ...changed }).filter(
    ([name, value]) => value !== "" || !Object.hasOwn(changed, name),
  );
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** Sets attributes for every use of the sheet. The use in view gives up its own values of them. */
function setAttributes(session: Session, changed: Attributes): void {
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

function setReference(session: Session, reference: string): void {
  const { design } = session;
  const gate = gateHere(session);
  const [part, use] = [partOf(design, gate), gate?.use];
  if (!part || !use || part.reference === reference) return;
  const isTaken = ([id, other]: [Id, Part]): boolean =>
    id !== use.part && other.reference.toUpperCase() === reference.toUpperCase();
  if ([...design.parts].some(isTaken)) {
    throw new Problem(
      `There is a part ${reference} already. Organise > Pack gate puts a gate into it.`,
    );
  }
  session.commit(`rename ${part.reference}`, [
    put(design, "parts", use.part, { ...part, reference }),
  ]);
}

const referenceArgument = nameArgument(
  "Reference",
  (session) => gateHere(session)?.part?.reference,
);

const editGate = command({
  name: "edit-gate",
  help: "Set the value, reference and footprint of the part under the pointer",
  unless: noPart,
  args: {
    value: arg.text("Value", written(VALUE)),
    reference: referenceArgument,
    footprint: footprintArgument(written(FOOTPRINT)),
  },
  run(session, { value, reference, footprint }) {
    const { depth } = session.history;
    const typed = Object.entries({ [VALUE]: value, [FOOTPRINT]: footprint });
    const changed = typed.filter(([name, text]) => text !== (written(name)(session) ?? ""));
    setReference(session, reference);
    if (changed.length > 0) setAttributes(session, Object.fromEntries(changed));
    session.history.mergeSince(depth, `edit ${reference}`);
  },
});

const reference = command({
  name: "reference",
  help: "Set the reference of the part under the pointer",
  unless: noPart,
  args: { reference: referenceArgument },
  run: (session, values) => setReference(session, values.reference),
});

const value = command({
  name: "value",
  help: "Set the value of the part, or the net of the power symbol, under the pointer",
  unless: pointedGate.missing,
  args: { value: nameArgument("Value", written(VALUE)) },
  run: (session, values) => setAttributes(session, { [VALUE]: values.value }),
});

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

const replace = command({
  name: "replace-part",
  help: "Put another part in the place of the one under the pointer",
  unless: pointedGate.missing,
  args: { part: partArgument },
  run(session, { part }) {
    const { id, item } = pointedGate.entry(session);
    editSheet(session, `replace by ${part.type.name}`, (draft) => {
      if (!draft.base.partTypes.has(part.id))
        draft.also(put(draft.base, "partTypes", part.id, part.type));
      const kept = merged(item.attributes, { [VALUE]: "", [FOOTPRINT]: "" });
      const slot = item.slot < part.type.slots.length ? item.slot : 0;
      draft.set(id, {
        ...item,
        type: part.id,
        slot,
        attributes: kept,
        shown: undefined,
        twin: undefined,
      });
    });
  },
});

const copies = command({
  name: "copies",
  help: "Let the part under the pointer stand for several, each on the same wires or on one member of a bus",
  unless: noPart,
  args: { count: arg.number("Copies", (session) => pointedGate.item(session)?.copies ?? 1) },
  run(session, { count }) {
    if (!Number.isInteger(count) || count < 1 || count > MAX_COPIES)
      throw new Problem(`There can be 1 to ${MAX_COPIES} copies.`);
    // The first copy goes on being the part that the gate was.
    const firstKey = (key: string): string =>
      key.replace(/#0$/, "") + (count > 1 && !/#[1-9]/.test(key) ? "#0" : "");
    const uses = Object.entries(pointedGate.entry(session).item.uses).map(([key, use]) => [
      firstKey(key),
      use,
    ]);
    pointedGate.update(session, {
      copies: count > 1 ? count : undefined,
      uses: Object.fromEntries(uses),
    });
  },
});

const editLabel = command({
  name: "edit-label",
  help: "Set the name, scope and direction of the label or port under the pointer",
  unless: label.missing,
  args: {
    name: nameArgument("Name", (session) => label.item(session)?.text),
    scope: arg.oneOf("Scope", ["local", "global", "port"], (session) => label.item(session)?.scope),
    direction: arg.oneOf(
      "Direction",
      DIRECTIONS,
      (session) => label.item(session)?.direction ?? "passive",
    ),
  },
  run: (session, { name, scope, direction }) =>
    label.update(session, {
      text: name,
      scope,
      direction: scope === "local" ? undefined : direction,
    }),
});

const editNote = command({
  name: "edit-note",
  help: "Set the words and size of the text under the pointer; \\n starts a new line",
  unless: note.missing,
  args: {
    text: nameArgument("Text", (session) => note.item(session)?.text.replaceAll("\n", "\\n")),
    size: arg.size("Size", (session) => note.item(session)?.size.y),
  },
  run: (session, { text, size }) =>
    note.update(session, { text: text.replaceAll("\\n", "\n"), size: { x: size, y: size } }),
});

const editTable = command({
  name: "edit-table",
  help: "Edit the cells of the table under the pointer",
  unless: table.missing,
  async run(session) {
    const { name, rows } = table.entry(session).item;
    const edited = await session.host.editGrid({ title: name, rows, growable: true });
    if (edited) table.update(session, { rows: edited });
  },
});

const FORMS: Partial<Record<Item["kind"], Command>> = {
  gate: editGate,
  block: editBlock,
  label: editLabel,
  note: editNote,
  table: editTable,
};

function formFor(session: Session): Command | undefined {
  const kinds = session.things.flatMap((thing) => itemUnder(session.design, thing)?.kind ?? []);
  const form = kinds.map((kind) => FORMS[kind]).find(Boolean);
  return form === editGate && !gateHere(session)?.part ? value : form;
}

const edit = command({
  name: "edit",
  help: "Open the form of the part, block, label, text or table under the pointer",
  unless: anyOf(busy, (session) =>
    formFor(session) ? undefined : "There is nothing to edit under the pointer.",
  ),
  popUp: { label: "Edit" },
  async run(session) {
    const form = formFor(session);
    if (form) await invoke(session, form);
  },
});

export const sheetProperties: Group = {
  title: "Properties on sheets",
  side: "sheet",
  commands: [
    edit,
    editGate,
    editLabel,
    editNote,
    editTable,
    reference,
    value,
    attributes,
    attribute,
    override,
    variable,
    toggleShown,
    moveShown,
    replace,
    copies,
  ],
};
