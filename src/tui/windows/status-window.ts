import { airlinesOf } from "../../board/airlines.ts";
import { wrongCopper } from "../../board/wrong-copper.ts";
import { readoutOf } from "../../commands/origin.ts";
import type { Place } from "../../commands/place.ts";
import type { Session } from "../../commands/session.ts";
import { type Preview, wiredDesign } from "../../commands/tool.ts";
import type { Design } from "../../design/design.ts";
import { type Tally, tally } from "../../design/finding.ts";
import { memo } from "../../geometry/memo.ts";
import { formatLength, INCH, MM } from "../../geometry/units.ts";
import type { ItemFault } from "../../library/checks/fault.ts";
import { hierarchyOf, instanceTitle } from "../../schematic/hierarchy.ts";
import { zoneOf } from "../../schematic/zones.ts";
import { ACTIVE, inkFor, lookOf } from "../graphics/inks.ts";
import { airlineField } from "./airline-field.ts";
import { STRIP, type Style, WINDOW } from "./style.ts";
import { type Surface, textWidth } from "./surface.ts";

type Field = readonly [text: string, style: Style];

const PLACE_FIELDS: Readonly<Record<Place, (session: Session, brief: boolean) => Field[]>> = {
  board: layerFields,
  sheet: sheetFields,
  symbol: summaryFields,
  footprint: (session, brief) => [...layerFields(session, true), ...summaryFields(session, brief)],
};

/** The first row: the file, the pointer and the state of the board. */
export function paintStatus(
  surface: Surface,
  session: Session,
  preview: Preview | undefined,
): void {
  const { view, design, history, file, workshop } = session;
  const wide = surface.columns >= 110;
  const position = (value: number): string =>
    view.unit === "mm" ? (value / MM).toFixed(3).padEnd(7) : (value / INCH).toFixed(4).padEnd(7);
  const { x, y } = readoutOf(session);
  const fields: Field[] = [
    [`X ${position(x)} Y ${position(y)} ${view.unit}`, STRIP.text],
    [`grid ${formatLength(view.grid, view.unit)}`, STRIP.text],
    ...(workshop ? itemFields(workshop.faults(design)) : designFields(session, preview, wide)),
  ];
  const gap = wide ? 4 : 2;
  const lead = wide ? ` ${session.place.toUpperCase()}  ` : " ";
  const room =
    surface.columns - lead.length - 2 - fields.reduce((sum, [text]) => sum + text.length + gap, 0);
  const whole = workshop?.nameOf(design) ?? file.name;
  const name = textWidth(whole) > room ? `${whole.slice(0, Math.max(1, room - 1))}~` : whole;
  surface.clear({ left: 0, top: 0, width: surface.columns, height: 1 }, STRIP.text);
  let column = surface.write(0, 0, lead, STRIP.key);
  column = surface.write(column, 0, name + (history.modified ? "*" : " "), {
    ...STRIP.text,
    weight: "bold",
  });
  for (const [text, style] of fields) column = surface.write(column + gap, 0, text, style);
}

function designFields(session: Session, preview: Preview | undefined, wide: boolean): Field[] {
  const { view, design, findings } = session;
  const instance = session.side === "sheet" ? session.instance : undefined;
  const { errors, warnings = 0 }: Partial<Tally> = findings ? tallyOf(findings) : {};
  if (instance)
    return [[`zone ${zoneOf(instance.sheet, view.pointer)}`, STRIP.text], errorsField(errors)];
  const open = airlinesOf(wiredDesign(design, preview)).length;
  const isProvisional = hasStalePours(design) || session.live.result?.isFinished === false;
  const fields: Field[] = [
    [`open ${open}`, open === 0 ? STRIP.good : STRIP.text],
    errorsField(errors, isProvisional),
  ];
  if (warnings > 0) fields.push([`${wide ? "warnings" : "warn"} ${warnings}`, STRIP.key]);
  return fields;
}

const tallyOf = memo(tally);

function hasStalePours({ pours }: Design): boolean {
  return [...pours.values()].some((pour) => pour.stale);
}

function itemFields(faults: readonly ItemFault[]): Field[] {
  return [errorsField(faults.filter(({ severity }) => severity === "error").length)];
}

function errorsField(errors: number | undefined, isProvisional = false): Field {
  if (errors === undefined) return ["errors ?", STRIP.dim];
  if (isProvisional) return [`errors ${errors}?`, errors > 0 ? STRIP.alarm : STRIP.text];
  return [`errors ${errors}`, errors > 0 ? STRIP.alarm : STRIP.good];
}

/** The second row: the sheet or the layers, the active tool's fields, the airlines and notices. */
export function paintCommandRow(
  surface: Surface,
  session: Session,
  preview: Preview | undefined,
  status: string | undefined,
  macro: string,
): void {
  const wrong = wrongCopper(session.design).length;
  const states = [wrong > 0 ? `wrong copper ${wrong}` : "", ...boardStates(session)];
  const filling = session.side === "board" && session.host.refilling ? "filling" : "";
  const notices = [...(status === undefined ? states : []), filling, macro]
    .filter(Boolean)
    .join("  ");
  const noticesAt = surface.columns - notices.length - 1;
  const fields = PLACE_FIELDS[session.place](session, status !== undefined);
  const taken = textWidth(`${fields[0]?.[0]}  ${status ?? ""}`) + 3;
  const airlinesEnd = notices === "" ? noticesAt : noticesAt - 2;
  const airlines = airlineField(session, preview, airlinesEnd - taken);
  const end = airlines === "" ? noticesAt : airlinesEnd - airlines.length - 1;
  surface.clear({ left: 0, top: 1, width: surface.columns, height: 1 }, WINDOW.text);
  let column = 1;
  for (const [text, style] of fields) {
    column = surface.write(column, 1, text, style, end - column - 1) + 1;
  }
  if (status !== undefined) {
    const room = end - column - 2;
    const text =
      airlines !== "" && textWidth(status) > room ? status.replaceAll("   ", "  ") : status;
    surface.write(column + 1, 1, text, WINDOW.text, room);
  }
  surface.write(airlinesEnd - airlines.length, 1, airlines, WINDOW.text);
  surface.write(noticesAt, 1, notices, macro === "" && wrong === 0 ? WINDOW.key : WINDOW.alarm);
}

function boardStates({ place, design, host, checksLive, view }: Session): string[] {
  if (place !== "board") return [];
  const isStale = hasStalePours(design) && !host.refilling;
  return [
    view.mirrored ? "from below" : "",
    checksLive ? "" : "live check off",
    isStale ? "pours stale" : "",
  ];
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

function summaryFields({ workshop, design, instance }: Session, brief: boolean): Field[] {
  return workshop && !brief ? [[workshop.summary(design, instance?.sheetId), WINDOW.text]] : [];
}
