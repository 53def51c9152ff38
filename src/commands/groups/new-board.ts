import { isDeepStrictEqual } from "node:util";
import { outlineOf } from "../../board/outline.ts";
import { placedParts } from "../../board/placed-part.ts";
import { fittedSize, presetChanges, RULE_PRESETS, type RulePreset } from "../../board/presets.ts";
import { checkLayerCount, stackChanges } from "../../board/rules/layer-count.ts";
import { waitingParts } from "../../board/waiting.ts";
import { type Change, insert, remove } from "../../design/change.ts";
import type { Design } from "../../design/design.ts";
import { EDGE } from "../../design/layers.ts";
import { DEFAULT_CLASS, DEFAULT_NET_CLASS, DEFAULT_RULES } from "../../design/settings.ts";
import { Problem } from "../../files/problem.ts";
import { ORIGIN, type Point } from "../../geometry/point.ts";
import { formatLength, mm } from "../../geometry/units.ts";
import { fitParts } from "../../live/accept.ts";
import { Edit } from "../../live/edit.ts";
import { type OutlineSize, parseOutlineSize } from "../board/outline-size.ts";
import { showNewLayers } from "../board/rules/layer-view.ts";
import { type Argument, busy, command, type Group } from "../command.ts";
import { confirms } from "../confirm.ts";
import { count } from "../describe.ts";
import { matching } from "../matching.ts";
import type { Session } from "../session.ts";

const KEEP = { text: "keep", detail: "as it is" };

const OUTLINES = [
  { text: "fit", detail: "to the parts, with room for tracks" },
  { text: "50x50", detail: "mm" },
  { text: "100x80", detail: "mm, half a Eurocard" },
  { text: "160x100", detail: "mm, Eurocard" },
];

function hasOutline(design: Design): boolean {
  return outlineOf(design).edges.length > 0;
}

function hasOwnRules({ rules, netClasses }: Design): boolean {
  const sizes = netClasses.get(DEFAULT_CLASS) ?? DEFAULT_NET_CLASS;
  return !isDeepStrictEqual([rules, sizes], [DEFAULT_RULES, DEFAULT_NET_CLASS]);
}

const outline: Argument<OutlineSize | "keep"> = {
  label: "Outline",
  initial({ design }) {
    if (hasOutline(design)) return KEEP.text;
    return placedParts(design).length > 0 ? "fit" : "100x80";
  },
  suggest: ({ design }, typed) =>
    matching(hasOutline(design) ? [KEEP, ...OUTLINES] : OUTLINES, typed),
  parse: (typed) => (typed.trim().toLowerCase() === KEEP.text ? "keep" : parseOutlineSize(typed)),
};

const layers: Argument<number> = {
  label: "Copper layers",
  initial: ({ design }) => String(design.setup.copperLayers),
  suggest: (_, typed) => matching([{ text: "2" }, { text: "4" }, { text: "6" }], typed),
  parse: (typed, { design }) => checkLayerCount(design, Number(typed)),
};

const PRESETS = new Map<string, RulePreset>(Object.entries(RULE_PRESETS));

const rules: Argument<RulePreset | undefined> = {
  label: "Rules",
  initial: ({ design }) => (hasOwnRules(design) ? KEEP.text : "standard"),
  suggest({ design }, typed) {
    const presets = Array.from(PRESETS, ([text, { about }]) => ({ text, detail: about }));
    return matching(hasOwnRules(design) ? [KEEP, ...presets] : presets, typed);
  },
  parse(typed) {
    const word = typed.trim().toLowerCase();
    if (word === KEEP.text || PRESETS.has(word)) return PRESETS.get(word);
    throw new Problem(`Rules are ${[...PRESETS.keys()].join(", ")} or keep, not "${typed}".`);
  },
};

function edgesOf({ graphics }: Design): string[] {
  return [...graphics].flatMap(([id, { layer }]) => (layer === EDGE ? id : []));
}

export function outlineChanges(design: Design, size: Point): Change[] {
  const edges = edgesOf(design);
  if (edges.some((id) => design.graphics.get(id)?.locked)) {
    throw new Problem("The outline is locked. Unlock it from the pop-up (Space).");
  }
  const form = { kind: "rect", start: ORIGIN, end: size } as const;
  return [
    ...edges.map((id) => remove(design, { table: "graphics", id })),
    ...insert(design, "graphics", [{ layer: EDGE, width: mm(0.1), form }]),
  ];
}

function showBoard(session: Session, summary: readonly string[]): void {
  showNewLayers(session, []);
  session.side = "board";
  session.fitBoard();
  const waiting = waitingParts(session.design).length;
  const shelf =
    waiting > 0 ? ` ${count(waiting, "part")} to place. Place > Autoplace does it for you.` : "";
  session.say(`The board has ${summary.join(" and ")}.${shelf}`);
}

export const newBoard = command({
  name: "new-board",
  help: "Set the board's outline, copper layers and rules from presets",
  args: { outline, layers, rules },
  unless: busy,
  async run(session, values) {
    const { design, boardView } = session;
    const edit = new Edit(design);
    // Sheets that were imported alone have had no board for their parts to wait beside.
    if (placedParts(design).length === 0)
      fitParts(edit, [...design.parts.keys()], session.footprints);
    const chosen = values.outline === "fit" ? fittedSize(edit.design) : values.outline;
    const size = chosen === "keep" ? undefined : chosen;
    const ruled = values.rules ? presetChanges(design, values.rules) : [];
    edit.apply([...(size ? outlineChanges(design, size) : []), ...ruled]);
    if (values.layers !== design.setup.copperLayers) {
      edit.apply(stackChanges(edit.design, { ...edit.design.setup, copperLayers: values.layers }));
    }
    const losses = [
      size && edgesOf(design).length > 0 ? "outline" : [],
      ruled.length > 0 && hasOwnRules(design) ? "rules" : [],
    ].flat();
    const question = `Replace the board's ${losses.join(" and ")}?`;
    if (losses.length > 0 && !(await confirms(session, question))) return;
    session.commit("set up the board", edit.changes);
    const sides = size
      ? `${formatLength(size.x, boardView.unit)} x ${boardView.length(size.y)}`
      : [];
    showBoard(session, [sides, count(values.layers, "copper layer")].flat());
  },
});

export const boardSetup: Group = { title: "A new board", commands: [newBoard] };
