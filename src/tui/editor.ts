import { trackOtherSide } from "../commands/counterpart.ts";
import { routeTool } from "../commands/groups/routing.ts";
import { commandOf, completeLine, runLine } from "../commands/line.ts";
import { Session } from "../commands/session.ts";
import { BackgroundFill } from "../commands/work/background-fill.ts";
import type { History } from "../design/history.ts";
import { causeOf, Problem } from "../files/problem.ts";
import { type Point, subtract } from "../geometry/point.ts";
import { type Key, keyLabel } from "../script/keys.ts";
import { Prompt } from "./dialogs/prompt.ts";
import { KeyCapture } from "./dialogs/question.ts";
import { Display } from "./display.ts";
import { EditorHost } from "./editor-host.ts";
import { type Input, Inputs } from "./inputs.ts";
import type { Entry, Keymap } from "./keymap/keymap.ts";
import { MenuState } from "./keymap/menu-state.ts";
import { MacroKeeper } from "./macro-keeper.ts";
import type { Abilities } from "./terminal/probe.ts";
import type { Hint } from "./windows/menu-window.ts";

export interface EditorOptions {
  readonly keymap: Keymap;
  readonly columns: number;
  readonly rows: number;
  readonly abilities: Abilities;
  /** Where macros are kept between runs, if anywhere. */
  readonly macroFile?: string;
  /** Stale pours are refilled between keys. That depends on time, so scripts go without it. */
  readonly refillsInBackground?: boolean;
  /** Somebody sits at it, who can answer a question that was not bargained for. */
  readonly attended?: boolean;
  /** How many the autorouter may use. Without it one, so that keys give one board on any machine. */
  readonly cores?: number;
  /** The screen is out of date. */
  onChange?(): void;
  onOpen?(path: string): void;
  /** A command has failed, with this message. */
  onFailure?(message: string): void;
}

/** How far these move the pointer depends on the view, so macros record the distance instead. */
const DEPEND_ON_VIEW = new Set(["step", "pan", "jump-label"]);

/** These only lead from one use of a command to the next, so Again looks past them. */
const NOT_AGAIN = new Set(["again", "jump", "jump-label", "find"]);

const FUNCTION_KEYS = Array.from({ length: 12 }, (_, index) => `{F${index + 1}}`);

/** Turns keys into commands, and shows the result. It needs no terminal. */
export class Editor {
  readonly inputs: Inputs;
  readonly macros: MacroKeeper;
  readonly host: EditorHost;
  readonly session: Session;
  readonly menu: MenuState;
  readonly background: BackgroundFill | undefined;
  display: Display;
  lastChosen: string | undefined;
  /** No command is under way. */
  private isWaiting = false;
  private readonly lines: string[] = [];
  /** Where the history stood when the macro now playing began. */
  private beforeMacro: { readonly history: History; readonly depth: number } | undefined;

  constructor(readonly options: EditorOptions) {
    const changed = (): void => options.onChange?.();
    this.inputs = new Inputs(() => {
      this.background?.notice();
      changed();
    });
    this.display = new Display(options.columns, options.rows, options.abilities);
    this.macros = new MacroKeeper({
      inputs: this.inputs,
      session: () => this.session,
      askForKey: () => this.host.converse(new KeyCapture((key) => this.meaningOf(key))),
      keepIn: options.macroFile,
    });
    this.host = new EditorHost(this, changed, (path) => options.onOpen?.(path));
    this.session = new Session(this.host, this.display.windowSize);
    this.menu = new MenuState(options.keymap, this.session);
    if (options.refillsInBackground) {
      this.background = new BackgroundFill(this.session, () => this.isAtRest, changed);
    }
  }

  /** Deals with input until the user quits. */
  async run(): Promise<void> {
    while (!this.host.quitting) {
      if (!this.menu.isOpen) this.macros.beginGesture();
      this.trackMacro();
      this.isWaiting = true;
      const input = await this.inputs.next();
      this.isWaiting = false;
      if (!this.inputs.replaying) this.session.message = undefined;
      try {
        await this.handle(input);
      } catch (error) {
        this.session.complain(causeOf(error));
        this.fail(causeOf(error));
      }
    }
    // Else the program would end only when the refill does.
    this.background?.close();
  }

  /** Starts the screen anew, for another size or way of drawing, or because it was disturbed. */
  reset(
    columns = this.display.columns,
    rows = this.display.rows,
    abilities = this.display.abilities,
  ): void {
    this.display.surface.destroy();
    this.display = new Display(columns, rows, abilities, this.session.split);
    this.session.boardView.resize(this.display.windowSize);
    this.session.desk.view.resize(this.display.windowSize);
  }

  /** Draws a frame, and gives what must be sent to the terminal to show it. */
  render(): string {
    const { session, menu, macros, inputs } = this;
    if (this.display.isSplit) trackOtherSide(session);
    const recording = macros.trigger === undefined ? "" : `REC ${keyLabel(macros.trigger)}`;
    const macro = inputs.paused ? "MACRO: Enter resumes" : recording;
    const frame = this.display.render({
      session,
      menu,
      overlay: this.host.overlay,
      functionKeys: this.functionKeys(),
      macro,
    });
    this.host.overlay?.drawn?.(frame.length);
    return frame;
  }

  /** Whether a key has a meaning of its own now. */
  knows(key: Key): boolean {
    return (
      this.macros.has(key) ||
      this.menu.find(key) !== undefined ||
      this.host.overlay instanceof KeyCapture
    );
  }

  async runLine(line: string): Promise<void> {
    const from = this.session.view.pointer;
    this.menu.close();
    if (!(await runLine(this.session, line))) this.fail(this.session.message?.text ?? "");
    if (DEPEND_ON_VIEW.has(commandOf(line)?.name ?? "")) this.recordMoveFrom(from);
  }

  /** Whether the design may change unasked: no command, macro or tool is in the middle of it. */
  private get isAtRest(): boolean {
    const { session, inputs } = this;
    const router = routeTool(session);
    const isHandFree = !session.tool || (router !== undefined && router.net === undefined);
    return this.isWaiting && isHandFree && !inputs.macroPending && !session.workshop;
  }

  private async handle(input: Input): Promise<void> {
    const { menu, session } = this;
    if (typeof input !== "string") {
      if ("paste" in input)
        throw new Problem('Pasted text is not run as keys. Paste it after ":" or at a prompt.');
      if ("run" in input) return this.runLine(input.run);
      const from = session.view.pointer;
      menu.close();
      session.view.point(input.point);
      return this.recordMoveFrom(from);
    }
    if (input === "{^Q}") return this.runLine("quit");
    if (input === ":") return this.commandLine();
    if (input === "{ESC}") return menu.isOpen ? menu.back() : this.runLine("cancel");
    if (this.macros.has(input)) {
      menu.close();
      return this.macros.run(input);
    }
    if (menu.isOpen && (input === "{UP}" || input === "{DOWN}"))
      return menu.moveBar(input === "{UP}" ? -1 : 1);
    const entry =
      menu.isOpen && input === "{ENTER}" ? menu.rows[menu.selected ?? 0] : menu.find(input);
    if (entry) return this.follow(entry);
    const place = menu.current?.title.toLowerCase() ?? "this";
    menu.close();
    throw new Problem(
      `${keyLabel(input)} is no key of the ${place} menu. F1 is help, and Ctrl-Q quits.`,
    );
  }

  private async follow(entry: Entry): Promise<void> {
    const { menu } = this;
    if (entry.run === undefined) return menu.open(entry.menu);
    const isChoice = !menu.inTool && menu.rows.includes(entry);
    if (isChoice && !NOT_AGAIN.has(commandOf(entry.run)?.name ?? "")) this.lastChosen = entry.run;
    await this.runLine(entry.run);
  }

  private async commandLine(): Promise<void> {
    this.menu.close();
    const suggest = (typed: string): ReturnType<typeof completeLine> =>
      completeLine(this.session, typed);
    const line = await this.host.converse(
      new Prompt({ label: ":", initial: "", check: () => undefined, suggest }, this.lines),
    );
    if (line === undefined || line.trim() === "") return;
    if (!this.inputs.replaying && line !== this.lines.at(-1)) this.lines.push(line);
    await this.runLine(line);
  }

  /** The rest of a macro would act on the wrong thing after a failure, so it is dropped. */
  fail(message: string): void {
    if (this.inputs.replaying) this.inputs.stopMacros();
    this.options.onFailure?.(message);
  }

  private recordMoveFrom(from: Point): void {
    const { pointer, grid } = this.session.view;
    this.macros.recordAsMove(subtract(pointer, from), grid);
  }

  /** Makes one undo step of all that a macro did. A track still in hand will do that itself. */
  private trackMacro(): void {
    const { history } = this.session;
    if (this.inputs.macroPending) {
      this.beforeMacro ??= { history, depth: history.depth };
      return;
    }
    const midTrack = routeTool(this.session)?.net !== undefined;
    if (this.beforeMacro?.history === history && !midTrack)
      history.mergeSince(this.beforeMacro.depth, "macro");
    this.beforeMacro = undefined;
  }

  private meaningOf(key: Key): string | undefined {
    return this.macros.has(key) ? "the macro that it is now" : this.menu.find(key)?.label;
  }

  private functionKeys(): Hint[] {
    const blocked = this.host.overlay !== undefined;
    return FUNCTION_KEYS.flatMap((key) => {
      if (this.macros.has(key)) return [{ key, label: "Macro", idle: blocked }];
      const entry = this.menu.find(key);
      return entry ? [{ ...entry, idle: blocked || !this.menu.works(entry) }] : [];
    });
  }
}
