import { type Design, emptyDesign } from "../../../design/design.ts";
import type { Finding } from "../../../design/finding.ts";
import type { Box } from "../../../geometry/box.ts";
import { listDifference } from "../../../geometry/list-difference.ts";
import type { Boxed, Check, CheckOptions, Source, Verdicts } from "./check.ts";
import { searchSource } from "./neighbours.ts";
import { Questions } from "./questions.ts";

/** How a check looks beyond its subject. The subject is judged again when an answer would differ. */
export interface Surroundings<Subject> {
  readonly design: Design;
  /**
   * The things whose boxes meet `box`, in the source's order. `source` and `wanted` are kept, so
   * they must be functions of the module: a closure would keep its design alive.
   */
  near<Item extends Boxed>(
    source: Source<Item>,
    box: Box,
    wanted?: (item: Item, subject: Subject) => boolean,
  ): Item[];
}

export interface EachOf<Subject> extends CheckOptions {
  readonly subjects: Source<Subject>;
  /** It may read the subject, its own record, the settings, `depends` and what `near` gives. */
  judge(subject: Subject, around: Surroundings<Subject>): readonly Finding[];
}

/** A check that judges things one at a time. */
export function eachOf<Subject>(check: EachOf<Subject>): Check {
  const { depends, order } = check;
  return { depends, order, begin: () => new SubjectVerdicts(check) };
}

class SubjectVerdicts<Subject> implements Verdicts {
  private design = emptyDesign();
  private subjects: readonly Subject[] = [];
  private readonly found = new Map<Subject, readonly Finding[]>();
  private readonly questions = new Map<Source<Boxed>, Questions<Subject>>();
  private readonly waiting = new Set<Subject>();
  /** It may also hold subjects that wait no longer. */
  private readonly stack: Subject[] = [];

  constructor(private readonly check: EachOf<Subject>) {}

  follow(design: Design): void {
    const subjects = this.check.subjects(design);
    const { removed, added } = listDifference(this.subjects, subjects);
    this.design = design;
    this.subjects = subjects;
    for (const subject of removed) this.forget(subject);
    for (const [source, questions] of this.questions) {
      for (const subject of questions.follow(source(design))) this.queue(subject);
    }
    for (const subject of added) this.queue(subject);
  }

  step(): boolean {
    const subject = this.stack.pop();
    if (subject === undefined) return false;
    if (!this.waiting.has(subject)) return true;
    this.forget(subject);
    const findings = this.check.judge(subject, this.surroundingsOf(subject));
    if (findings.length > 0) this.found.set(subject, findings);
    return true;
  }

  findings(): Finding[] {
    return [...this.found.values()].flat();
  }

  private queue(subject: Subject): void {
    this.waiting.add(subject);
    this.stack.push(subject);
  }

  private forget(subject: Subject): void {
    this.waiting.delete(subject);
    this.found.delete(subject);
    for (const questions of this.questions.values()) questions.forget(subject);
  }

  private surroundingsOf(subject: Subject): Surroundings<Subject> {
    const { design } = this;
    return {
      design,
      near: (source, box, wanted) => {
        this.questionsOf(source).note({ subject, box, wanted });
        const items = searchSource(source, design, box);
        return wanted ? items.filter((item) => wanted(item, subject)) : items;
      },
    };
  }

  private questionsOf(source: Source<Boxed>): Questions<Subject> {
    const questions = this.questions.get(source) ?? new Questions(source(this.design));
    this.questions.set(source, questions);
    return questions;
  }
}
