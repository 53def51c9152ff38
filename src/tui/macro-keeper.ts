import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { count } from "../commands/describe.ts";
import type { Choice, MacroControls } from "../commands/host.ts";
import type { Session } from "../commands/session.ts";
import { causeOf, Problem, problemAt } from "../files/problem.ts";
import { readText } from "../files/read.ts";
import { makeFolder, writeFiles } from "../files/write.ts";
import type { Point } from "../geometry/point.ts";
import { MM } from "../geometry/units.ts";
import { formatKeys, type Key, keyLabel, parseOneKey } from "../script/keys.ts";
import { readMacros, triggerFault, writeMacros } from "../script/macro-file.ts";
import type { Inputs } from "./inputs.ts";

export interface MacroSurroundings {
  readonly inputs: Inputs;
  session(): Session;
  askForKey(): Promise<Key | undefined>;
  /** Where macros are kept between runs, if anywhere. */
  readonly keepIn: string | undefined;
}

/** Longer moves are recorded as a jump, which reads better than a row of arrows. */
const MOST_ARROWS = 20;

/** Records, replays and keeps the user's macros. */
export class MacroKeeper implements MacroControls {
  private readonly macros = new Map<Key, readonly Key[]>();
  /** The key being recorded onto. */
  trigger: Key | undefined;
  /** Where in the recording the command now being given began. */
  private gesture = 0;

  constructor(private readonly around: MacroSurroundings) {
    if (around.keepIn && existsSync(around.keepIn)) this.read(around.keepIn, { mayBeEmpty: true });
  }

  get recording(): boolean {
    return this.trigger !== undefined;
  }

  has(key: Key): boolean {
    return this.macros.has(key);
  }

  async record(name: string | undefined): Promise<void> {
    const key = name === undefined ? await this.around.askForKey() : parseOneKey(name);
    if (key === undefined) return;
    const fault = triggerFault(key);
    if (fault) throw new Problem(`${fault}.`);
    this.trigger = key;
    this.around.inputs.recorded = [];
    this.gesture = 0;
    this.around
      .session()
      .say(`Recording onto ${keyLabel(key)}. Give the same command again to stop.`);
  }

  stop(): void {
    const { trigger, around } = this;
    const keys = around.inputs.recorded?.slice(0, this.gesture) ?? [];
    this.trigger = undefined;
    around.inputs.recorded = undefined;
    if (trigger === undefined || keys.length === 0) {
      around.session().say("Nothing was recorded.");
      return;
    }
    this.macros.set(trigger, keys);
    this.keep(trigger);
    around.session().say(`Recorded ${count(keys.length, "key")} onto ${keyLabel(trigger)}.`);
  }

  beginGesture(): void {
    this.gesture = this.around.inputs.recorded?.length ?? 0;
  }

  /**
   * Records the command just given as the distance that it moved the pointer. How far an arrow,
   * a label or a click goes depends on the zoom, and a macro's moves must not.
   */
  recordAsMove({ x, y }: Point, grid: number): void {
    const { recorded, replaying } = this.around.inputs;
    if (!recorded || replaying) return;
    const steps = (Math.abs(x) + Math.abs(y)) / grid;
    const arrow = x === 0 ? (y < 0 ? "{UP}" : "{DOWN}") : x < 0 ? "{LEFT}" : "{RIGHT}";
    const byArrows = (x === 0 || y === 0) && Number.isInteger(steps) && steps <= MOST_ARROWS;
    const keys = byArrows
      ? Array<Key>(steps).fill(arrow)
      : [...`:jump @${x / MM}mm,${y / MM}mm`, "{ENTER}"];
    recorded.splice(this.gesture, Infinity, ...keys);
  }

  list(): readonly Choice[] {
    return [...this.macros].map(([key, keys]) => ({
      text: keyLabel(key),
      detail: formatKeys(keys),
    }));
  }

  run(name: string): void {
    this.around.inputs.play(this.macros.get(this.existing(name)) ?? []);
  }

  delete(name: string): void {
    const key = this.existing(name);
    this.macros.delete(key);
    this.keep(key);
  }

  read(path: string, { mayBeEmpty = false } = {}): number {
    const macros = readMacros(readText(path), path);
    if (macros.size === 0 && !mayBeEmpty) {
      throw problemAt(path, undefined, "it holds no macro of the form {F5}=keys{}");
    }
    for (const [key, keys] of macros) this.macros.set(key, keys);
    return macros.size;
  }

  write(path: string): number {
    writeFiles([{ path, content: writeMacros(this.macros), backup: true }]);
    return this.macros.size;
  }

  private existing(name: string): Key {
    const key = parseOneKey(name);
    if (!this.macros.has(key)) throw new Problem(`There is no macro on ${keyLabel(key)}.`);
    return key;
  }

  /** Changes one key in the kept file as it is now, since another editor may have added to it. */
  private keep(key: Key): void {
    const path = this.around.keepIn;
    if (!path) return;
    try {
      const kept = new Map(existsSync(path) ? readMacros(readText(path), path) : []);
      const keys = this.macros.get(key);
      if (keys) kept.set(key, keys);
      else kept.delete(key);
      makeFolder(dirname(path));
      writeFiles([{ path, content: writeMacros(kept), backup: true }]);
    } catch (error) {
      throw new Problem(`${keyLabel(key)} is changed for this run only: ${causeOf(error)}`);
    }
  }
}
