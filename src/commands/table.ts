import { autoplacing } from "./board/autoplacing/group.ts";
import { autorouting } from "./board/autorouting/group.ts";
import { blocksGroups } from "./board/blocks/groups.ts";
import { checksGroups } from "./board/checks/groups.ts";
import { copperGroups } from "./board/copper/groups.ts";
import { draftingGroups } from "./board/drafting/groups.ts";
import { exchange } from "./board/exchange/group.ts";
import { liveGroups } from "./board/live/groups.ts";
import { partsGroups } from "./board/parts/groups.ts";
import { routingGroups } from "./board/routing/groups.ts";
import { rulesGroups } from "./board/rules/groups.ts";
import { swappingGroups } from "./board/swapping/groups.ts";
import { undeleting } from "./board/undelete/group.ts";
import { viewGroups } from "./board/view/groups.ts";
import type { Command, Condition, Group, PointedKind } from "./command.ts";
import { automatic } from "./groups/automatic.ts";
import { bothSides } from "./groups/both-sides.ts";
import { checking } from "./groups/checking.ts";
import { drawing } from "./groups/drawing.ts";
import { editing, undoing } from "./groups/editing.ts";
import { files } from "./groups/files.ts";
import { general } from "./groups/general.ts";
import { inquiry } from "./groups/inquiry.ts";
import { layers } from "./groups/layers.ts";
import { macros } from "./groups/macros.ts";
import { boardSetup } from "./groups/new-board.ts";
import { packaging } from "./groups/packaging.ts";
import { partsTable } from "./groups/parts-table.ts";
import { boardPointing, pointing } from "./groups/pointing.ts";
import { properties } from "./groups/properties.ts";
import { routing } from "./groups/routing.ts";
import { sides } from "./groups/sides.ts";
import { boardViewing, viewing } from "./groups/viewing.ts";
import { placingParts } from "./groups/waiting-parts.ts";
import { finding } from "./library/finding.ts";
import { managing } from "./library/managing.ts";
import { updating } from "./library/updating.ts";
import { PLACES, type Place, sideOf } from "./place.ts";
import type { Session } from "./session.ts";
import { sheetAttributes } from "./sheet/groups/attributes.ts";
import { blocks } from "./sheet/groups/blocks.ts";
import { sheetEditing } from "./sheet/groups/editing.ts";
import { getting } from "./sheet/groups/getting.ts";
import { hierarchy } from "./sheet/groups/hierarchy.ts";
import { inHand } from "./sheet/groups/in-hand.ts";
import { navigation } from "./sheet/groups/navigation.ts";
import { pages } from "./sheet/groups/pages.ts";
import { placing } from "./sheet/groups/placing.ts";
import { sheetPointing } from "./sheet/groups/pointing.ts";
import { sheetProperties } from "./sheet/groups/properties.ts";
import { wiring } from "./sheet/groups/wiring.ts";
import { stacks } from "./stacks/group.ts";
import { BORROWED } from "./workshop/borrowed.ts";
import { footprintEditor } from "./workshop/footprint/group.ts";
import { itemKeeping } from "./workshop/keeping.ts";
import { itemOpening } from "./workshop/opening.ts";
import { symbolEditor } from "./workshop/symbol/group.ts";

/** Every command. Menus, keys, pop-ups, forms, help and the reference page all come from here. */
export const GROUPS: readonly Group[] = [
  getting,
  placing,
  inHand,
  wiring,
  sheetEditing,
  sheetProperties,
  sheetAttributes,
  blocks,
  hierarchy,
  navigation,
  pages,
  finding,
  managing,
  updating,
  itemOpening,
  symbolEditor,
  footprintEditor,
  itemKeeping,
  stacks,
  sides,
  placingParts,
  editing,
  properties,
  ...partsGroups,
  ...blocksGroups,
  partsTable,
  packaging,
  bothSides,
  boardSetup,
  ...rulesGroups,
  routing,
  ...routingGroups,
  drawing,
  ...copperGroups,
  ...draftingGroups,
  autoplacing,
  autorouting,
  automatic,
  exchange,
  checking,
  ...checksGroups,
  ...liveGroups,
  inquiry,
  pointing,
  sheetPointing,
  boardPointing,
  viewing,
  boardViewing,
  ...viewGroups,
  layers,
  undoing,
  undeleting,
  ...swappingGroups,
  files,
  macros,
  general,
];

/** The groups whose commands work in a place. */
export function groupsAt(place: Place): readonly Group[] {
  if (place === "sheet" || place === "board") {
    return GROUPS.filter(({ side = place, workshops }) => side === place && !workshops);
  }
  const own = GROUPS.filter(({ workshops }) => workshops?.includes(place));
  const taken = new Set(own.flatMap(({ commands }) => commands.map(({ name }) => name)));
  const lent = [...groupsAt(sideOf(place)), placing].map((group) => {
    const commands = group.commands.filter(
      ({ name }) => BORROWED[place].has(name) && !taken.has(name),
    );
    for (const { name } of commands) taken.add(name);
    return { ...group, commands };
  });
  return [...own, ...lent.filter(({ commands }) => commands.length > 0)];
}

function byName(groups: readonly Group[]): Map<string, Command> {
  return new Map(groups.flatMap(({ commands }) => commands.map((each) => [each.name, each])));
}

const TABLES = new Map(PLACES.map((place) => [place, byName(groupsAt(place))]));

export function commandAt(place: Place, name: string): Command | undefined {
  return TABLES.get(place)?.get(name);
}

/** Commands of one name have the same arguments, and the place where the user is picks one. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  [...byName(GROUPS).keys()].flatMap((name) => {
    const namesakes = PLACES.flatMap((place) => commandAt(place, name) ?? []);
    return namesakes[0] ? [[name, anywhere(namesakes[0], namesakes)] as const] : [];
  }),
);

function anywhere(first: Command, namesakes: readonly Command[]): Command {
  const { name } = first;
  const popUp = namesakes.find((each) => each.popUp)?.popUp;
  const notInPopUp: Condition = (session) => {
    const entry = commandAt(session.place, name)?.popUp;
    const suits = session.place !== "board" || entry?.on?.includes(pointedKind(session)) !== false;
    return entry && suits ? entry.unless?.(session) : "Not here.";
  };
  return {
    ...first,
    unless(session) {
      const own = commandAt(session.place, name);
      return own ? own.unless?.(session) : elsewhere(session.place, name);
    },
    popUp: popUp && { ...popUp, unless: notInPopUp },
    run: (session, values) => commandAt(session.place, name)?.run(session, values),
  };
}

function pointedKind({ things: [thing] }: Session): PointedKind {
  if (!thing) return "nothing";
  if (thing.table === "tracks" || thing.table === "vias")
    return thing.table === "vias" ? "via" : "track";
  if (thing.table !== "parts") return "drawing";
  if (thing.attribute !== undefined) return "text";
  return thing.padKey === undefined ? "part" : "pad";
}

function elsewhere(place: Place, name: string): string {
  if (place !== sideOf(place)) return `That does not work in the ${place} editor.`;
  if (commandAt("sheet", name)) return "That works on a sheet. F2 goes there.";
  if (commandAt("board", name)) return "That works on the board. F2 goes there.";
  const editor = commandAt("symbol", name) ? "symbol" : "footprint";
  return `That works in the ${editor} editor, which the Library menu opens.`;
}
