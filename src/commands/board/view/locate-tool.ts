import { boxAround, boxCorners } from "../../../geometry/box.ts";
import { add, type Point, subtract } from "../../../geometry/point.ts";
import { ringEdges } from "../../../geometry/shape.ts";
import { extentOf } from "../../extent.ts";
import type { Session } from "../../session.ts";
import type { Preview, Tool } from "../../tool.ts";
import type { Camera } from "../../view.ts";

/** Shows the whole board, with a frame of the size of the former view round the pointer. */
export class LocateTool implements Tool {
  readonly name = "locate";
  private readonly camera: Camera;
  private readonly pointer: Point;

  constructor(private readonly session: Session) {
    const { view, design } = session;
    this.camera = view.camera;
    this.pointer = view.pointer;
    view.fit(extentOf(design));
  }

  preview(): Preview {
    const { pointer, size } = this.session.view;
    const { scale } = this.camera;
    const half = { x: (size.width * scale) / 2, y: (size.height * scale) / 2 };
    const shapes = ringEdges(boxCorners(boxAround([subtract(pointer, half), add(pointer, half)])));
    return { status: "Locate   Carry the frame, and press Enter.", ghosts: [{ shapes }] };
  }

  accept(): void {
    const { view } = this.session;
    view.camera = { center: view.pointer, scale: this.camera.scale };
    this.session.tool = undefined;
  }

  back(): boolean {
    const { view } = this.session;
    view.camera = this.camera;
    view.point(this.pointer);
    return false;
  }
}
