import { copperOf } from "../../../board/copper.ts";
import { netRulesOf } from "../../../board/rules.ts";
import type { NetName, Track, Via } from "../../../design/artwork.ts";
import type { Design } from "../../../design/design.ts";
import { inIdOrder } from "../../../design/difference.ts";
import type { Shape } from "../../../geometry/shape.ts";
import { type Atom, type List, list, listOf } from "../../sexpr/tree.ts";
import { nameAtom, namesOf, quoted } from "./names.ts";
import { isDrawnWire } from "./obstacles.ts";
import { chainOf, coordinates, covering, pathList, shapeList, withoutHoles } from "./shapes.ts";
import { viaName } from "./vias.ts";

/** A router may reroute `route`, must leave `protect`, and treats `fix` as part of the board. */
export function wiringType(
  design: Design,
  { net, locked, wrong }: Track | Via,
): "route" | "protect" | "fix" {
  if (net === "" || wrong) return "fix";
  return locked || netRulesOf(design, net).noAutoroute ? "protect" : "route";
}

export function wiringList(design: Design): List {
  const { layers, nets } = namesOf(design);
  const netList = (net: NetName): List => list("net", nameAtom(nets, net));
  const terms = (record: Track | Via) => [
    record.net !== "" && !record.wrong && netList(record.net),
    list("type", wiringType(design, record)),
  ];
  const tracks = inIdOrder(design.tracks).map(([, track]) =>
    list(
      "wire",
      pathList(nameAtom(layers, track.layer), track.width, chainOf(track)),
      ...terms(track),
    ),
  );
  const vias = inIdOrder(design.vias).map(([, via]) =>
    list("via", quoted(viaName(design, via)), ...coordinates(via.at), ...terms(via)),
  );
  const drawings = copperOf(design)
    .filter(isDrawnWire)
    .flatMap(({ net, shapes }) =>
      [...shapes]
        .flatMap(([layer, onLayer]) =>
          onLayer.flatMap((shape) => drawnLists(nameAtom(layers, layer), shape)),
        )
        .map((shape) => list("wire", shape, netList(net), list("type", "fix"))),
    );
  return listOf("wiring", [...tracks, ...vias, ...drawings]);
}

function drawnLists(layer: Atom, shape: Shape): List[] {
  if (shape.kind === "dot") return [pathList(layer, shape.width, [shape.at, shape.at])];
  const pieces = shape.kind === "polygon" ? covering([shape]).flatMap(withoutHoles) : [shape];
  return pieces.map((piece) => shapeList(layer, piece));
}
