import { basename, extname } from "node:path";
import { isWaiting } from "../../../board/waiting.ts";
import type { Design } from "../../../design/design.ts";
import { inIdOrder } from "../../../design/difference.ts";
import type { Placement } from "../../../design/parts.ts";
import { groupBy } from "../../../geometry/group.ts";
import { formatLength, normalAngle } from "../../../geometry/units.ts";
import type { Writing } from "../../format.ts";
import { print } from "../../sexpr/print.ts";
import { type Atom, type List, list, listOf } from "../../sexpr/tree.ts";
import { withRawWords } from "../code-page.ts";
import { doubtfulReferences, referenceInOrigin } from "../origin.ts";
import { jointedTracks } from "./write-joints.ts";
import { routesOf } from "./write-routes.ts";
import { Spelling } from "./write-spelling.ts";

export function writeSession(design: Design, path: string): Writing {
  const spelling = new Spelling(design);
  const stem = basename(path, extname(path));
  const { tracks, missed } = ["librepcb", "eagle"].includes(spelling.host)
    ? jointedTracks(design)
    : { tracks: [...design.tracks.values()], missed: [] };
  const root = list(
    "session",
    spelling.name(stem),
    list("base_design", spelling.name(spelling.origin?.name || `${stem}.dsn`)),
    listOf("placement", [spelling.resolution, ...componentsOf(design, spelling)]),
    list("was_is"),
    list("routes", spelling.resolution, parserOf(spelling), ...routesOf(design, tracks, spelling)),
  );
  const notes = missed.map(({ x, y }) => {
    const place = `${formatLength(x, "mm")}, ${formatLength(y, "mm")} mm`;
    return `Copper joins off its middle at ${place}, which the host will show as open.`;
  });
  if (!spelling.origin) notes.push("A session holds only tracks, vias and the places of parts.");
  const content = withRawWords(print(root), spelling.origin?.rawWords ?? {});
  return { files: [{ path, content }], notes };
}

/** Hosts check by it that the session is meant for them. */
function parserOf(spelling: Spelling): List {
  const { quote, hostCad, hostVersion } = spelling.origin ?? { quote: '"', hostCad: "Etchkey" };
  return list(
    "parser",
    quote !== '"' && list("string_quote", quote),
    hostCad !== undefined && list("host_cad", spelling.name(hostCad)),
    hostVersion !== undefined && list("host_version", spelling.name(hostVersion)),
  );
}

function componentsOf(design: Design, spelling: Spelling): List[] {
  const references = [...design.parts.values()].map(referenceInOrigin);
  const doubtful = doubtfulReferences(spelling.origin ? references : [], spelling.host);
  const places = inIdOrder(design.parts).flatMap(([id, part]) => {
    const { placement, footprint } = part;
    const reference = referenceInOrigin(part);
    const image = design.footprints.get(footprint ?? "")?.name;
    if (!placement || image === undefined || isWaiting(part) || doubtful.has(reference)) return [];
    return { image, place: placeOf(spelling.part(id, reference), placement, spelling) };
  });
  return [...groupBy(places, ({ image }) => image)].map(([image, own]) =>
    listOf("component", [spelling.name(image), ...own.map(({ place }) => place)]),
  );
}

function placeOf(name: Atom, { at, angle, side }: Placement, spelling: Spelling): List {
  const behind = spelling.origin?.rotatesFirst ? 180 - angle : angle - 180;
  const turn = normalAngle(side === "back" ? behind : angle);
  return list("place", name, ...spelling.point(at), side, String(Number(turn.toFixed(6))));
}
