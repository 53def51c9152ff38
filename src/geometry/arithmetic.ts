import { type Length, MAX_COORDINATE, UNIT_SIZES, type Unit } from "./units.ts";

/** This also bounds the nesting of brackets. */
const LONGEST_SUM = 200;

const TOKEN = /\d+\.?\d*|\.\d+|[a-z]+|\S/g;

/** A number, with the size of its unit if it was given one. What makes no sense is NaN. */
interface Quantity {
  readonly amount: number;
  readonly unit?: Length;
}

const NONSENSE: Quantity = { amount: Number.NaN };

/** Works out `0.1"+2mm`, `3*50mil`, `(12-2)/4` or `1/8in`. A bare result or term is in `unit`. */
export function evaluateLength(text: string, unit: Unit): Length | undefined {
  const usual = UNIT_SIZES.get(unit) ?? 1;
  const result = new Sum(text, usual).whole();
  const length = Math.round(result.amount * (result.unit ?? usual)) + 0;
  return Math.abs(length) <= MAX_COORDINATE ? length : undefined;
}

/** The same for what has no unit, such as `360/7`. */
export function evaluateNumber(text: string): number | undefined {
  const { amount, unit } = new Sum(text, 1).whole();
  return unit === undefined && Math.abs(amount) < 1e9 ? amount : undefined;
}

class Sum {
  private readonly tokens: string[];

  constructor(
    text: string,
    private readonly usualUnit: Length,
  ) {
    this.tokens = text.length > LONGEST_SUM ? [] : [...(text.toLowerCase().match(TOKEN) ?? [])];
  }

  whole(): Quantity {
    const result = this.terms();
    return this.tokens.length === 0 ? result : NONSENSE;
  }

  private terms(): Quantity {
    let total = this.factors();
    for (let sign = this.take("+", "-"); sign; sign = this.take("+", "-")) {
      const term = this.factors();
      total = this.plus(total, sign === "+" ? term : negated(term));
    }
    return total;
  }

  private plus(a: Quantity, b: Quantity): Quantity {
    if (a.unit === b.unit) return { ...a, amount: a.amount + b.amount };
    const inNanometres = ({ amount, unit = this.usualUnit }: Quantity): number => amount * unit;
    return { amount: inNanometres(a) + inNanometres(b), unit: 1 };
  }

  /** A unit after a divisor belongs to the fraction, as people write `1/8"`. */
  private factors(): Quantity {
    let product = this.signed();
    for (let sign = this.take("*", "/"); sign; sign = this.take("*", "/")) {
      const { amount, unit } = this.signed();
      if (unit && product.unit) return NONSENSE;
      product = {
        amount: sign === "*" ? product.amount * amount : product.amount / amount,
        unit: unit ?? product.unit,
      };
    }
    return product;
  }

  private signed(): Quantity {
    const sign = this.take("+", "-");
    const value = this.bare();
    const unit = UNIT_SIZES.get(this.take(...UNIT_SIZES.keys()) ?? "");
    const whole = unit && value.unit ? NONSENSE : { ...value, unit: unit ?? value.unit };
    return sign === "-" ? negated(whole) : whole;
  }

  private bare(): Quantity {
    if (!this.take("(")) return { amount: Number(this.tokens.shift()) };
    const inner = this.terms();
    return this.take(")") ? inner : NONSENSE;
  }

  private take(...wanted: readonly string[]): string | undefined {
    return wanted.includes(this.tokens[0] ?? "") ? this.tokens.shift() : undefined;
  }
}

function negated(quantity: Quantity): Quantity {
  return { ...quantity, amount: 0 - quantity.amount };
}
