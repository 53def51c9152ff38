export { layTrack } from "./leg.ts";
export type { Corners, LaidLeg, LegRequest, Mode, Room } from "./request.ts";
export { makeRoom } from "./room.ts";
