import { expandLayers, type Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import { memo } from "../../../geometry/memo.ts";
import type { Session } from "../../session.ts";
import type { Tool } from "../../tool.ts";
import type { View } from "../../view.ts";
import { askSettings, type Settings, withSetting } from "../copper/setting.ts";

/** Something that has a form: a thing on the board, or what is about to be drawn. */
export interface Subject {
  readonly names: readonly string[];
  /** Opens its form, or asks for one setting. */
  ask(name?: string): Promise<void>;
  set(name: string, value: string): void;
}

export interface Editable<Value> {
  readonly title: string;
  readonly settings: Settings<Value>;
  readonly value: Value;
  store(value: Value): void;
}

export function subject<Value>(session: Session, editable: Editable<Value>): Subject {
  const { title, settings, value, store } = editable;
  const names = settings.rows.map(({ name }) => name);
  const only = (name: string): Settings<Value> => {
    const rows = settings.rows.filter((row) => row.name === name.toLowerCase());
    if (rows.length === 0) throw new Problem(`This one has no "${name}": ${names.join(", ")}.`);
    return { ...settings, rows };
  };
  return {
    names,
    async ask(name) {
      const after = await askSettings(session, title, name ? only(name) : settings, value);
      if (!after || after === value) return;
      settings.check(after, session);
      store(after);
    },
    set: (name, text) =>
      store(withSetting(session, only(name), value, { name: name.toLowerCase(), value: text })),
  };
}

export interface DraftingTool extends Tool {
  subject(): Subject;
}

export function subjectInHand({ tool }: Session): Subject | undefined {
  return tool && "subject" in tool ? (tool as DraftingTool).subject() : undefined;
}

/** The settings that one kind of thing was last drawn with, on each open board. */
export class Memory<Value> {
  private readonly slotOf = memo((_: View): { value?: Value } => ({}));

  recall({ view }: Session): Value | undefined {
    return this.slotOf(view).value;
  }

  keep({ view }: Session, value: Value): void {
    this.slotOf(view).value = value;
  }
}

/** So that nothing is drawn unseen. */
export function reveal({ view, design }: Session, layer: Layer): void {
  const hidden = expandLayers([layer], design.setup.copperLayers).filter(
    (each) => !view.shown.has(each),
  );
  if (hidden.length > 0) view.shown = new Set([...view.shown, ...hidden]);
}
