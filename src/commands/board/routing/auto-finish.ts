import { totalLength } from "../../../board/statistics.ts";
import { CopperDraft, landLayers } from "../../../board/track-edits/draft.ts";
import { Problem } from "../../../files/problem.ts";
import { boxAround, growBox } from "../../../geometry/box.ts";
import { mm } from "../../../geometry/units.ts";
import {
  type Connection,
  type ConnectionOrder,
  routeConnection,
} from "../../../route/one-connection.ts";
import { count } from "../../describe.ts";
import type { Session } from "../../session.ts";
import type { RouteTool } from "../../tools/route.ts";
import { inWorker } from "../../work/in-worker.ts";
import { goalsFrom, openIn } from "./goals.ts";
import { judgedLeg } from "./legs/leg.ts";

/** Most connections stay this near their ends. */
const NEAR = mm(5);
/** A search of this area, summed over the layers, is too short to need a worker and a progress bar. */
const QUICK_AREA = mm(60) ** 2;

/** Takes the track in hand from its last corner to the goal under the pointer, or the nearest. */
export async function autoFinish(session: Session, tool: RouteTool): Promise<void> {
  const { tip, width, offer, chosenVia: via } = tool.running;
  const pointed = offer.aim.goal?.item.kind === "fill" ? undefined : offer.aim.goal;
  const goal = pointed ?? goalsFrom(session.design, tip, tip.at)[0];
  if (!goal) throw new Problem(`Nothing is left to connect in ${tip.net || "this track"}.`);
  const layers = landLayers(goal.item);
  const layer = layers.includes(tip.layer) ? tip.layer : (layers[0] ?? tip.layer);
  const to = { net: tip.net, at: goal.at, layer };
  const found = await search(session, { from: tip, to, width, via });
  const { design, view } = session;
  const { tracks = [], vias = [] } = found ?? {};
  const draft = new CopperDraft(design);
  for (const track of tracks) draft.putTrack(track);
  for (const each of vias) draft.putVia(each);
  const leg = judgedLeg(design, draft, [], to);
  if (leg.objection) throw new Problem(leg.objection);
  if (openIn(leg.design, tip.net) >= openIn(design, tip.net)) {
    const name = goal.item.pad?.name ?? `the ${goal.item.kind}`;
    throw new Problem(`The autorouter found no way to ${name}.`);
  }
  tool.lay(leg);
  tool.finish([`Routed ${view.roughly(totalLength(tracks))} with ${count(vias.length, "via")}.`]);
}

/** Near the two ends first, and then on the whole board. */
async function search(session: Session, order: ConnectionOrder): Promise<Connection | undefined> {
  const { design, host, copperLayers } = session;
  const watched = (each: ConnectionOrder): Promise<Connection | undefined> =>
    host.watch("Auto-finish", (monitor) =>
      inWorker("connect", design, each, monitor, "Stopped before a way was found."),
    );
  const { minX, minY, maxX, maxY } = growBox(boxAround([order.from.at, order.to.at]), NEAR);
  const isQuick = (maxX - minX) * (maxY - minY) * copperLayers.length <= QUICK_AREA;
  const near = { ...order, margin: NEAR };
  return (await (isQuick ? routeConnection(design, near) : watched(near))) ?? watched(order);
}
