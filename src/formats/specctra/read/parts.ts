import type { NetName } from "../../../design/artwork.ts";
import type { Design } from "../../../design/design.ts";
import type { Layer } from "../../../design/layers.ts";
import { type Footprint, type Part, type Placement, padKeys } from "../../../design/parts.ts";
import { ORIGIN } from "../../../geometry/point.ts";
import { normalAngle } from "../../../geometry/units.ts";
import { child, children, type List, Malformed } from "../../sexpr/tree.ts";
import { doubtfulReferences } from "../origin.ts";
import type { Margins } from "./keep-outs.ts";
import type { Image, Library } from "./library.ts";
import { numbered, type Source } from "./source.ts";
import { JOINT, keyword, Names, numberOf, wordAt, words } from "./syntax.ts";
import { pointOf, type Scale } from "./units.ts";

/** A part whose pads are still being given their nets. */
interface Placed {
  readonly part: Part & { readonly padNets: Record<string, NetName> };
  readonly image: Image;
}

interface Pin {
  readonly padNets: Record<string, NetName>;
  readonly key: string;
}

const MAX_PADS = 200_000;

const IN_PLACE = ["pn", "lock_type", "logical_part", "physical_part", "property", "status", "pin"];

export async function readParts(
  source: Source,
  library: Library,
  margins: Margins,
): Promise<Pick<Design, "parts" | "footprints">> {
  const section = child(source.root, "placement");
  source.noteOthers(section, ["component", "place_control"]);
  const footprints = new Map<string, Footprint>();
  const placed: Placed[] = [];
  let padCount = 0;
  const scale = source.scale(section);
  const rotatesFirst = rotatesBeforeFlip(source);
  for (const component of children(section, "component")) {
    const image = await library.image(component, margins);
    const footprint = image.footprint.name || "image";
    footprints.set(footprint, image.footprint);
    for (const node of children(component, "place")) {
      source.noteOthers(node, IN_PLACE);
      padCount += image.pinIds.length;
      if (padCount > MAX_PADS)
        throw new Malformed(node.line, `more pads than the limit of ${MAX_PADS}`);
      const part = {
        reference: wordAt(node, 0, "a reference"),
        value: words(child(node, "pn")).join(" "),
        footprint,
        placement: readPlacement(node, scale, rotatesFirst),
        padNets: {},
        texts: [],
        ...(words(child(node, "lock_type")).includes("position") && { locked: true }),
      };
      placed.push({ part, image });
    }
  }
  connect(source, placed);
  // A session cannot move a part that its host cannot find.
  const doubtful = doubtfulReferences(
    placed.map(({ part }) => part.reference),
    source.host,
  );
  const parts = placed.map(({ part }) =>
    doubtful.has(part.reference) ? { ...part, locked: true } : part,
  );
  return { footprints, parts: numbered(parts) };
}

/** The outer layers that hold a surface pad. */
export function layersWithLands({
  parts,
  footprints,
}: Pick<Design, "parts" | "footprints">): Set<Layer> {
  const lands = [...parts.values()].flatMap(({ footprint = "", placement }) =>
    (footprints.get(footprint)?.pads ?? [])
      .filter(({ kind, layers }) => kind === "surface" && !layers[0]?.startsWith("In"))
      .map(({ layers }) =>
        layers.includes("B.Cu") === (placement?.side === "back") ? "F.Cu" : "B.Cu",
      ),
  );
  return new Set(lands);
}

export function rotatesBeforeFlip({ root }: Source): boolean {
  const control = child(child(root, "placement"), "place_control");
  return keyword(child(control, "flip_style")) === "rotate_first";
}

/** Specctra flips a part by negating its X, which is half a turn away from negating its Y. */
export function readPlacement(node: List, scale: Scale, rotatesFirst: boolean): Placement {
  const [, x, y, sideWord = "front", turn = "0"] = words(node);
  if (x === undefined) return { at: ORIGIN, angle: 0, side: "front", waiting: true };
  const at = pointOf(node, [x, y], scale);
  const side = sideWord.toLowerCase();
  const angle = numberOf(node, turn);
  if (side === "front") return { at, angle: normalAngle(angle), side };
  if (side === "back")
    return { at, angle: normalAngle(180 + (rotatesFirst ? -angle : angle)), side };
  throw new Malformed(node.line, `a part's side is front or back, not "${sideWord.slice(0, 40)}"`);
}

function connect(source: Source, placed: readonly Placed[]): void {
  const pins = pinsByName(placed);
  for (const net of children(child(source.root, "network"), "net")) {
    const name = source.netNameIn(net);
    for (const reference of [...children(net, "pins"), ...children(net, "order")].flatMap(words)) {
      const plain = reference.replace(JOINT, "-");
      const found = pins.get(reference) ?? pins.get(plain);
      if (!found) source.notes.add(`Net ${name} names the pin ${plain}, which no part has`);
      for (const { padNets, key } of found ?? []) {
        const before = Object.hasOwn(padNets, key) ? padNets[key] : name;
        if (before !== name)
          source.notes.add(`Pin ${plain} is in ${before} and ${name}; it stays in ${name}`);
        padNets[key] = name;
      }
    }
  }
}

/** Namesakes, whether parts or pins, cannot be told apart, so a net gets them all. */
function pinsByName(placed: readonly Placed[]): Names<Pin[]> {
  const pins = new Map<string, Pin[]>();
  for (const { part, image } of placed) {
    padKeys(image.footprint.pads).forEach((key, index) => {
      for (const joint of [JOINT, "-"]) {
        const name = part.reference + joint + image.pinIds[index];
        const namesakes = pins.get(name) ?? [];
        namesakes.push({ padNets: part.padNets, key });
        pins.set(name, namesakes);
      }
    });
  }
  return new Names(pins);
}
