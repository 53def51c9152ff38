import { allRecords, RefSet, waits } from "../../../board/blocks/records.ts";
import type { Design, Ref } from "../../../design/design.ts";
import { Problem } from "../../../files/problem.ts";
import { memo } from "../../../geometry/memo.ts";
import * as arg from "../../arguments.ts";
import {
  type Argument,
  anyOf,
  busy,
  type Command,
  type Condition,
  command,
  type Group,
} from "../../command.ts";
import type { Choice } from "../../host.ts";
import { askFor } from "../../invoke.ts";
import { byName, matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { attributeNames, valuesOf, withAttribute, withName } from "./attributes.ts";
import { admitted, filterOf, filterRemark, kindsArgument, layersArgument } from "./filter.ts";
import { REACHES, SelectTool, toggled } from "./select-tool.ts";
import { noSelection, select, selectionOf, sentences } from "./selection.ts";

/** A command that has a block marked first, unless there is a selection. */
export function blockCommand(
  verb: string,
  help: string,
  act: (session: Session, refs: readonly Ref[]) => void | Promise<void>,
): Command {
  return command({
    name: `block-${verb.toLowerCase()}`,
    help: `Mark a block unless one is selected, and ${help}`,
    unless: busy,
    run(session) {
      const use = (refs: readonly Ref[]): void | Promise<void> => act(session, refs);
      if (selectionOf(session).length > 0) return use(selectionOf(session));
      session.tool = new SelectTool(session, [], { verb, use });
    },
  });
}

function selectTool({ tool }: Session): SelectTool | undefined {
  return tool instanceof SelectTool ? tool : undefined;
}

const otherwiseBusy: Condition = (session) => (selectTool(session) ? undefined : busy(session));

const notMarking: Condition = (session) =>
  selectTool(session) ? undefined : "You are not marking a block.";

/** While marking, they are added or taken away. Otherwise they are the new selection. */
function choose(session: Session, what: string, find: (design: Design) => readonly Ref[]): void {
  const tool = selectTool(session);
  const design = tool?.design ?? session.design;
  const refs = admitted({ design, view: session.view }, [...new RefSet(find(design))]);
  const remark = filterRemark(session.view);
  if (refs.length === 0) throw new Problem(sentences(`Nothing ${what}.`, remark));
  if (tool) tool.mark(refs);
  else select(session, refs, remark);
}

function amend(name: string, help: string, takingAway: boolean): Command {
  return command({
    name,
    help,
    unless: (session) =>
      (takingAway && !selectTool(session) ? noSelection : otherwiseBusy)(session),
    run(session) {
      const tool = selectTool(session) ?? new SelectTool(session, selectionOf(session));
      tool.keep();
      tool.takingAway = takingAway;
      session.tool = tool;
    },
  });
}

const corner = command({
  name: "mark-begin",
  help: "Begin a window at the pointer; when idle, this starts a new selection",
  unless: otherwiseBusy,
  run(session) {
    const tool = selectTool(session) ?? new SelectTool(session);
    tool.begin();
    session.tool = tool;
  },
});

const all = command({
  name: "mark-all",
  help: "Select the whole board, without the parts that wait beside it",
  unless: otherwiseBusy,
  run: (session) =>
    choose(session, "is on the board", (design) =>
      allRecords(design).filter((ref) => !waits(design, ref)),
    ),
});

const one = command({
  name: "mark-one",
  help: "Add what is under the pointer to the selection, or take it out",
  unless: anyOf(otherwiseBusy, (session) =>
    admitted(session, session.things).length > 0
      ? undefined
      : sentences("There is nothing under the pointer.", filterRemark(session.view)),
  ),
  popUp: { label: "Select or not", on: ["part", "track", "via", "drawing"] },
  run(session) {
    const [thing] = admitted(session, session.things);
    const tool = selectTool(session);
    if (thing && tool) tool.toggle(thing);
    else if (thing) select(session, toggled(selectionOf(session), thing));
  },
});

const nameChoices = memo((design: Design): readonly Choice[] => [
  ...valuesOf(design, "reference", "mm").map((text) => ({ text, detail: "part" })),
  ...valuesOf(design, "net", "mm").map((text) => ({ text, detail: "net" })),
]);

const named = command({
  name: "select-name",
  help: "Select parts by reference, as in R* C1?, or else the tracks, vias and pours of nets",
  args: {
    names: {
      ...arg.text("Parts or nets"),
      suggest: ({ design }, typed) => matching(nameChoices(design), typed),
    } satisfies Argument<string>,
  },
  unless: otherwiseBusy,
  run: (session, { names }) =>
    choose(session, `is called "${names}"`, (design) => withName(design, names)),
});

const attributeArgument: Argument<string> = {
  label: "Select by",
  suggest: ({ design }, typed) => matching(asChoices(attributeNames(design)), typed),
  parse(typed, { design }) {
    const names = attributeNames(design);
    const wanted = typed.trim();
    const find = (pattern: string): string | undefined => byName(pattern, names, (name) => name);
    const found = wanted && (find(wanted) ?? find(`${wanted}*`));
    if (found) return found;
    throw new Problem(`"${typed}" is none of ${names.join(", ")}.`);
  },
};

function asChoices(texts: readonly string[]): Choice[] {
  return texts.map((text) => ({ text }));
}

function valueArgument({ design, view }: Session, attribute: string): Argument<string> {
  const choices = asChoices(valuesOf(design, attribute, view.unit));
  return { ...arg.text(`With ${attribute}`), suggest: (_, typed) => matching(choices, typed) };
}

const byAttribute = command({
  name: "select-by",
  help: "Select by value, footprint, side, sheet, net, class, layer, width, drill or any field",
  args: { attribute: attributeArgument, value: arg.optional(arg.text("Value")) },
  unless: otherwiseBusy,
  async run(session, { attribute, value }) {
    const typed = value ?? (await askFor(session, valueArgument(session, attribute)));
    if (typed === undefined) return;
    choose(session, `has ${attribute} "${typed}"`, (design) =>
      withAttribute(design, attribute, typed, session.view.unit),
    );
  },
});

const filter = command({
  name: "select-filter",
  help: "Keep the selection, and those that follow, to some kinds of thing and some layers",
  args: { kinds: kindsArgument, layers: layersArgument },
  unless: otherwiseBusy,
  run(session, { kinds, layers }) {
    Object.assign(filterOf(session.view), { kinds, layers });
    const remark = filterRemark(session.view) || "No filter.";
    const refs = selectionOf(session);
    if (session.tool || refs.length === 0) session.say(remark);
    else select(session, admitted(session, refs), remark);
  },
});

const reach = command({
  name: "mark-reach",
  help: "Have the window take what it encloses, what it crosses too, or what lies outside it",
  args: { reach: arg.optional(arg.oneOf("Reach", REACHES)) },
  unless: notMarking,
  run(session, values) {
    const tool = selectTool(session);
    if (tool) tool.reach = values.reach ?? REACHES[REACHES.indexOf(tool.reach) + 1] ?? "enclosed";
  },
});

function marking(
  name: string,
  help: string,
  act: (tool: SelectTool) => void | Promise<void>,
): Command {
  return command({
    name,
    help,
    unless: notMarking,
    run: ({ tool }) => (tool instanceof SelectTool ? act(tool) : undefined),
  });
}

export const selecting: Group = {
  title: "Selecting on the board",
  side: "board",
  commands: [
    amend("select-more", "Add what is marked next to the selection", false),
    amend("select-less", "Take what is marked next away from the selection", true),
    corner,
    marking("mark-corner", "Add a corner, which makes the window a polygon", (tool) =>
      tool.addCorner(),
    ),
    marking(
      "mark-end",
      "Put the last corner at the pointer; a window of no size is what is under it",
      (tool) => tool.finish(),
    ),
    marking("mark-more", "Keep what is marked, to mark more", (tool) => tool.keep()),
    reach,
    marking("mark-cut", "Cut tracks where they cross the border, or leave them whole", (tool) => {
      tool.cutting = !tool.cutting;
    }),
    one,
    all,
    named,
    byAttribute,
    filter,
  ],
};
