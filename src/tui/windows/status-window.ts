import { airlinesOf } from "../../board/airlines.ts";
import { wrongCopper } from "../../board/wrong-copper.ts";
import type { Session } from "../../commands/session.ts";
import type { Preview } from "../../commands/tool.ts";
import { tally } from "../../design/finding.ts";
import { formatLength, INCH, MM } from "../../geometry/units.ts";
import { hierarchyOf, instanceTitle } from "../../schematic/hierarchy.ts";
import { zoneOf } from "../../schematic/zones.ts";
import { ACTIVE, inkFor, lookOf } from "../graphics/inks.ts";
import { STRIP, type Style, WINDOW } from "./style.ts";
import { type Surface, textWidth } from "./surface.ts";

type Field = readonly [text: string, style: Style];

/** The first row: the file, the pointer and the state of the board. */
export function paintStatus(
  surface: Surface,
  session: Session,
  preview: Preview | undefined,
): void {
  const { view, design, checked, history, file } = session;
  const wide = surface.columns >= 110;
  const position = (value: number): string =>
    view.unit === "mm" ? (value / MM).toFixed(3).padEnd(7) : (value / INCH).toFixed(4).padEnd(7);
  const instance = session.side === "sheet" ? session.instance : undefined;
  const open = instance ? 0 : airlinesOf(preview?.design ?? design).length;
  const errors = checked?.design === design ? tally(checked.findings).errors : undefined;
  const fields: Field[] = [
    [`X ${position(view.pointer.x)} Y ${position(view.pointer.y)} ${view.unit}`, STRIP.text],
    [`grid ${formatLength(view.grid, view.unit)}`, STRIP.text],
    instance
      ? [`zone ${zoneOf(instance.sheet, view.pointer)}`, STRIP.text]
      : [`open ${open}`, open === 0 ? STRIP.good : STRIP.text],
    [
      `errors ${errors ?? "?"}`,
      errors === undefined ? STRIP.dim : errors > 0 ? STRIP.alarm : STRIP.good,
    ],
  ];
  const gap = wide ? 4 : 2;
  const lead = wide ? ` ${session.side.toUpperCase()}  ` : " ";
  const room =
    surface.columns - lead.length - 2 - fields.reduce((sum, [text]) => sum + text.length + gap, 0);
  const name =
    textWidth(file.name) > room ? `${file.name.slice(0, Math.max(1, room - 1))}~` : file.name;
  surface.clear({ left: 0, top: 0, width: surface.columns, height: 1 }, STRIP.text);
  let column = surface.write(0, 0, lead, STRIP.key);
  column = surface.write(column, 0, name + (history.modified ? "*" : " "), {
    ...STRIP.text,
    weight: "bold",
  });
  for (const [text, style] of fields) column = surface.write(column + gap, 0, text, style);
}

/** The second row: the sheet or the layers, the active tool's fields, and at the right any notices. */
export function paintCommandRow(
  surface: Surface,
  session: Session,
  status: string | undefined,
  macro: string,
): void {
  const onBoard = session.side === "board";
  const stale = onBoard && [...session.design.pours.values()].some((pour) => pour.stale);
  const wrong = wrongCopper(session.design).length;
  const states = [wrong > 0 ? `wrong copper ${wrong}` : "", stale ? "pours stale" : ""];
  const notices = [...(status === undefined ? states : []), macro].filter(Boolean).join("  ");
  const end = surface.columns - notices.length - 1;
  surface.clear({ left: 0, top: 1, width: surface.columns, height: 1 }, WINDOW.text);
  let column = 1;
  for (const [text, style] of (onBoard ? layerFields : sheetFields)(
    session,
    status !== undefined,
  )) {
    column = surface.write(column, 1, text, style, end - column - 1) + 1;
  }
  if (status !== undefined) surface.write(column + 1, 1, status, WINDOW.text, end - column - 2);
  surface.write(end, 1, notices, macro === "" && wrong === 0 ? WINDOW.key : WINDOW.alarm);
}

function layerFields({ view, copperLayers }: Session, brief: boolean): Field[] {
  const partner = view.pair.find((layer) => layer !== view.layer);
  const layers = [...new Set([view.layer, ...(brief ? [] : [partner, ...copperLayers])])];
  return layers.flatMap((layer): Field[] => {
    if (!layer || !view.shown.has(layer)) return [];
    const color = layer.endsWith(".Cu") ? lookOf(inkFor(ACTIVE, layer)).color : WINDOW.text.color;
    const active = layer === view.layer;
    return [
      [
        active ? `[${layer}]` : layer,
        { ...WINDOW.text, color, weight: active ? "bold" : undefined },
      ],
    ];
  });
}

function sheetFields({ instance, design }: Session, brief: boolean): Field[] {
  if (!instance) return [];
  const name: Field = [
    `[${brief ? instance.name : instanceTitle(instance)}]`,
    { ...WINDOW.text, weight: "bold" },
  ];
  if (brief) return [name];
  const { instances } = hierarchyOf(design);
  const uses = instances.filter(({ sheetId }) => sheetId === instance.sheetId).length;
  const shared = uses > 1 ? `; edits show in all ${uses} uses of ${instance.sheet.name}` : "";
  return [name, [`sheet ${instance.number} of ${instances.length}${shared}`, WINDOW.text]];
}
