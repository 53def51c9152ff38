import { checkAreaName } from "../../../board/rules/edits.ts";
import type { KeepOut, Pour } from "../../../design/artwork.ts";
import { type Change, put, revise } from "../../../design/change.ts";
import { type Design, sameRef } from "../../../design/design.ts";
import { valueKey } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import { own, withEntry } from "../../../live/edit.ts";
import * as arg from "../../arguments.ts";
import { type Command, command } from "../../command.ts";
import { count, nameOf } from "../../describe.ts";
import type { FormFinder } from "../../groups/pointed.ts";
import { invoke } from "../../invoke.ts";
import type { Session } from "../../session.ts";
import { allAreas, editableArea, type FoundArea, noAreaHere, pointedArea } from "./areas.ts";
import { keepOutSettings } from "./keep-out-settings.ts";
import {
  checkPour,
  POUR_SETTINGS,
  priorityArgument,
  settingsOfPour,
  styleOf,
} from "./pour-settings.ts";
import { askSettings, withSetting } from "./setting.ts";

/** KiCad's teardrops are pours from this priority up. */
const TEARDROP_PRIORITY = 30_000;

const pourHere = (session: Session): Pour | undefined => pointedArea(session, "pours")?.record;

/** An area's rules go by its name, so they follow when it is renamed. */
function rulesFollowing(design: Design, area: FoundArea, name: string | undefined): Change[] {
  const { special } = design.rules;
  const old = area.record.name ?? "";
  const rule = own(special?.areas, old);
  if (!rule || name === old) return [];
  if (name === undefined) throw new Problem(`Rules are set for ${old}, so it needs a name.`);
  if (own(special?.areas, name)) return [];
  checkAreaName(name);
  const isShared = allAreas(design).some(
    (each) => each.record.name === old && !sameRef(each, area),
  );
  const kept = withEntry(special?.areas, old, isShared ? rule : undefined);
  return [revise(design, "rules", { special: { ...special, areas: withEntry(kept, name, rule) } })];
}

function replace(session: Session, area: FoundArea, after: Pour | KeepOut | undefined): void {
  if (!after || valueKey(after) === valueKey(area.record)) return;
  const was = nameOf(session.design, area);
  session.commit(`edit ${was}`, [
    put(session.design, area.table, area.id, after),
    ...rulesFollowing(session.design, area, after.name),
  ]);
  const now = nameOf(session.design, area);
  session.say(now === was ? `Changed ${was}.` : `Changed ${was}, which is now ${now}.`);
}

const pourForm = command({
  name: "pour-form",
  help: "Open the form with every setting of the pour or plane at the pointer",
  unless: noAreaHere("pours"),
  async run(session) {
    const area = editableArea(session, "pours");
    const { record } = area;
    const title = `${nameOf(session.design, area)} on ${record.layers.join(" ")}`;
    replace(session, area, await askSettings(session, title, settingsOfPour(record), record));
  },
});

const keepOutForm = command({
  name: "keep-out-form",
  help: "Open the form of the keep-out or rule area at the pointer",
  unless: noAreaHere("keepOuts"),
  async run(session) {
    const area = editableArea(session, "keepOuts");
    const title = nameOf(session.design, area);
    replace(session, area, await askSettings(session, title, keepOutSettings, area.record));
  },
});

export const copperForm: FormFinder = ({ table }) => {
  if (table === "pours") return pourForm;
  return table === "keepOuts" ? keepOutForm : undefined;
};

/** The form of the area that the pointer is in, for when it is on nothing else. */
export function areaForm(session: Session): Command | undefined {
  const area = pointedArea(session);
  return area && copperForm(area, session);
}

const editArea = command({
  name: "edit-area",
  help: "Open the form of the pour or keep-out at the pointer, whatever else lies there",
  unless: noAreaHere(),
  async run(session) {
    const form = areaForm(session);
    if (form) await invoke(session, form);
  },
});

const editPour = command({
  name: "edit-pour",
  help: "Set the net and sizes of the pour at the pointer",
  unless: noAreaHere("pours"),
  args: {
    net: arg.net("Net", (session) => pourHere(session)?.net),
    priority: priorityArgument((session) => String(pourHere(session)?.priority ?? "")),
    clearance: arg.size("Clearance", (session) => pourHere(session)?.clearance),
    width: arg.size("Least width", (session) => pourHere(session)?.minWidth),
  },
  run(session, { net, priority, clearance, width }) {
    const area = editableArea(session, "pours");
    const after = { ...area.record, net, priority, clearance, minWidth: width };
    checkPour(after);
    replace(session, area, after);
  },
});

const setPour = command({
  name: "set-pour",
  help: "Change one setting of the pour at the pointer, as in `set-pour pattern grid`",
  unless: noAreaHere("pours"),
  args: { name: arg.oneOf("Setting", POUR_SETTINGS), value: arg.text("Value") },
  run(session, values) {
    const area = editableArea(session, "pours");
    replace(session, area, withSetting(session, settingsOfPour(area.record), area.record, values));
  },
});

const setKeepOut = command({
  name: "set-keep-out",
  help: "Change one setting of the keep-out at the pointer, as in `set-keep-out vias allowed`",
  unless: noAreaHere("keepOuts"),
  args: {
    name: arg.oneOf(
      "Setting",
      keepOutSettings.rows.map(({ name }) => name),
    ),
    value: arg.text("Value"),
  },
  run(session, values) {
    const area = editableArea(session, "keepOuts");
    replace(session, area, withSetting(session, keepOutSettings, area.record, values));
  },
});

const applyToAll = command({
  name: "apply-to-pours",
  help: "Give every pour the sizes, pattern, reliefs, islands and corners of the one at the pointer",
  unless: noAreaHere("pours"),
  run(session) {
    const { design } = session;
    const model = pourHere(session);
    if (!model) return;
    const style = styleOf(model);
    const unlike = [...design.pours].filter(
      ([, pour]) =>
        pour.priority < TEARDROP_PRIORITY && valueKey(styleOf(pour)) !== valueKey(style),
    );
    const free = unlike.filter(([, pour]) => !pour.locked);
    for (const [, pour] of free) checkPour({ ...pour, ...style });
    const changes = free.map(([id, pour]) => put(design, "pours", id, { ...pour, ...style }));
    session.commit("apply to all pours", changes);
    const locked = unlike.length - free.length;
    const left = locked > 0 ? ` Left ${count(locked, "locked pour")} alone.` : "";
    session.say(`Changed ${count(free.length, "other pour")}.${left}`);
  },
});

export const formCommands = [
  editArea,
  pourForm,
  editPour,
  setPour,
  applyToAll,
  keepOutForm,
  setKeepOut,
];
