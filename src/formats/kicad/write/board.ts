import type { Id } from "../../../design/design.ts";
import { loadClipper } from "../../../geometry/clip.ts";
import { print } from "../../sexpr/print.ts";
import { isList, type List, list, listOf, type Node } from "../../sexpr/tree.ts";
import { boardAnnotations } from "./annotations.ts";
import { ownAnnotations } from "./dimensions.ts";
import { footprintNode } from "./footprints.ts";
import { graphicNodes } from "./graphics.ts";
import { pruneGroups } from "./ids.ts";
import { generalNode, layerTableNode, netClassNodes, setupNode, titleBlockNode } from "./setup.ts";
import { inOrder, type Target } from "./target.ts";
import { boardTextNode } from "./texts.ts";
import { trackNodes, viaNode } from "./tracks.ts";
import { keepOutNodes, pourNodes } from "./zones.ts";

/** Items that take one line each, so that an edit makes a small difference in the file. */
const ONE_LINE = new Set([
  ...["segment", "arc", "via", "gr_line", "gr_arc", "gr_circle", "gr_rect"],
  ...["fp_line", "fp_arc", "fp_circle", "fp_rect"],
]);

export async function boardText(target: Target): Promise<string> {
  const { fills } = target.design;
  const resizesFills = [...fills.values()].some(
    ({ strokeWidth }) => strokeWidth || !target.has("unstrokedFills"),
  );
  if (resizesFills) await loadClipper();
  const kept = new KeptNodes(target.nodes(target.kept(target.design.about).rest));
  const items = itemNodes(target);
  const nets = target.has("netsByName") ? [] : target.nets.all();
  const root = listOf("kicad_pcb", [
    list("version", String(target.version)),
    ...kept.take(["host", "generator", "generator_version"], usualGenerator(target)),
    generalNode(target),
    ...kept.take(["page", "paper"], list(target.has("uuids") ? "paper" : "page", '"A4"')),
    titleBlockNode(kept.take(["title_block"])[0], target),
    layerTableNode(target),
    setupNode(target),
    ...kept.take(["property"]),
    ...nets.map((net) => target.nets.declaration(net)),
    ...netClassNodes(target),
    ...items,
    ...pruneGroups(kept.left, (id) => target.ids.has(id)),
  ]);
  return print(root, ONE_LINE);
}

function usualGenerator(target: Target): List {
  return target.has("explicitMounting")
    ? list("generator", "etchkey")
    : list("host", "etchkey", "1");
}

/** The board's own residue, handed out to the places where KiCad expects each part of it. */
class KeptNodes {
  left: readonly List[];

  constructor(nodes: readonly Node[]) {
    this.left = nodes.filter(isList);
  }

  take(names: readonly string[], otherwise?: List): List[] {
    const taken = this.left.filter(({ name }) => names.includes(name));
    this.left = this.left.filter(({ name }) => !names.includes(name));
    return taken.length === 0 && otherwise ? [otherwise] : taken;
  }
}

function itemNodes(target: Target): List[] {
  const { design } = target;
  const values = <Item>(table: ReadonlyMap<Id, Item>): Item[] =>
    inOrder(table).map(([, item]) => item);
  const own = ownAnnotations(target);
  const graphics = values(design.graphics).filter((graphic) => !own.covered.has(graphic));
  const texts = values(design.texts).filter((text) => !own.covered.has(text));
  const { nodes: annotations, covered } = boardAnnotations({ graphics, texts }, target);
  return [
    ...inOrder(design.parts).flatMap(([id, part]) => footprintNode(id, part, target) ?? []),
    ...graphics
      .filter((graphic) => !covered.has(graphic))
      .flatMap((graphic) => graphicNodes(graphic, target.kept(graphic), target)),
    ...texts.filter((text) => !covered.has(text)).map((text) => boardTextNode(text, target)),
    ...annotations,
    ...own.nodes,
    ...values(design.tracks).flatMap((track) => trackNodes(track, target)),
    ...inOrder(design.vias).map(([id, via]) => viaNode(id, via, target)),
    ...inOrder(design.pours).flatMap(([id, pour]) => pourNodes(pour, design.fills.get(id), target)),
    ...values(design.keepOuts).flatMap((area) => keepOutNodes(area, target.kept(area), target)),
  ];
}
