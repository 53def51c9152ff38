import type { NetName } from "../../design/artwork.ts";
import { applyChanges, type Change, put, revise } from "../../design/change.ts";
import type { Design, Id } from "../../design/design.ts";
import { forkName, originalName } from "../../design/item-names.ts";
import type { Footprint } from "../../design/parts.ts";
import { DEFAULT_CLASS } from "../../design/settings.ts";
import { valueKey } from "../../design/stacks.ts";
import { memo } from "../../geometry/memo.ts";

/** What a board must gain to hold a block: footprints, net classes, rules and variables. */
export class Belongings {
  readonly changes: Change[] = [];
  /** Where the block and the board differ, and what was done about it. */
  readonly notes: string[] = [];
  /** The board's id for each of the block's. */
  readonly footprintIds = new Map<Id, Id>();
  private readonly takenNames: Set<string>;

  constructor(
    private readonly board: Design,
    private readonly block: Design,
    newNets: readonly NetName[],
  ) {
    this.takenNames = new Set([...board.footprints].flatMap(([id, { name }]) => [id, name]));
    for (const [id, footprint] of block.footprints) {
      this.footprintIds.set(id, this.twinOf(id, footprint) ?? this.addFootprint(id, footprint));
    }
    const classes = newNets.map((net) => block.nets.get(net)?.netClass ?? DEFAULT_CLASS);
    for (const name of new Set(classes)) this.addClass(name);
    this.addSpecialRules(new Set(classes.filter((name) => !board.netClasses.has(name))));
    this.addVariables();
    for (const { name, condition = "" } of board.rules.special?.custom ?? []) {
      const net = newNets.find((each) => condition.includes(`'${each}'`));
      if (net)
        this.notes.push(`Rule "${name}" names ${net}, and does not hold for a renamed copy.`);
    }
    if (!hasSameRules(applyChanges(board, this.changes), block))
      this.notes.push("Its rules differ; those of the board hold.");
  }

  private twinOf(id: Id, footprint: Footprint): Id | undefined {
    if (this.board.footprints.get(id) === footprint) return id;
    const isTwin = (other: Footprint): boolean =>
      originalName(other.name) === originalName(footprint.name) &&
      essenceOf(other) === essenceOf(footprint);
    return [...this.board.footprints].find(([, other]) => isTwin(other))?.[0];
  }

  private addFootprint(id: Id, footprint: Footprint): Id {
    const isTaken = (name: string): boolean =>
      this.takenNames.has(name) || this.block.footprints.has(name);
    const clashes = this.takenNames.has(id) || this.takenNames.has(footprint.name);
    const name = clashes ? forkName(footprint.name, isTaken) : footprint.name;
    if (clashes) {
      this.takenNames.add(name);
      this.notes.push(`Its ${footprint.name} differs from the board's, and is now ${name}.`);
    }
    this.changes.push(put(this.board, "footprints", clashes ? name : id, { ...footprint, name }));
    return clashes ? name : id;
  }

  private addClass(name: string): void {
    const [theirs, ours] = [this.block.netClasses.get(name), this.board.netClasses.get(name)];
    if (theirs && !ours) this.changes.push(put(this.board, "netClasses", name, theirs));
    if (theirs && ours && essenceOf(theirs) !== essenceOf(ours)) {
      this.notes.push(`Its net class ${name} differs; that of the board holds.`);
    }
  }

  /** The rules of its areas and of its new classes, without which those would mean nothing. */
  private addSpecialRules(newClasses: ReadonlySet<string>): void {
    const { board, block } = this;
    const [theirs = {}, ours = {}] = [block.rules.special, board.rules.special];
    const isNewArea = (name: string): boolean =>
      hasArea(block, name) && !hasArea(board, name) && !Object.hasOwn(ours.areas ?? {}, name);
    const exists = (name: string): boolean => newClasses.has(name) || board.netClasses.has(name);
    const areas = Object.entries(theirs.areas ?? {}).filter(([name]) => isNewArea(name));
    const pairs = (theirs.classPairs ?? []).filter(
      ({ a, b }) => exists(a) && exists(b) && (newClasses.has(a) || newClasses.has(b)),
    );
    if (areas.length + pairs.length === 0) return;
    const special = {
      ...ours,
      ...(areas.length > 0 && { areas: { ...ours.areas, ...Object.fromEntries(areas) } }),
      ...(pairs.length > 0 && { classPairs: [...(ours.classPairs ?? []), ...pairs] }),
    };
    this.changes.push(revise(board, "rules", { special }));
  }

  /** Those that its texts show, and that the board has no value for. */
  private addVariables(): void {
    const { board, block } = this;
    const { variables } = board.about;
    const texts = [...block.texts.values(), ...[...block.parts.values()].flatMap((it) => it.texts)];
    const isShown = (name: string): boolean => texts.some((it) => it.text.includes(`\${${name}}`));
    const missing = Object.entries(block.about.variables).filter(
      ([name]) => !Object.hasOwn(variables, name) && isShown(name),
    );
    if (missing.length === 0) return;
    const all = { ...variables, ...Object.fromEntries(missing) };
    this.changes.push(revise(board, "about", { variables: all }));
  }
}

function hasArea({ keepOuts }: Design, name: string): boolean {
  return [...keepOuts.values()].some((area) => area.name === name);
}

function hasSameRules(board: Design, block: Design): boolean {
  return essenceOf(board.rules) === essenceOf(block.rules);
}

/** Equal for records that differ only in their own name and in what another program noted. */
const essenceOf = memo((record: object): string =>
  JSON.stringify(JSON.parse(valueKey({ ...record, name: undefined })), (key, value: unknown) =>
    key === "foreign" ? undefined : value,
  ),
);
