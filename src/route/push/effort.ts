/**
 * An allowance of work, counted in tests of one segment against the board. No clock plays a part.
 */
export class Effort {
  constructor(
    private left: number,
    private readonly whole?: Effort,
  ) {}

  get isSpent(): boolean {
    return this.left <= 0 || this.whole?.isSpent === true;
  }

  spend(tests = 1): void {
    this.left -= tests;
    this.whole?.spend(tests);
  }

  /** A smaller allowance that draws on this one. */
  share(tests: number): Effort {
    return new Effort(tests, this);
  }
}
