import { courtyardsBox } from "../../../board/courtyards.ts";
import { placedPart } from "../../../board/placed-part.ts";
import { applyChanges, put } from "../../../design/change.ts";
import type { Design, Id, Ref } from "../../../design/design.ts";
import type { Placement } from "../../../design/parts.ts";
import { type Box, boxCorners, growBox, joinBoxes } from "../../../geometry/box.ts";
import { samePoint } from "../../../geometry/point.ts";
import { ringEdges } from "../../../geometry/shape.ts";
import type { Session } from "../../session.ts";
import type { Preview } from "../../tool.ts";
import { type Errand, MoveTool } from "../../tools/move.ts";
import { movePlacement } from "../../tools/reposition.ts";

/** What the tool needs of the run of parts that it is one step of. */
export interface Offer {
  /** The part's reference and value. */
  readonly title: string;
  readonly following: number;
  readonly site: Placement | undefined;
  /** Leaves the part waiting, and goes on. */
  skip(): void;
  /** Goes back to the part before, if it can. */
  stepBack(): boolean;
}

/** Holds one part of guided placement, and frames its best site. */
export class GuideTool extends MoveTool {
  override readonly name = "guide";
  private readonly frame: Box | undefined;

  constructor(
    session: Session,
    ref: Ref,
    errand: Errand,
    readonly offer: Offer,
  ) {
    super(session, ref, errand);
    this.frame = offer.site && boxAt(session.design, ref.id, offer.site);
  }

  retract(): boolean {
    return this.offer.stepBack();
  }

  override preview(): Preview {
    const preview = { ...super.preview(), hidesWaiting: true };
    if (!this.frame) return preview;
    const { scale, size } = this.session.view;
    // Sized by a row of text, to stand clear of the part's own drawing at any zoom.
    const row = scale * size.cell.y;
    const shapes = ringEdges(boxCorners(growBox(this.frame, row / 4)), row / 7);
    return { ...preview, ghosts: [{ shapes, layer: "F.Courtyard" }, ...(preview.ghosts ?? [])] };
  }

  protected override fields(): string[] {
    const { title, following } = this.offer;
    return [`Place ${title}`, `${following} more`, this.isAtSite ? "best site" : ""];
  }

  private get isAtSite(): boolean {
    const placement = this.session.design.parts.get(this.partId ?? "")?.placement;
    const { site } = this.offer;
    if (!placement || !site) return false;
    const { at, angle, side } = movePlacement(placement, this.motion);
    return samePoint(at, site.at) && angle === site.angle && side === site.side;
  }
}

function boxAt(design: Design, id: Id, placement: Placement): Box | undefined {
  const part = design.parts.get(id);
  const changes = part ? [put(design, "parts", id, { ...part, placement })] : [];
  const placed = placedPart(applyChanges(design, changes), id);
  return placed && joinBoxes([placed.box, courtyardsBox(placed)]);
}
