const SMD = '(layers "F.Cu" "F.Paste" "F.Mask")';
const THROUGH = "(layers *.Cu *.Mask)";
const PRIMITIVES = `(primitives
  (gr_poly (pts (xy 0 -0.4) (xy 1.6 -0.9) (xy 1.1 0) (xy 1.6 0.9) (xy 0 0.4)) (width 0.1) (fill yes))
  (gr_arc (start -1 -1) (mid -1.414214 0) (end -1 1) (width 0.7))
  (gr_line (start 0 0) (end -1.4 0) (width 0.4))
  (gr_circle (center 0 1.2) (end 0.6 1.2) (width 0.5)))`;

/** Each is a pad's type and shape, then the rest of it. */
const PADS = [
  ["smd circle", `(size 1.5 1.5) ${SMD}`],
  ["smd rect", `(size 2.4 1.2) ${SMD}`],
  ["smd rect", `(size 2 0.25) ${SMD}`],
  ["smd oval", `(size 1.2 2.6) ${SMD}`],
  ["smd roundrect", `(size 2.8 1.6) ${SMD} (roundrect_rratio 0.25)`],
  ["smd roundrect", `(size 1.6 2.4) ${SMD} (roundrect_rratio 0.5)`],
  ["smd trapezoid", `(size 2 1.6) (rect_delta 0.8 0) ${SMD}`],
  ["smd trapezoid", `(size 1.6 2) (rect_delta 0 -1.6) ${SMD}`],
  ["smd roundrect", `(size 2.6 2) ${SMD} ${chamfer(0, "top_left bottom_left")}`],
  ["smd roundrect", `(size 2.6 2) ${SMD} ${chamfer(0.2, "top_right")}`],
  ["smd custom", `(size 1 1) ${SMD} (options (clearance outline) (anchor circle)) ${PRIMITIVES}`],
  ["smd custom", `(size 0.8 0.8) ${SMD} (options (clearance outline) (anchor rect)) ${PRIMITIVES}`],
  ["smd rect", '(size 1.5 1) (layers "F.Paste" "F.Mask" "F.SilkS")'],
  ["connect rect", '(size 1.5 1) (layers "B.Cu" "B.Mask")'],
  ["thru_hole circle", `(size 2 2) (drill 1) ${THROUGH}`],
  ["thru_hole rect", `(size 2.6 1.8) (drill 0.8 (offset 0.5 0.2)) ${THROUGH}`],
  ["thru_hole oval", `(size 1.8 3) (drill oval 0.8 2) ${THROUGH}`],
  ["np_thru_hole circle", `(size 2 2) (drill 2) ${THROUGH}`],
  ["np_thru_hole circle", `(size 2.6 2.6) (drill 1.2) ${THROUGH}`],
  ["np_thru_hole oval", `(size 3 1) (drill oval 3 1) ${THROUGH}`],
];

/** Each is what a footprint sets, then what its pads set. */
const MARGINS = [
  ["", ""],
  ["(solder_mask_margin 0.3) (solder_paste_margin 0.15)", ""],
  ["(solder_mask_margin 0.3)", "(solder_mask_margin -0.15) (solder_paste_margin -0.15)"],
  ["(solder_paste_ratio -0.15)", "(solder_mask_margin -0.6)"],
  ["", "(solder_paste_margin 0.1) (solder_paste_margin_ratio 0.1)"],
];

const PLACINGS = [
  ["F", 0],
  ["F", 33.3],
  ["B", 90],
  ["B", 201],
];

const PITCH = 5;

function chamfer(rounding, corners) {
  return `(roundrect_rratio ${rounding}) (chamfer_ratio 0.3) (chamfer ${corners})`;
}

function footprint([kind, rest], [own, ofPad], [side, angle], x, y) {
  const flip = (_, from) => `"${from === "F" ? "B" : "F"}.`;
  const details = side === "F" ? rest : rest.replace(/"([FB])\./g, flip);
  return `(footprint "zoo" (layer "${side}.Cu") (at ${x} ${y} ${angle}) ${own}
    (pad "1" ${kind} (at 0.1 0.2 ${angle}) ${details} ${ofPad}))`;
}

function drawings(layer, y) {
  const pen = `(layer "${layer}") (width 0.3)`;
  const points = (...pairs) => pairs.map(([x, down]) => `(xy ${x} ${y + down})`).join(" ");
  return `(gr_circle (center 10 ${y}) (end 12 ${y}) ${pen})
    (gr_circle (center 16 ${y}) (end 17 ${y}) ${pen} (fill solid))
    (gr_rect (start 20 ${y - 1}) (end 24 ${y + 1}) ${pen} (fill solid))
    (gr_rect (start 26 ${y - 1}) (end 30 ${y + 1}) ${pen})
    (gr_arc (start 34 ${y - 2}) (mid 36 ${y}) (end 32 ${y}) ${pen})
    (gr_poly (pts ${points([40, -2], [45, 0], [40, 2], [42, 0])}) ${pen} (fill solid))
    (gr_curve (pts ${points([50, 0], [52, -4], [56, 4], [58, 0])}) ${pen})`;
}

/** A KiCad 6 board with every shape of pad, on both sides, at odd angles and with every margin. */
export function padZoo(setup) {
  const rows = MARGINS.flatMap((margins) => PLACINGS.map((placing) => [margins, placing]));
  const parts = rows.flatMap(([margins, placing], row) =>
    PADS.map((pad, column) =>
      footprint(pad, margins, placing, 10 + column * PITCH, 10 + row * PITCH),
    ),
  );
  return `(kicad_pcb (version 20211014) (generator pcbnew) (general (thickness 1.6))
    (layers (0 "F.Cu" signal) (1 "In1.Cu" signal) (2 "In2.Cu" signal) (31 "B.Cu" signal)
      (34 "B.Paste" user) (35 "F.Paste" user) (36 "B.SilkS" user) (37 "F.SilkS" user)
      (38 "B.Mask" user) (39 "F.Mask" user) (44 "Edge.Cuts" user))
    (setup ${setup})
    (net 0 "")
    ${parts.join("\n")}
    ${["F.Cu", "F.Mask", "B.SilkS"].map((layer) => drawings(layer, 112)).join("\n")}
    (arc (start 70 110) (mid 72 112) (end 70 114) (width 0.4) (layer "B.Cu") (net 0))
    (via (at 80 112) (size 0.8) (drill 0.4) (layers "F.Cu" "B.Cu") (net 0))
    (via blind (at 83 112) (size 0.8) (drill 0.3) (layers "F.Cu" "In1.Cu") (net 0))
    (via blind (at 86 112) (size 0.8) (drill 0.3) (layers "In1.Cu" "In2.Cu") (net 0))
    (gr_rect (start 5 5) (end 110 118) (layer "Edge.Cuts") (width 0.1))
    (gr_circle (center 95 112) (end 97 112) (layer "Edge.Cuts") (width 0) (fill none)))`;
}
