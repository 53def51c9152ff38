import type { Id } from "../../design/design.ts";
import { type PartType, VALUE } from "../../design/part-types.ts";
import { Problem } from "../../files/problem.ts";
import { footprintsOf } from "../../library/file/fitting.ts";
import type { ItemKind, Items } from "../../library/library.ts";
import { placedGates } from "../../schematic/placed-gate.ts";
import * as arg from "../arguments.ts";
import { type Argument, busy, type Condition, command, type Group } from "../command.ts";
import { askFor } from "../invoke.ts";
import { withoutLibrary } from "../library/choices.ts";
import { ownLibraries } from "../library/keeping/places.ts";
import type { Session } from "../session.ts";
import { footprintArgument } from "../sheet/arguments.ts";
import { partArgument } from "../sheet/parts.ts";
import { gateOf } from "../sheet/things.ts";
import type { Craft } from "./craft.ts";
import { itemName } from "./finding.ts";
import { footprintCraft } from "./footprint/craft.ts";
import { type InDesign, ItemEditor } from "./item-editor.ts";
import { recoverItem } from "./recovering.ts";
import { symbolCraft } from "./symbol/craft.ts";
import { partOf } from "./symbol/layout.ts";
import { addTypedPins, pinList } from "./symbol/pins.ts";

/** The design's own copy comes before the libraries', unless a library is named. */
function openByName<Kind extends ItemKind>(
  session: Session,
  craft: Craft<Kind>,
  name: string,
): void {
  const id = craft.idOf(session.home.design, name);
  if (id !== undefined) {
    openOwn(session, craft, { id });
    return;
  }
  const found = session.catalog.find(craft.noun, name);
  if (!found) throw new Problem(`No ${craft.noun} is called "${name}".`);
  const { path } = found.library;
  const isOwn =
    path !== undefined && ownLibraries(session.catalog).some((own) => own.path === path);
  // What is saved goes to another library, where the old one's name would only mislead.
  const item: Items[Kind] = {
    ...found.item,
    name: isOwn ? found.item.name : withoutLibrary(found.item.name),
  };
  const place = isOwn ? { file: path, name: item.name } : undefined;
  ItemEditor.begin(session, craft, item, place).excuseFaults();
}

function openOwn<Kind extends ItemKind>(
  session: Session,
  craft: Craft<Kind>,
  place: InDesign,
): void {
  const item = craft.copyIn(session.home.design, place.id);
  if (!item) throw new Problem(`The design lacks the ${craft.noun} ${place.id}.`);
  ItemEditor.begin(session, craft, item, place).excuseFaults();
}

/** The part under the pointer on either side, and the id of its type. */
function pointedPart({ design, things, workshop }: Session): { part?: Id; type?: Id } {
  if (workshop) return {};
  const part = things.find(({ table }) => table === "parts")?.id;
  const gate =
    part === undefined
      ? things.map((thing) => gateOf(design, thing)).find(Boolean)
      : placedGates(design).find(({ use }) => use?.part === part);
  return { part: part ?? gate?.use?.part, type: gate?.gate.type };
}

/** It gives the name as typed, which may have its library before it. */
function checked(base: Argument<unknown>): Argument<string> {
  return {
    ...base,
    parse(typed, session) {
      if (typed.trim() === "") throw new Problem(`${base.label}: a name is needed.`);
      base.parse(typed, session);
      return typed.trim();
    },
  };
}

const newPart = command({
  name: "new-part",
  help: "Open the symbol editor on a new part, with a box for a typed or pasted list of pins",
  args: { name: itemName("Name of the new part"), pins: arg.optional(pinList) },
  unless: busy,
  async run(session, { name, pins: given }) {
    const slots = [{ kind: "gate", symbol: { strokes: [], pins: [] } }];
    const type: PartType = { name, prefix: "U", attributes: { [VALUE]: name }, slots };
    ItemEditor.begin(session, symbolCraft, type);
    const pins = given ?? (await askFor(session, pinList));
    if (pins) await addTypedPins(session, pins);
  },
});

const openPart = command({
  name: "open-part",
  help: "Open the symbol editor on a part of the design or a library; that under the pointer is offered",
  args: {
    part: checked({ ...partArgument, initial: (session) => pointedPart(session).type ?? "" }),
  },
  unless: busy,
  popUp: {
    label: "Edit symbol",
    on: ["part"],
    unless: (session) => (pointedPart(session).type === undefined ? "No part." : undefined),
  },
  run(session, { part: name }) {
    const { part, type } = pointedPart(session);
    if (name === type) openOwn(session, symbolCraft, { id: type, part });
    else openByName(session, symbolCraft, name);
  },
});

function partInEditor({ place, design }: Session): PartType | undefined {
  return place === "symbol" ? partOf(design) : undefined;
}

function footprintInEditor(session: Session): string | undefined {
  const type = partInEditor(session);
  return type && footprintsOf(type)[0];
}

const newName = itemName("Name of the new footprint", (session) => {
  const name = partInEditor(session)?.name;
  return name && withoutLibrary(name);
});

function beginFootprint(session: Session, name: string): void {
  ItemEditor.begin(session, footprintCraft, { name, pads: [], graphics: [] });
  session.say("A adds pads. The outline follows them until you change it.");
}

const newFootprint = command({
  name: "new-footprint",
  help: "Open the footprint editor on a new footprint",
  args: { name: newName },
  unless: busy,
  run: (session, { name }) => beginFootprint(session, name),
});

function pointedFootprint(session: Session): InDesign | undefined {
  const { part = "" } = pointedPart(session);
  const id = session.design.parts.get(part)?.footprint;
  return id === undefined ? undefined : { id, part };
}

function offeredFootprint(session: Session): string | undefined {
  const pointed = session.design.footprints.get(pointedFootprint(session)?.id ?? "");
  return pointed?.name ?? footprintInEditor(session);
}

const noFootprintHere: Condition = (session) =>
  pointedFootprint(session) ? undefined : "There is no part with a footprint here.";

const openFootprint = command({
  name: "open-footprint",
  help: "Open the footprint editor on a footprint of the design or a library; that under the pointer is offered",
  args: { footprint: checked(footprintArgument(offeredFootprint, partInEditor)) },
  unless: busy,
  popUp: { label: "Edit footprint", on: ["part"], unless: noFootprintHere },
  run(session, { footprint }) {
    const pointed = footprint === offeredFootprint(session) && pointedFootprint(session);
    if (pointed) openOwn(session, footprintCraft, pointed);
    else openByName(session, footprintCraft, footprint);
  },
});

export const toFootprint = command({
  name: "other-side",
  help: "Go to the editor of the part's first footprint, or start one",
  args: { side: arg.optional(arg.oneOf("Side", ["sheet", "board"])) },
  unless: busy,
  async run(session) {
    const first = footprintInEditor(session);
    if (first !== undefined) return openByName(session, footprintCraft, first);
    const name = await askFor(session, newName);
    if (name !== undefined) beginFootprint(session, name);
  },
});

export const itemOpening: Group = {
  title: "Making and editing parts and footprints",
  commands: [newPart, openPart, newFootprint, openFootprint, recoverItem],
};
