import type { Design, Id } from "../../../../design/design.ts";
import { Problem } from "../../../../files/problem.ts";
import { contentsOf, entriesOf } from "../../../../schematic/contents.ts";
import { hierarchyOf, type Instance } from "../../../../schematic/hierarchy.ts";
import type { Gathering, Page } from "./gather.ts";
import type { Annotation, Omissions, PlacedSymbol } from "./symbols.ts";

export const MAX_SYMBOLS = 100_000;

/** A symbol in one use of its sheet. */
export interface Occurrence extends Annotation {
  /** That of its gate. */
  readonly id: Id;
  readonly symbol: PlacedSymbol;
  readonly instance: Instance;
  /** What a footprint may call it: its path of uuids, without and with that of its page. */
  readonly links: readonly string[];
  readonly omissions: Omissions;
}

/** Where an instance lies, in KiCad's terms. */
interface Trail {
  readonly page: Page | undefined;
  /** The uuids of the blocks on the way down. */
  readonly path: string;
  readonly omissions: Omissions;
}

/** Every symbol that makes a part, with the reference that KiCad gives it in this project. */
export function occurrencesOf(design: Design, gathering: Gathering, project: string): Occurrence[] {
  const occurrences: Occurrence[] = [];
  let count = 0;
  for (const instance of hierarchyOf(design).instances) {
    const trail = trailOf(instance, gathering);
    const gates = entriesOf(contentsOf(design, instance.sheetId), "gate");
    count += gates.length;
    if (count > MAX_SYMBOLS) {
      const root = gathering.sources[0];
      throw new Problem(`${root}: its sheets hold more than the limit of ${MAX_SYMBOLS} symbols`);
    }
    for (const { id } of gates) {
      const symbol = gathering.symbols.get(id);
      if (!symbol || symbol.usual.reference.startsWith("#")) continue;
      const links = pathsOf(trail).map((path) => `${path}/${symbol.uuid}`);
      const annotation = annotationOf(symbol, trail, links, project);
      const reference = annotation.reference || symbol.usual.reference;
      const omissions = { ...trail.omissions, ...symbol.omissions };
      occurrences.push({ ...annotation, reference, id, symbol, instance, links, omissions });
    }
  }
  return occurrences;
}

function trailOf({ parent, block, sheetId }: Instance, gathering: Gathering): Trail {
  if (!parent) return { page: gathering.pages.get(sheetId), path: "", omissions: {} };
  const above = trailOf(parent, gathering);
  const placed = gathering.blocks.get(block?.id ?? "");
  const omissions = { ...above.omissions, ...placed?.omissions };
  return { page: above.page, path: `${above.path}/${placed?.uuid}`, omissions };
}

function pathsOf({ page, path }: Trail): string[] {
  const roots = [page?.uuid, page?.file.uuid].filter((uuid) => uuid !== undefined);
  return [path, ...roots.map((uuid) => `/${uuid}${path}`)];
}

/** A root that was copied has a new uuid, so the rest of a path is the next best match. */
function annotationOf(
  { listed, usual }: PlacedSymbol,
  trail: Trail,
  links: readonly string[],
  project: string,
): Annotation {
  const paths = pathsOf(trail).slice(1);
  const exact = listed.filter(({ path }) => paths.includes(path));
  const near = listed.filter(({ path }) => path.replace(/^\/[^/]*/, "") === trail.path);
  return (
    exact.find((use) => use.project === project) ??
    exact[0] ??
    links.map((link) => trail.page?.file.annotations.get(link)).find(Boolean) ??
    near.find((use) => use.project === project) ??
    (trail.path === "" ? undefined : near[0]) ??
    usual
  );
}
