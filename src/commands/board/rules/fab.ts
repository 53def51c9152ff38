import { presetChanges, RULE_PRESETS, type RulePreset } from "../../../board/presets.ts";
import type { Change } from "../../../design/change.ts";
import type { Design } from "../../../design/design.ts";
import type { Side } from "../../../design/layers.ts";
import type { Rules, Setup } from "../../../design/settings.ts";
import { few } from "../../../files/few.ts";
import { Problem } from "../../../files/problem.ts";
import { mm } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import { busy, command } from "../../command.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { type Setting, Settings } from "./setting.ts";
import { formCommand } from "./table-command.ts";

const MOST_SPOKES = 4;
const WIDEST_MARGIN = mm(2);

/** The change that replaces a section with the one row of a form. */
export function replacing<Name extends "rules" | "setup">(design: Design, section: Name) {
  return (edited: ReadonlyMap<string, Design[Name]>): Change[] =>
    [...edited.values()].map((after) => ({ section, before: design[section], after }) as Change);
}

export function checkRing(what: string, diameter: number, drill: number): void {
  if (drill < diameter) return;
  throw new Problem(`${what}: the drill must be narrower than the pad, or no ring is left.`);
}

/** Sizes under the fab's limits do no harm, as the limits win, but they mislead. */
export function remarkOnLimits({ rules, netClasses }: Design): string | undefined {
  const under = [...netClasses].filter(
    ([, sizes]) =>
      sizes.clearance < rules.minClearance ||
      sizes.trackWidth < rules.minTrackWidth ||
      sizes.viaDrill < rules.minDrill ||
      sizes.viaDiameter < Math.max(rules.minViaDiameter, sizes.viaDrill + 2 * rules.minAnnularRing),
  );
  const names = few(
    under.map(([name]) => name),
    3,
  );
  return under.length > 0 ? `The fab's limits raise the sizes of class ${names}.` : undefined;
}

export const fabLimits = formCommand<Rules>(
  "fab-limits",
  "Set the least widths, spaces, holes and rings that the fab can make",
  (session) => {
    const field = new Settings<Rules>(session);
    return {
      title: "Fab's limits",
      rows: new Map([["", session.design.rules]]),
      settings: [
        field.size("clearance", "Clearance", "minClearance"),
        field.size("width", "Track width", "minTrackWidth"),
        field.size("via", "Via diameter", "minViaDiameter"),
        field.size("drill", "Drill", "minDrill"),
        field.size("ring", "Annular ring", "minAnnularRing"),
        field.size("hole-clearance", "Hole to copper", "holeClearance"),
        field.size("hole-to-hole", "Hole to hole", "holeToHole"),
        field.size("edge", "Copper to edge", "edgeClearance"),
        field.choice("edge-pads", "Pads at the edge", ["clear", "free"], {
          show: (rules) => (rules.padsMayReachEdge ? "free" : "clear"),
          set: (rules, word) => ({ ...rules, padsMayReachEdge: word === "free" || undefined }),
        }),
        field.ownSize("surface-pads", "Between surface pads", "surfacePadClearance"),
        field.size("microvia", "Microvia diameter", "minMicroviaDiameter"),
        field.size("microvia-drill", "Microvia drill", "minMicroviaDrill"),
        field.ownSize("silk", "Silk to pad", "silkClearance"),
        field.ownSize("joint", "Least joint", "minConnection"),
        field.whole("spokes", "Least spokes", "minSpokes", MOST_SPOKES),
        field.ownSize("height", "Tallest part", "maxHeight"),
      ],
      check(rules, before) {
        for (const [what, pad, drill] of [
          ["Vias", "minViaDiameter", "minDrill"],
          ["Microvias", "minMicroviaDiameter", "minMicroviaDrill"],
        ] as const) {
          const isEdited = rules[pad] !== before[pad] || rules[drill] !== before[drill];
          if (isEdited && rules[pad] > 0) checkRing(what, rules[pad], rules[drill]);
        }
      },
      changes: replacing(session.design, "rules"),
      remark: () => remarkOnLimits(session.design),
    };
  },
);

function tenting(field: Settings<Setup>, side: Side): Setting<Setup> {
  return field.choice(`${side}-vias`, `Vias, ${side}`, ["tented", "open"], {
    show: (setup) => (setup.tenting[side] ? "tented" : "open"),
    set: (setup, word) => ({ ...setup, tenting: { ...setup.tenting, [side]: word === "tented" } }),
  });
}

function readPercent(text: string): number | undefined {
  const percent = /^[+-]?(\d+\.?\d*|\.\d+)\s*%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (Math.abs(percent) < 50) return percent / 100 || undefined;
  throw new Problem(`Paste ratio is a percentage between -50 and 50, not "${text}".`);
}

export const maskAndPaste = formCommand<Setup>(
  "mask-and-paste",
  "Set the margins of solder mask and paste, and whether vias are tented",
  (session) => {
    const field = new Settings<Setup>(session);
    const percent = (ratio: number): string => `${Number((ratio * 100).toFixed(6))}%`;
    return {
      title: "Mask and paste",
      rows: new Map([["", session.design.setup]]),
      settings: [
        field.margin("mask", "Mask margin", "maskMargin", WIDEST_MARGIN),
        field.ownSize("web", "Least mask web", "minMaskWeb"),
        field.margin("paste", "Paste margin", "pasteMargin", WIDEST_MARGIN),
        field.field("paste-ratio", "Paste ratio", "pasteRatio", percent, readPercent),
        tenting(field, "front"),
        tenting(field, "back"),
      ],
      changes: replacing(session.design, "setup"),
    };
  },
);

type PresetName = keyof typeof RULE_PRESETS;

export const rulePreset = command({
  name: "rule-preset",
  help: "Give the board the limits and usual sizes of a kind of fab",
  args: {
    preset: {
      ...arg.oneOf("Preset", Object.keys(RULE_PRESETS) as PresetName[]),
      suggest: (_: Session, typed: string) =>
        matching(
          Object.entries(RULE_PRESETS).map(([text, { about }]) => ({ text, detail: about })),
          typed,
        ),
    },
  },
  unless: busy,
  run(session, { preset: name }) {
    const preset: RulePreset = RULE_PRESETS[name];
    const { thickness } = session.design.setup;
    session.commit(`apply the ${name} rules`, presetChanges(session.design, preset));
    const { setup, rules } = session.design;
    const sentences = [
      `The rules are now ${name}: ${preset.about}.`,
      setup.thickness !== thickness &&
        `The board is ${session.view.length(setup.thickness)} thick.`,
      rules.special && "Special rules still hold.",
      remarkOnLimits(session.design),
    ];
    session.say(sentences.filter(Boolean).join(" "));
  },
});
