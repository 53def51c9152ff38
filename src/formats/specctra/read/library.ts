import type { Graphic } from "../../../design/artwork.ts";
import type { Footprint, Pad } from "../../../design/parts.ts";
import type { PadStack, ViaStack } from "../../../design/stacks.ts";
import type { Shape } from "../../../geometry/shape.ts";
import { mm, normalAngle } from "../../../geometry/units.ts";
import { child, children, type List, Malformed } from "../../sexpr/tree.ts";
import { keepOutsUnder } from "./holes.ts";
import { KEEP_OUTS, type Margins, readKeepOuts } from "./keep-outs.ts";
import {
  namedDrill,
  type Padstack,
  padStackFrom,
  readPadstack,
  viaStackFrom,
} from "./padstacks.ts";
import { ruleSetIn } from "./rule-set.ts";
import { shapesIn } from "./shapes.ts";
import { sketchOf } from "./sketches.ts";
import type { Source } from "./source.ts";
import { Names, numberOf, wholeName, wordAt, words } from "./syntax.ts";
import { pointOf, type Scale } from "./units.ts";

export interface Image {
  readonly footprint: Footprint;
  /** What nets call each of its pads. */
  readonly pinIds: readonly string[];
}

/** A padstack as the pins use it. It has no stack if it has no copper. */
interface Land {
  readonly padstack: Padstack;
  readonly stack: PadStack | undefined;
}

interface Pin {
  readonly id: string;
  readonly pad: Pad;
  readonly padstack: Padstack;
}

/** A pad of no size is still a place that its net must reach and that others must avoid. */
const SPECK = mm(0.002);

/** EasyEDA Pro writes some pads as a line without their width. */
const HAIRLINE = mm(0.01);

const IN_IMAGE = ["pin", "outline", "side", "clearance_class", "property", ...KEEP_OUTS];

/** The file's padstacks and images, each read when it is first used. Of two namesakes the last counts. */
export class Library {
  /** The vias that were asked for, by the names that the library gives them. */
  readonly vias = new Map<string, ViaStack>();
  guessedDrills = false;
  private readonly section: List | undefined;
  private readonly padstackNodes: Names<List>;
  private readonly imageNodes: Names<List>;
  private readonly lands = new Map<List, Land>();
  private readonly images = new Map<List, Image>();

  constructor(private readonly source: Source) {
    this.section = child(source.root, "library");
    const [padstacks, images] = [
      children(this.section, "padstack"),
      children(this.section, "image"),
    ];
    this.padstackNodes = new Names(padstacks.map((node) => [wordAt(node, 0, "a name"), node]));
    this.imageNodes = new Names(images.map((node) => [wholeName(node, "a name"), node]));
    source.noteOthers(this.section, ["padstack", "image"]);
  }

  /** Undefined if there is no such padstack, or it does not join two layers. */
  via(name: string): ViaStack | undefined {
    const node = this.padstackNodes.get(name);
    if (!node) return undefined;
    const own = wordAt(node, 0, "a name");
    const stack = this.vias.get(own) ?? viaStackFrom(this.padstack(node));
    if (stack) this.vias.set(own, stack);
    if (stack && !namedDrill(own)) this.guessedDrills = true;
    return stack;
  }

  async image(component: List, margins: Margins): Promise<Image> {
    const name = wholeName(component, "an image");
    const node = this.imageNodes.get(name);
    if (!node) throw new Malformed(component.line, `the library has no image "${name}"`);
    const image = this.images.get(node) ?? (await this.readImage(node, margins));
    this.images.set(node, image);
    return image;
  }

  private async readImage(node: List, margins: Margins): Promise<Image> {
    const scale = this.source.scale(this.section, node);
    this.source.noteOthers(node, IN_IMAGE);
    const pins = children(node, "pin").flatMap((pin) => this.readPin(pin, scale, margins) ?? []);
    const pads = pins.map(({ pad }) => pad);
    const graphics = children(node, "outline")
      .flatMap((outline) => shapesIn(outline, scale))
      .flatMap(({ shapes }) => shapes.map(outlineGraphic));
    const keepOuts = await readKeepOuts(this.source, node, scale, margins);
    for (const { pad, padstack } of pins) {
      keepOuts.push(
        ...(await keepOutsUnder(pad, padstack, this.source.copperCount, margins.copper)),
      );
    }
    const mount = pads.some(({ kind }) => kind === "through") ? "through" : "surface";
    const name = wholeName(node, "a name");
    return {
      footprint: { name, mount, pads, graphics, ...(keepOuts.length > 0 && { keepOuts }) },
      pinIds: pins.map(({ id }) => id),
    };
  }

  private readPin(pin: List, scale: Scale, margins: Margins): Pin | undefined {
    const id = wordAt(pin, 1, "a name");
    const { stack, padstack } = this.land(pin, margins);
    if (!stack) return undefined;
    const turn = child(pin, "rotate");
    const angle = turn ? normalAngle(numberOf(turn, words(turn)[0])) : 0;
    // KiCad tells apart the pads that share a number as 1, 1@1, 1@2.
    const number = ["kicad", "etchkey"].includes(this.source.host) ? id.replace(/@\d+$/, "") : id;
    const at = pointOf(pin, words(pin).slice(2), scale);
    return { id, padstack, pad: { ...stack, number, at, angle } };
  }

  private land(pin: List, margins: Margins): Land {
    const name = wordAt(pin, 0, "a padstack");
    const node = this.padstackNodes.get(name);
    if (!node) throw new Malformed(pin.line, `the library has no padstack "${name}"`);
    const land = this.lands.get(node) ?? this.readLand(node, margins);
    this.lands.set(node, land);
    const { stack } = land;
    if (!stack) this.source.notes.add("Left out a pin that has no copper");
    if (
      stack &&
      Math.min(stack.form.size.x, stack.form.size.y) < HAIRLINE &&
      !stack.form.primitives
    ) {
      this.source.notes.add(
        `The padstack ${name} is only a line, so tracks may cross the real pad`,
      );
    }
    if (stack?.kind === "through" && !namedDrill(name)) this.guessedDrills = true;
    return land;
  }

  /** A pad's own clearance replaces those of the nets, but another host's only ever widens them. */
  private readLand(node: List, margins: Margins): Land {
    const padstack = this.padstack(node, SPECK);
    const stack = padStackFrom(padstack, this.source.copperCount);
    const { clearance } = ruleSetIn(this.source, node, this.source.scale(this.section, node));
    if (!stack || !clearance) return { padstack, stack };
    const least = this.source.host === "etchkey" ? 0 : margins.copper;
    return { padstack, stack: { ...stack, clearance: Math.max(clearance, least) } };
  }

  private padstack(node: List, speck = 0): Padstack {
    const scale = this.source.scale(this.section, node);
    return readPadstack(node, scale, (name) => this.source.layersNamed(name), speck);
  }
}

function outlineGraphic(shape: Shape): Graphic {
  const { form, width } = sketchOf(shape);
  return { form, width, layer: "F.Fab" };
}
