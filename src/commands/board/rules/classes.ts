import { replaceClass } from "../../../board/rules/edits.ts";
import { netClassOf } from "../../../board/rules.ts";
import { applyChanges, type Change, put } from "../../../design/change.ts";
import { compareNames, type Design } from "../../../design/design.ts";
import { DEFAULT_CLASS, type NetClass } from "../../../design/settings.ts";
import { isThrough } from "../../../design/stacks/via-name.ts";
import { throughVia, type ViaStack } from "../../../design/stacks.ts";
import { Problem } from "../../../files/problem.ts";
import * as arg from "../../arguments.ts";
import { type Argument, busy, command } from "../../command.ts";
import { confirms } from "../../confirm.ts";
import { count } from "../../describe.ts";
import { byName } from "../../matching.ts";
import { viaStackArgument } from "../../stacks/arguments.ts";
import { checkRing, remarkOnLimits } from "./fab.ts";
import { offered } from "./rule-table.ts";
import { readName, Settings } from "./setting.ts";
import { tableCommand } from "./table-command.ts";

interface ClassRow extends NetClass {
  readonly newName?: string;
}

export function classNames({ netClasses }: Design): string[] {
  const others = [...netClasses.keys()].filter((name) => name !== DEFAULT_CLASS);
  return [DEFAULT_CLASS, ...others.sort(compareNames)];
}

export function findClass(design: Design, text: string): string {
  const name = byName(text.trim(), classNames(design), (each) => each);
  if (name === undefined) throw new Problem(`No class is called "${text}".`);
  return name;
}

export const classArgument: Argument<string> = {
  label: "Class",
  suggest: ({ design }, typed) => offered(classNames(design), typed),
  parse: (typed, { design }) => findClass(design, typed),
};

/** KiCad's rules take no notice of letter case, so names must differ by more. */
function checkUnused(design: Design, name: string, except?: string): void {
  const same = classNames(design).find((each) => each.toLowerCase() === name.toLowerCase());
  if (same !== undefined && same !== except) throw new Problem(`There is a class ${same} already.`);
}

function classChanges(design: Design, edited: ReadonlyMap<string, ClassRow>): Change[] {
  const changes: Change[] = [];
  for (const [name, { newName = name, ...netClass }] of edited) {
    const soFar = applyChanges(design, changes);
    checkUnused(soFar, newName, name);
    changes.push(put(soFar, "netClasses", newName, netClass));
    if (newName !== name) changes.push(...replaceClass(soFar, name, newName));
  }
  return changes;
}

export const netClasses = tableCommand<ClassRow>(
  "net-classes",
  "Set the clearance, track width and via of net classes, or rename them",
  (session) => {
    const { design } = session;
    const field = new Settings<ClassRow>(session);
    const rank = (name: string): number => classNames(design).indexOf(name);
    return {
      title: "Class sizes",
      noun: "class",
      rows: new Map([...design.netClasses].sort(([a], [b]) => rank(a) - rank(b))),
      settings: [
        field.size("clearance", "Clearance", "clearance"),
        field.size("width", "Width", "trackWidth"),
        field.size("via", "Via", "viaDiameter"),
        field.size("drill", "Drill", "viaDrill"),
        field.text("rename", "Rename to", "newName"),
      ],
      check({ viaDiameter, viaDrill, newName }, before, name) {
        if (viaDiameter !== before.viaDiameter || viaDrill !== before.viaDrill) {
          checkRing(`The via of ${name}`, viaDiameter, viaDrill);
        }
        if (newName && name === DEFAULT_CLASS) throw new Problem(`${name} keeps its name.`);
      },
      changes: (edited) => classChanges(design, edited),
      remark: () => remarkOnLimits(session.design),
    };
  },
);

const newName: Argument<string> = {
  label: "Name",
  parse(typed, { design }) {
    const name = readName("A class's name", typed.trim());
    if (name === "") throw new Problem("A class needs a name.");
    checkUnused(design, name);
    return name;
  },
};

const viaSizes = viaStackArgument(({ design }) => {
  const { viaDiameter, viaDrill } = netClassOf(design, "");
  return throughVia(viaDiameter, viaDrill);
});

const throughViaArgument: Argument<ViaStack> = {
  ...viaSizes,
  label: "Via/drill",
  parse(typed, session) {
    const via = viaSizes.parse(typed, session);
    checkRing("The via", via.diameter, via.drill);
    if (isThrough(via) && !via.micro) return via;
    throw new Problem("A class has a through via. Give other vias to its nets.");
  },
};

export const addClass = command({
  name: "net-class-add",
  help: "Add a net class",
  args: {
    name: newName,
    clearance: arg.size("Clearance", ({ design }) => netClassOf(design, "").clearance),
    width: arg.size("Width", ({ design }) => netClassOf(design, "").trackWidth),
    via: throughViaArgument,
  },
  unless: busy,
  run(session, { name, clearance, width: trackWidth, via }) {
    const netClass = { clearance, trackWidth, viaDiameter: via.diameter, viaDrill: via.drill };
    session.commit(`add class ${name}`, [put(session.design, "netClasses", name, netClass)]);
    const remark = remarkOnLimits(session.design) ?? "Assign nets to it next.";
    session.say(`Added the class ${name}. ${remark}`);
  },
});

export const deleteClass = command({
  name: "net-class-delete",
  help: "Delete a net class, whose nets go to the default one",
  args: { name: classArgument },
  unless: busy,
  async run(session, { name }) {
    const { design } = session;
    if (name === DEFAULT_CLASS) throw new Problem(`The class ${name} always stays.`);
    const members = [...design.nets.values()].filter((net) => net.netClass === name).length;
    const question = `${name} has ${count(members, "net")}. Give them the class ${DEFAULT_CLASS}?`;
    if (members > 0 && !(await confirms(session, question))) return;
    session.commit(`delete class ${name}`, replaceClass(design, name, undefined));
    session.say(`Deleted the class ${name}.`);
  },
});
