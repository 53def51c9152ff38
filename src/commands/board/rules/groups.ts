import type { Group } from "../../command.ts";
import { addClass, deleteClass, netClasses } from "./classes.ts";
import { deleteRules, importRules, listRules } from "./custom.ts";
import { explainRules } from "./explain.ts";
import { fabLimits, maskAndPaste, rulePreset } from "./fab.ts";
import { layerRules, layerStack } from "./layers.ts";
import { assignClass, netRules, pointedNetRules } from "./nets.ts";
import { areaRules, classClearances, kindClearances } from "./special.ts";

export const rulesGroups: readonly Group[] = [
  {
    title: "Rules",
    side: "board",
    commands: [
      ...[rulePreset, fabLimits, layerStack, layerRules, maskAndPaste],
      ...[netClasses, addClass, deleteClass, assignClass, netRules, pointedNetRules],
      ...[areaRules, classClearances, kindClearances],
      ...[listRules, importRules, deleteRules, explainRules],
    ],
  },
];
