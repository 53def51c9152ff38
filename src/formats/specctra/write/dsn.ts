import { basename } from "node:path";
import { outlineOf } from "../../../board/outline.ts";
import { netRulesOf } from "../../../board/rules.ts";
import { withoutWaiting } from "../../../board/waiting.ts";
import type { Design } from "../../../design/design.ts";
import { programVersion } from "../../../files/installation.ts";
import { problemAt } from "../../../files/problem.ts";
import { loadClipper } from "../../../geometry/clip.ts";
import { groupBy } from "../../../geometry/group.ts";
import type { Writing } from "../../format.ts";
import { print } from "../../sexpr/print.ts";
import { type List, list, listOf } from "../../sexpr/tree.ts";
import { namesOf, quoted, writable } from "./names.ts";
import { notesOnDsn } from "./notes.ts";
import { type Pin, writeParts } from "./parts.ts";
import { classLists } from "./rules.ts";
import { microns } from "./shapes.ts";
import { offeredVias, structureList } from "./structure.ts";
import { viaName, viaPadstack } from "./vias.ts";
import { wiringList } from "./wiring.ts";

/**
 * The board as a Specctra design file: all that a router needs, and no more. Not every router reads
 * a part without a place, so those that wait are written only `withWaiting`.
 */
export async function writeDsn(whole: Design, path: string, withWaiting = false): Promise<Writing> {
  const design = withoutWaiting(whole);
  const { fault } = outlineOf(design);
  if (fault) throw problemAt(path, undefined, `a router needs an outline, but ${fault.message}`);
  await loadClipper();
  const { placement, library, pins } = writeParts(withWaiting ? whole : design);
  const file = list(
    "pcb",
    quoted(writable(basename(path))),
    parserList(),
    list("resolution", "um", "10"),
    list("unit", "um"),
    structureList(design),
    placement,
    listOf("library", [...library, ...viaPadstacks(design)]),
    listOf("network", [...netLists(design, pins), ...classLists(design)]),
    wiringList(design),
  );
  const notes = notesOnDsn(whole, design, withWaiting);
  return { files: [{ path, content: print(file) }], notes };
}

function parserList(): List {
  return list(
    "parser",
    list("string_quote", '"'),
    list("space_in_quoted_tokens", "on"),
    list("host_cad", "Etchkey"),
    list("host_version", quoted(programVersion())),
  );
}

function viaPadstacks(design: Design): List[] {
  const vias = [...offeredVias(design), ...design.vias.values()];
  const distinct = new Map(vias.map((via) => [viaName(design, via), via]));
  return [...distinct.values()].map((via) => viaPadstack(design, via, microns));
}

function netLists(design: Design, pins: readonly Pin[]): List[] {
  const pinsByNet = groupBy(pins, ({ net }) => net);
  return [...namesOf(design).nets].map(([net, name]) => {
    const references = pinsByNet.get(net)?.map(({ reference }) => reference);
    const isHeld = netRulesOf(design, net).noAutoroute;
    return list(
      "net",
      quoted(name),
      references && listOf("pins", references),
      isHeld && list("type", "fix"),
    );
  });
}
