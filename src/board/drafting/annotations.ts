import type { Annotation } from "../../design/annotations.ts";
import { applyChanges, type Change, nextId, put, remove } from "../../design/change.ts";
import { type Design, type Id, type Ref, sameRef } from "../../design/design.ts";
import { valueKey } from "../../design/stacks.ts";
import { dimensionMembers } from "./dimension.ts";
import { markerMembers, targetMembers } from "./marks.ts";
import type { Members } from "./strokes.ts";

export const MEMBER_TABLES = ["graphics", "texts"] as const;

export function memberId(annotation: Id, index: number): Id {
  return `${annotation}/${index + 1}`;
}

/** The annotation that a graphic or text is a member of. */
export function annotationOf(design: Design, { table, id }: Ref): Id | undefined {
  const slash = table === "graphics" || table === "texts" ? id.indexOf("/") : -1;
  return slash > 0 && design.annotations.has(id.slice(0, slash)) ? id.slice(0, slash) : undefined;
}

/** What a record is picked as: a member as its annotation, and anything else as itself. */
export function wholeOf(design: Design, ref: Ref): Ref {
  const id = annotationOf(design, ref);
  return id === undefined ? ref : { table: "annotations", id };
}

/** The graphics and texts that the design holds for an annotation. */
export function memberRefs(design: Design, id: Id): Ref[] {
  return MEMBER_TABLES.flatMap((table) =>
    [...design[table].keys()].flatMap((key) =>
      key.startsWith(`${id}/`) ? { table, id: key } : [],
    ),
  );
}

export function drawAnnotation(annotation: Annotation, copperCount: number): Members {
  if (annotation.kind === "dimension") return dimensionMembers(annotation);
  if (annotation.kind === "target") return targetMembers(annotation, copperCount);
  return markerMembers(annotation, copperCount);
}

/** Adds or replaces an annotation, together with its members. */
export function putAnnotation(design: Design, id: Id, annotation: Annotation): Change[] {
  return [put(design, "annotations", id, annotation), ...redraw(design, id, annotation)];
}

export function addAnnotation(design: Design, annotation: Annotation): Change[] {
  return putAnnotation(design, String(nextId(design, "annotations")), annotation);
}

export function removeAnnotation(design: Design, id: Id): Change[] {
  return [remove(design, { table: "annotations", id }), ...redraw(design, id, undefined)];
}

/**
 * What keeps annotations and their members in step after an edit that changed only one of the
 * two, or the number of copper layers.
 */
export function followAnnotations(
  before: Design,
  changes: readonly Change[],
  after: Design = applyChanges(before, changes),
): Change[] {
  if (before.annotations.size + after.annotations.size === 0) return [];
  const refs = changes.flatMap((change) => ("table" in change ? change : []));
  const revised = new Set(refs.flatMap(({ table, id }) => (table === "annotations" ? id : [])));
  const redrawn = new Set(
    refs.flatMap((ref) => annotationOf(before, ref) ?? annotationOf(after, ref) ?? []),
  );
  const isRestacked = before.setup.copperLayers !== after.setup.copperLayers;
  const ids = new Set([...revised, ...redrawn, ...(isRestacked ? after.annotations.keys() : [])]);
  return [...ids].flatMap((id) => {
    const annotation = after.annotations.get(id);
    const isInStep = annotation && revised.has(id) === redrawn.has(id);
    const followsStack = isRestacked && annotation?.kind !== "dimension";
    return isInStep && !followsStack ? [] : redraw(after, id, annotation);
  });
}

function redraw(design: Design, id: Id, annotation: Annotation | undefined): Change[] {
  const members = annotation
    ? drawAnnotation(annotation, design.setup.copperLayers)
    : { graphics: [], texts: [] };
  const drawn = MEMBER_TABLES.flatMap((table) =>
    members[table].map((record, index) => ({ table, id: memberId(id, index), record })),
  );
  const gone = memberRefs(design, id).filter((ref) => !drawn.some((each) => sameRef(each, ref)));
  const changed = drawn.filter(
    (each) => valueKey(each.record) !== valueKey(design[each.table].get(each.id) ?? {}),
  );
  return [
    ...gone.map((ref) => remove(design, ref)),
    ...changed.map((each) => put(design, each.table, each.id, each.record)),
  ];
}
