/** Progress is leaving no more than this share of what was open at the last progress. */
const PROGRESS = 0.9;
/** This share of a budget without progress is enough. */
const FRUITLESS_SHARE = 0.25;
/** In the first passes more is allowed, since prices are still too low to part the nets. */
const EARLY_PASSES = 15;
const EARLY_SHARE = 0.6;

/** Watches the passes of a negotiation for the point where more of them would not pay. */
export class Trend {
  private passes = 0;
  private last = { open: Infinity, pass: 0, spent: 0 };

  /** `patience` is the most passes without progress. */
  constructor(private readonly patience: number) {}

  /** To be called after each pass, with the share of the budget that is spent. */
  hasStalled(open: number, spent: number): boolean {
    const pass = ++this.passes;
    if (open <= PROGRESS * this.last.open) this.last = { open, pass, spent };
    const share = pass < EARLY_PASSES ? EARLY_SHARE : FRUITLESS_SHARE;
    return pass - this.last.pass >= this.patience || spent - this.last.spent > share;
  }
}
