import { nameOf } from "../commands/describe.ts";
import type {
  Answer,
  Field,
  GridRequest,
  Host,
  ListRequest,
  MacroControls,
  Work,
} from "../commands/host.ts";
import type { Session } from "../commands/session.ts";
import { COMMANDS } from "../commands/table.ts";
import type { BackgroundFill } from "../commands/work/background-fill.ts";
import { Problem, printable } from "../files/problem.ts";
import type { Point } from "../geometry/point.ts";
import { isCharacter } from "../script/keys.ts";
import type { Dialog, Overlay } from "./dialogs/dialog.ts";
import { Form } from "./dialogs/form.ts";
import { Grid } from "./dialogs/grid.ts";
import { Labels } from "./dialogs/labels.ts";
import { LONGEST_LINE } from "./dialogs/line-editor.ts";
import { ListDialog } from "./dialogs/list.ts";
import { Page } from "./dialogs/page.ts";
import { Progress } from "./dialogs/progress.ts";
import { Prompt } from "./dialogs/prompt.ts";
import { Question } from "./dialogs/question.ts";
import type { Display } from "./display.ts";
import { helpPage } from "./help.ts";
import type { Inputs } from "./inputs.ts";
import type { MenuState } from "./keymap/menu-state.ts";
import { RoutingProgress } from "./routing/progress.ts";
import { SPLIT_COLUMNS } from "./windows/layout.ts";

/** As much of the editor as its dialogs need. */
interface Surroundings {
  readonly inputs: Inputs;
  readonly macros: MacroControls;
  readonly session: Session;
  readonly menu: MenuState;
  readonly display: Display;
  readonly background: BackgroundFill | undefined;
  /** The last line that was chosen from a menu while no tool was active. */
  readonly lastChosen: string | undefined;
  readonly options: { readonly attended?: boolean; readonly cores?: number };
  reset(): void;
  fail(message: string): void;
  runLine(line: string): Promise<void>;
}

/** Answers what commands ask for with dialogs, which read their keys from the one input stream. */
export class EditorHost implements Host {
  overlay: Overlay | undefined;
  quitting = false;

  constructor(
    private readonly editor: Surroundings,
    private readonly changed: () => void,
    readonly rememberFile: (path: string) => void,
  ) {}

  get macros(): MacroControls {
    return this.editor.macros;
  }

  get refilling(): boolean {
    return this.editor.background?.running ?? false;
  }

  get replaying(): boolean {
    return this.editor.inputs.replaying;
  }

  /** A macro that is being recorded must get the same questions when it is played. */
  get attended(): boolean {
    const { options, inputs } = this.editor;
    const hasKeysReady = inputs.replaying || inputs.hasTypedAhead;
    return options.attended === true && !hasKeysReady && inputs.recorded === undefined;
  }

  get cores(): number {
    return this.editor.options.cores ?? 1;
  }

  /** Shows a dialog until it has a result. Esc and Ctrl-Q leave any dialog. */
  async converse<Result>(
    dialog: Dialog<Result>,
    pasted = (text: string): string => text,
  ): Promise<Result | undefined> {
    const { inputs } = this.editor;
    this.overlay = dialog;
    try {
      for (;;) {
        const input = await inputs.next();
        if (input === "{^Q}") inputs.putBack(input);
        if (input === "{ESC}" && dialog.back?.()) continue;
        if (input === "{ESC}" || input === "{^Q}") return undefined;
        const result = typeof input === "string" ? dialog.press(input) : undefined;
        if (result !== undefined) return result;
        if (input === "{ENTER}" && dialog.fault !== undefined) this.editor.fail(dialog.fault);
        if (typeof input !== "string" && "paste" in input && dialog.paste) {
          dialog.paste(this.recorded(pasted(input.paste)));
        }
      }
    } finally {
      this.overlay = undefined;
    }
  }

  /** A macro gets pasted text as keys. */
  private recorded(text: string): string {
    this.editor.inputs.recorded?.push(...printable(text.trim()).slice(0, LONGEST_LINE));
    return text;
  }

  choose(request: ListRequest): Promise<number | undefined> {
    return this.converse(new ListDialog(request));
  }

  async fill(title: string, fields: readonly Field[]): Promise<string[] | undefined> {
    const [only] = fields;
    const pasted = fields.find((field) => field.pasted)?.pasted;
    if (!only || fields.length > 1) return this.converse(new Form(title, fields), pasted);
    const text = await this.converse(new Prompt(only), pasted);
    return text === undefined ? undefined : [text];
  }

  /** Unlike other dialogs it is handed Esc and Ctrl-Q too, since it may hold much typing. */
  async editGrid(request: GridRequest): Promise<string[][] | undefined> {
    const { inputs } = this.editor;
    const grid = new Grid(request);
    this.overlay = grid;
    while (!grid.outcome) {
      const input = await inputs.next();
      if (typeof input === "string") {
        grid.press(input);
        if (grid.fault !== undefined) this.editor.fail(grid.fault);
      } else if ("paste" in input) {
        grid.paste(this.recorded(input.paste));
      }
    }
    this.overlay = undefined;
    if (grid.outcome.quits) inputs.putBack("{^Q}");
    return grid.outcome.rows;
  }

  ask(question: string, answers: readonly Answer[]): Promise<string | undefined> {
    return this.converse(new Question(question, answers));
  }

  async show(title: string, lines: readonly string[]): Promise<void> {
    await this.converse(new Page(title, lines));
  }

  async caution(title: string, lines: readonly string[], goOn: string): Promise<boolean> {
    return (await this.converse(new Page(title, lines, goOn))) ?? false;
  }

  chooseTarget(points: readonly Point[]): Promise<number | undefined> {
    const { display, session } = this.editor;
    return this.converse(
      new Labels(
        points,
        (point) => display.cellOf(session, point),
        display.layout.panes[session.side],
      ),
    );
  }

  watch<Result>(title: string, work: Work<Result>): Promise<Result> {
    return this.showDuring(new Progress(title, this.changed), work);
  }

  watchRouting<Result>(title: string, work: Work<Result>): Promise<Result> {
    const progress = new RoutingProgress(title, this.editor.session.design, this.changed);
    return this.showDuring(progress, work).finally(() => progress.close());
  }

  private async showDuring<Result>(progress: Progress, work: Work<Result>): Promise<Result> {
    this.overlay = progress;
    this.changed();
    try {
      return await work(progress);
    } finally {
      this.overlay = undefined;
      if (progress.stopped()) this.editor.inputs.stopMacros();
    }
  }

  /** Asks the work in progress to stop. Says whether there was any. */
  stopWork(): boolean {
    if (!(this.overlay instanceof Progress)) return false;
    this.overlay.stop();
    return true;
  }

  openMenu(): void {
    this.editor.menu.open();
  }

  async openPopUp(): Promise<void> {
    const { session, menu } = this.editor;
    const rows = [...COMMANDS.values()].flatMap(({ name, popUp, unless }) => {
      if (!popUp || unless?.(session) || popUp.unless?.(session)) return [];
      const line = popUp.line ?? name;
      const key = menu.root?.entries.find(
        (entry) => entry.run === line && isCharacter(entry.key),
      )?.key;
      return [{ line, key, text: `${key?.toUpperCase() ?? " "}  ${popUp.label}` }];
    });
    rows.sort((a, b) => Number(a.key === undefined) - Number(b.key === undefined));
    const [thing] = session.things;
    const title = thing
      ? nameOf(session.design, thing)
      : { sheet: "Sheet", board: "Board", symbol: "Symbol", footprint: "Footprint" }[session.place];
    const list = new ListDialog({
      title,
      choices: rows,
      beside: session.view.pointer,
      hotKeys: rows.map((row) => row.key),
    });
    const row = rows[(await this.converse(list)) ?? -1];
    if (row) await this.editor.runLine(row.line);
  }

  openHelp(): Promise<void> {
    return this.show("Help", helpPage(this.editor.menu, this.editor.session.place));
  }

  get isWide(): boolean {
    return this.editor.display.columns >= SPLIT_COLUMNS;
  }

  async again(): Promise<void> {
    const { lastChosen } = this.editor;
    if (lastChosen === undefined) throw new Problem("No command has been chosen yet.");
    await this.editor.runLine(lastChosen);
  }

  redraw(): void {
    this.editor.reset();
  }

  quit(): void {
    this.quitting = true;
  }
}
