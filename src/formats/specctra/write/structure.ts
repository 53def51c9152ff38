import { keepOutsOf } from "../../../board/keep-outs.ts";
import { padsByNet } from "../../../board/nets.ts";
import { outlineOf } from "../../../board/outline.ts";
import { type PlacedPour, poursInOrder } from "../../../board/pours/order.ts";
import { layerUseOf, widestEdgeClearance } from "../../../board/rules.ts";
import type { Pour } from "../../../design/artwork.ts";
import type { Design } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import type { ViaStack } from "../../../design/stacks.ts";
import { difference, intersection, offset, piecesOf } from "../../../geometry/clip.ts";
import type { Shape } from "../../../geometry/shape.ts";
import { type List, list, listOf } from "../../sexpr/tree.ts";
import { nameAtom, namesOf, quoted } from "./names.ts";
import { boundaryOf, keepOutLists } from "./obstacles.ts";
import { classesOf, clearanceRange, ruleList } from "./rules.ts";
import { microns, pathList, regionOver, ringList } from "./shapes.ts";
import { viaName } from "./vias.ts";

export function structureList(design: Design): List {
  const boundary = boundaryOf(design);
  const vias = [...new Set(offeredVias(design).map((via) => quoted(viaName(design, via))))];
  const toEdge = list(
    "clearance",
    microns(widestEdgeClearance(design)),
    list("type", "default_boundary"),
  );
  return listOf("structure", [
    ...[...namesOf(design).layers.keys()].map((layer, index) => layerList(design, layer, index)),
    list("boundary", pathList("pcb", 0, [...boundary, ...boundary.slice(0, 1)])),
    ...poursInOrder(design).flatMap((pour) => planeLists(design, pour)),
    ...keepOutLists(design),
    vias.length > 0 && listOf("via", vias),
    listOf("rule", [...ruleList(design, "").items, toEdge]),
  ]);
}

/** Those that a router may place. */
export function offeredVias(design: Design): ViaStack[] {
  return classesOf(design).flatMap(({ vias }) => vias);
}

/** The first layer's properties hold the limits that Specctra has no word for. */
function layerList(design: Design, layer: Layer, index: number): List {
  const { plane, direction } = layerUseOf(design, layer);
  const { minTrackWidth, holeToHole } = design.rules;
  const limits = [
    list("min_track_width", microns(minTrackWidth)),
    list("hole_to_hole", microns(holeToHole)),
  ];
  return list(
    "layer",
    nameAtom(namesOf(design).layers, layer),
    list("type", plane ? "power" : "signal"),
    list("property", list("index", String(index)), ...(index === 0 ? limits : [])),
    direction && list("direction", direction),
  );
}

/** Planes have no priority, so each is cut back from those that it gives way to. */
function planeLists(design: Design, placed: PlacedPour): List[] {
  const { net, clearance } = placed.pour;
  if (net === "") return [];
  const names = namesOf(design);
  const pours = poursInOrder(design);
  const rivals = pours.slice(0, pours.indexOf(placed)).filter(({ pour }) => pour.net !== net);
  const area = intersection(regionOver(placed.shapes), regionOver(outlineOf(design).areas));
  const gap = Math.max(clearance, clearanceRange(design).narrowest);
  return placed.layers
    .filter((layer) => names.layers.has(layer))
    .flatMap((layer) => {
      const taken = rivals.flatMap(({ layers, shapes }) => (layers.includes(layer) ? shapes : []));
      const name = nameAtom(names.layers, layer);
      return piecesOf(
        difference(
          area,
          offset(regionOver([...taken, ...shunned(design, placed.pour, layer)]), gap),
        ),
      ).map(({ outline, holes = [] }) =>
        list(
          "plane",
          nameAtom(names.nets, net),
          ringList(name, outline),
          ...holes.map((hole) => list("window", ringList(name, hole))),
        ),
      );
    });
}

/** A router takes all that lies within a plane as joined to it, so these are left outside. */
function shunned(design: Design, pour: Pour, layer: Layer): Shape[] {
  const keepOuts = keepOutsOf(design).filter(({ bars }) => bars.includes("pours"));
  const pads = (padsByNet(design).get(pour.net) ?? []).filter(
    ({ pad, footprint }) =>
      (pad.pourConnection ?? footprint.pourConnection ?? pour.connection) === "none",
  );
  return [...keepOuts, ...pads].flatMap(({ layers, shapes }) =>
    layers.includes(layer) ? shapes : [],
  );
}
