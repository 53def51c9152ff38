/** Sentences for the user. One that comes up again is counted, not repeated. */
export class Notes {
  private readonly counts = new Map<string, number>();

  add(sentence: string): void {
    this.counts.set(sentence, (this.counts.get(sentence) ?? 0) + 1);
  }

  all(): string[] {
    return [...this.counts].map(([sentence, count]) =>
      count > 1 ? `${sentence} (${count} times).` : `${sentence}.`,
    );
  }
}
