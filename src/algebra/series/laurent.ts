/**
 * Laurent series whose coefficients are found on demand. Nothing is truncated in advance, so terms that
 * cancel cost no order, and a series may be defined through its own earlier coefficients.
 */
import { InputError } from "../../core/errors.ts";
import { enforce } from "../../core/limits.ts";
import { Rational } from "../../numbers/rational.ts";
import { type Polynomial, termCount } from "../polynomial/polynomial.ts";
import type { Summand } from "../polynomial/ring.ts";
import { type Coefficients, NOTHING } from "./coefficients.ts";

/** Coefficients of any one series, those that cancel included. */
const MOST_COEFFICIENTS = 5000;
/** How far the search for a first coefficient that is not zero goes. */
const MOST_VANISHING = 200;

export class Laurent {
  /** No lower power occurs. This one's coefficient may still be zero. */
  readonly floor: number;
  private readonly next: (power: number) => Polynomial;
  private readonly known: Polynomial[] = [];
  private isBusy = false;

  constructor(floor: number, next: (power: number) => Polynomial) {
    this.floor = floor;
    this.next = next;
  }

  at(power: number): Polynomial {
    const index = power - this.floor;
    if (index < 0) return NOTHING;
    if (index < this.known.length) return this.known[index]!;
    if (this.isBusy)
      throw new InputError("the derivatives in the rules do not determine the series at this point");
    enforce("the number of coefficients that a series needs", index, MOST_COEFFICIENTS);
    this.isBusy = true;
    while (this.known.length <= index) this.known.push(this.next(this.floor + this.known.length));
    this.isBusy = false;
    return this.known[index]!;
  }
}

/** The arithmetic of series in t over one ring of coefficients. */
export class LaurentArithmetic {
  private readonly ring: Coefficients;

  constructor(ring: Coefficients) {
    this.ring = ring;
  }

  /** c[0] + c[1] t + ... */
  polynomial(...c: Polynomial[]): Laurent {
    return new Laurent(c.length > 1 && termCount(c[0]!) === 0 ? 1 : 0, (k) => c[k] ?? NOTHING);
  }

  sum(parts: readonly Laurent[]): Laurent {
    return new Laurent(
      parts.reduce((least, { floor }) => Math.min(least, floor), Infinity),
      (k) => this.ring.combine(parts.map((part) => ({ weight: Rational.ONE, left: part.at(k) }))),
    );
  }

  product(a: Laurent, b: Laurent): Laurent {
    return new Laurent(a.floor + b.floor, (k) => {
      const summands: Summand[] = [];
      for (let j = a.floor; j <= k - b.floor; j++) {
        const left = a.at(j);
        if (termCount(left) > 0) summands.push({ weight: Rational.ONE, left, right: b.at(k - j) });
      }
      return this.ring.combine(summands);
    });
  }

  /** u^n for a whole n of 1 or more, by squaring. It divides by nothing. */
  wholePower(u: Laurent, n: number): Laurent {
    if (n === 1) return u;
    if (n % 2 === 1) return this.product(u, this.wholePower(u, n - 1));
    const half = this.wholePower(u, n / 2);
    return this.product(half, half);
  }

  /**
   * w = u^alpha, given its first power and coefficient, and the power v and inverse coefficient of u's first
   * term. From u w' = alpha u' w, k u[0] w[k] is the sum of (alpha j - (k - j)) u[j] w[k-j], counted from there.
   */
  power(
    u: Laurent,
    alpha: Polynomial,
    lead: { v: number; inverse: Polynomial },
    first: { power: number; coefficient: Polynomial },
  ): Laurent {
    const { ring } = this;
    const w: Laurent = new Laurent(first.power, (power) => {
      const k = power - first.power;
      if (k === 0) return first.coefficient;
      const pairs = Array.from({ length: k }, (_, i) => ({ j: i + 1, left: u.at(lead.v + i + 1) }))
        .filter(({ left }) => termCount(left) > 0)
        .map(({ j, left }) => ({ j, left, right: w.at(power - j) }));
      const weighted = (weight: (j: number) => number): Polynomial =>
        ring.combine(pairs.map(({ j, left, right }) => ({ weight: Rational.of(weight(j), k), left, right })));
      const total = ring.combine([
        { weight: Rational.ONE, left: alpha, right: weighted((j) => j) },
        { weight: Rational.ONE, left: weighted((j) => j - k) },
      ]);
      return ring.times(lead.inverse, total);
    });
    return w;
  }

  derivative(u: Laurent): Laurent {
    return new Laurent(u.floor === 0 ? 0 : u.floor - 1, (k) =>
      this.ring.combine([{ weight: Rational.of(k + 1), left: u.at(k + 1) }]),
    );
  }

  /** The series that starts with `value`, and has a `slope` that is asked for only after that. */
  integral(value: Polynomial, slope: () => Laurent): Laurent {
    let known: Laurent | undefined;
    return new Laurent(0, (k) =>
      k === 0
        ? value
        : this.ring.combine([{ weight: Rational.of(1, k), left: (known ??= slope()).at(k - 1) }]),
    );
  }

  /** The lowest power below `end` whose coefficient is not zero. */
  lowestPower(u: Laurent, end: number = Math.max(0, u.floor) + MOST_VANISHING): number | undefined {
    for (let k = u.floor; k < end; k++) if (!this.ring.isZero(u.at(k))) return k;
    return undefined;
  }

  /** `u` with the floor 0, unless it has a pole. */
  regular(u: Laurent): Laurent | undefined {
    if (u.floor >= 0) return u;
    return this.lowestPower(u, 0) === undefined ? new Laurent(0, (k) => u.at(k)) : undefined;
  }
}
