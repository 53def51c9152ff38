import { addAnnotation, drawAnnotation } from "../../../board/drafting/annotations.ts";
import { checkReach } from "../../../board/drafting/figures.ts";
import {
  type AlignmentTarget,
  type Annotation,
  type LayerMarker,
  TARGET_STYLES,
} from "../../../design/annotations.ts";
import { ALL_COPPER, type Layer } from "../../../design/layers.ts";
import { Problem } from "../../../files/problem.ts";
import { textBox } from "../../../geometry/font/text-shapes.ts";
import { sketchShapes } from "../../../geometry/sketch.ts";
import { mm } from "../../../geometry/units.ts";
import * as arg from "../../arguments.ts";
import type { Argument } from "../../command.ts";
import { matching } from "../../matching.ts";
import type { Session } from "../../session.ts";
import { moveAnnotation } from "../../tools/reposition.ts";
import type { Setting } from "../copper/setting.ts";
import { annotationLayer, offOutline, penRow, poseRows, row, sizeRow, wordRow } from "./rows.ts";
import type { Stamp } from "./stamp-tool.ts";
import { Memory } from "./subject.ts";
import { checkLettering, stepped } from "./texts.ts";

const EVERY_COPPER = "copper";

export function checkAnnotation(annotation: Annotation, { design }: Session): void {
  const { graphics, texts } = drawAnnotation(annotation, design.setup.copperLayers);
  checkReach([...graphics.flatMap(sketchShapes), ...texts.map(textBox)]);
}

function targetLayer(label: string, { layer }: AlignmentTarget): Argument<Layer> {
  const one = arg.layer(label, "any", () => (layer === ALL_COPPER ? EVERY_COPPER : layer));
  return {
    ...one,
    suggest: (session, typed) => [
      ...matching([{ text: EVERY_COPPER, detail: "every copper layer" }], typed),
      ...(one.suggest?.(session, typed) ?? []),
    ],
    parse: (typed, session) =>
      typed.trim().toLowerCase() === EVERY_COPPER ? ALL_COPPER : one.parse(typed, session),
  };
}

function sizeAndPose<Mark extends AlignmentTarget | LayerMarker>(): Setting<Mark>[] {
  const size = sizeRow<Mark>(
    "Size",
    (mark) => mark.size,
    (value, mark) => ({ ...mark, size: value }),
  );
  return [size, penRow<Mark>(), ...poseRows<Mark>()];
}

const targets = new Memory<AlignmentTarget>();

export const targetStamp: Stamp<AlignmentTarget> = {
  noun: "target",
  memory: targets,
  repeats: true,
  settings: {
    rows: [
      wordRow(
        "Style",
        TARGET_STYLES,
        (target: AlignmentTarget) => target.style,
        (style) => ({ style }),
      ),
      row("Layer", targetLayer, (layer) => ({ layer: offOutline(layer) })),
      ...sizeAndPose<AlignmentTarget>(),
    ],
    check(target, session) {
      if (6 * target.width >= target.size)
        throw new Problem("So wide a pen would blot the target.");
      checkAnnotation(target, session);
    },
  },
  facts: ({ style, layer, size }, { view }) => [
    style,
    layer === ALL_COPPER ? "all copper" : layer,
    view.length(size),
  ],
  layer: ({ layer }) => layer,
  moved: moveAnnotation,
  resized: (target, step) => ({ ...target, size: stepped(target.size, 5 * step) }),
  add: addAnnotation,
};

export function newTarget(session: Session): AlignmentTarget {
  const at = session.view.pointer;
  const sizes = { size: mm(3), width: mm(0.2) };
  const usual = { kind: "target", style: "single", angle: 0, layer: ALL_COPPER, ...sizes } as const;
  const last = targets.recall(session) ?? usual;
  return { ...last, at, layer: annotationLayer(session, last.layer) };
}

const markers = new Memory<LayerMarker>();

export const markerStamp: Stamp<LayerMarker> = {
  noun: "layer marker",
  memory: markers,
  settings: {
    rows: sizeAndPose<LayerMarker>(),
    check(marker, session) {
      checkLettering(marker.size, marker.width);
      checkAnnotation(marker, session);
    },
  },
  facts: ({ size }, { view }) => [`${view.length(size)} high`],
  moved: moveAnnotation,
  resized: (marker, step) => ({ ...marker, size: stepped(marker.size, step) }),
  add: addAnnotation,
};

export function newMarker(session: Session): LayerMarker {
  const usual = { kind: "marker", angle: 0, size: mm(1.5), width: mm(0.25) } as const;
  return { ...(markers.recall(session) ?? usual), at: session.view.pointer };
}
