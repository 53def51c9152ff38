import fc from "fast-check";
import { expect } from "vitest";
import { runLine } from "../../../src/commands/line.ts";
import { between } from "../../../src/geometry/point.ts";
import { toMm } from "../../../src/geometry/units.ts";

const jump = ({ x, y }) => `jump ${toMm(x)}mm,${toMm(y)}mm`;
const pickFrom = (items, share) => items[Math.floor(share * items.length)];

/** The command lines of each kind of edit, given the places that it is to act on. */
const KINDS = {
  slide: ({ middle, away }) => [middle, "slide", away, "accept"],
  corner: ({ end, away }) => [end, "drag-track", away, "accept"],
  "drag via": ({ via, away }) => [via, "drag-track", away, "accept"],
  insert: ({ middle, away }) => [middle, "insert-corner", away, "accept"],
  cut: ({ middle }) => [middle, "cut-segment"],
  round: ({ end, size, scope }) => [end, `round-track ${size * 2}mm ${scope("corner")}`],
  chamfer: ({ end, size, scope }) => [end, `chamfer-track ${size}mm ${scope("corner")}`],
  width: ({ middle, size, scope }) => [middle, `set-width ${size}mm ${scope("segment")}`],
  layer: ({ middle, layer, scope }) => [middle, `set-layer ${layer} ${scope("segment")}`],
  "via type": ({ via, size, scope }) => [
    via,
    `set-via ${(0.5 + size).toFixed(2)}/0.3mm ${scope("via")}`,
  ],
  "place via": ({ middle }) => [middle, "place-via"],
  stubs: () => ["remove-stubs"],
  reroute: ({ middle, away, end }) => [middle, "route-begin", away, "accept", end, "route-end"],
};

const share = fc.integer({ min: 0, max: 999 }).map((each) => each / 1000);
const step = fc.integer({ min: -25, max: 25 }).map((tenths) => tenths / 10);

export function randomEdits(length) {
  const edit = fc.record({
    kind: fc.constantFrom(...Object.keys(KINDS)),
    mode: fc.constantFrom("walk", "push", "stop"),
    corners: fc.constantFrom("45", "45", "90", "any", "arc45"),
    wider: fc.constantFrom("", "", "track", "net", "board"),
    size: fc.constantFrom(0.15, 0.25, 0.4, 0.8),
    which: share,
    along: share,
    by: fc.tuple(step, step),
  });
  return fc.noBias(fc.array(edit, { minLength: length, maxLength: length }));
}

/** Runs its commands as far as the first that is refused, and then leaves any tool. */
export async function runEdit(session, { kind, mode, corners, wider, size, which, along, by }) {
  const { design, copperLayers } = session;
  const track = pickFrom([...design.tracks.values()], which);
  const places = {
    middle: jump(track.mid ?? between(track.start, track.end, 0.2 + 0.6 * along)),
    end: jump(track.end),
    via: jump(pickFrom([...design.vias.values()], which)?.at ?? track.start),
    away: `jump @${by[0]}mm,${by[1]}mm`,
    layer: pickFrom(
      copperLayers.filter((layer) => layer !== track.layer),
      along,
    ),
    scope: (narrowest) => wider || narrowest,
    size,
  };
  const manner = [`layer ${track.layer}`, `route-mode ${mode}`, `route-corners ${corners}`];
  for (const line of [...manner, ...KINDS[kind](places)]) {
    if (await runLine(session, line)) continue;
    expect(session.message.text).not.toContain("failed and was taken back");
    break;
  }
  while (session.tool) await runLine(session, "cancel");
}
