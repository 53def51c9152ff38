import type { Id } from "../../../design/design.ts";
import type { PartType } from "../../../design/part-types.ts";

/** Gives equal types one id: their name, with a number from the second variant on. */
export class TypeShelf {
  readonly types = new Map<Id, PartType>();
  private readonly ids = new Map<string, Id>();
  private readonly taken = new Set<Id>();

  add(type: PartType): Id {
    const id = this.idFor(type.name, JSON.stringify(type));
    if (!this.types.has(id)) this.types.set(id, type);
    return id;
  }

  /** An id that no type will have. */
  unknown(name: string): Id {
    return this.idFor(name, `unknown ${name}`);
  }

  private idFor(name: string, content: string): Id {
    const known = this.ids.get(content);
    if (known !== undefined) return known;
    let id = name;
    for (let variant = 2; this.taken.has(id); variant++) id = `${name}#${variant}`;
    this.ids.set(content, id);
    this.taken.add(id);
    return id;
  }
}
