import type { Design } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import { memo } from "../../../geometry/memo.ts";

/** Tells the errors that an edit has added from those that were there before it. */
export class News {
  /** The latest edit's. It stays the same list until there is more or less to tell. */
  errors: readonly Finding[] = [];
  private known: ReadonlySet<string> | undefined;
  private design: Design | undefined;

  /** The first errors that it is shown are no news. */
  get hasBegun(): boolean {
    return this.known !== undefined;
  }

  /** `all` also has the findings that are waived or held back, which are no news when they return. */
  take(
    design: Design,
    all: readonly Finding[],
    standing: readonly Finding[],
    isFinished: boolean,
  ): void {
    const { known, errors } = this;
    const present = new Set(all.filter(isError).map(nameOf));
    const fresh = standing.filter((each) => isError(each) && known?.has(nameOf(each)) === false);
    const stillHolds =
      this.design &&
      isSameEdit(this.design, design) &&
      errors.every((each) => present.has(nameOf(each)));
    if (!stillHolds) this.errors = fresh;
    else if (fresh.length > 0) this.errors = [...errors, ...fresh];
    this.known = isFinished ? present : new Set([...(known ?? []), ...present]);
    this.design = design;
  }
}

/** A refill only finishes the edit before it. */
function isSameEdit(before: Design, after: Design): boolean {
  const names = Object.keys(after) as (keyof Design)[];
  return names.every(
    (name) => name === "fills" || name === "pours" || before[name] === after[name],
  );
}

function isError({ rule, severity }: Finding): boolean {
  return severity === "error" && rule !== "open";
}

/** An error that has only moved or grown is no new one. */
const nameOf = memo(({ rule, refs, objects }: Finding): string =>
  [rule, ...refs.map(({ id }) => id), ...objects].join(" "),
);
