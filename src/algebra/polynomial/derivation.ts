/** Derivatives of polynomials: of their exact coefficients, or as matrices for those coefficients' residues. */
import { lcm } from "../../numbers/integer.ts";
import { LARGEST_WEIGHT } from "../../numbers/modular.ts";
import { doubled, type Monomials } from "./monomials.ts";
import { Accumulator, type Polynomial } from "./polynomial.ts";
import type { SparseMatrix } from "./residues.ts";

/** A derivative whose coefficients are worked out only if a sum cannot do with their residues. */
export class Derivative {
  /** Some of these may turn out to cancel. */
  readonly monomials: Int32Array;
  /** A multiple of the true one. */
  readonly denominator: bigint;
  readonly of: Deferred;
  readonly by: Derivation;
  /** No coefficient is more than this many times the largest of `of` in size. */
  readonly gain: number;
  private known: Polynomial | undefined;

  constructor(of: Deferred, by: Derivation, monomials: Int32Array, gain: number) {
    this.monomials = monomials;
    this.denominator = of.denominator;
    this.of = of;
    this.by = by;
    this.gain = gain;
  }

  get exact(): Polynomial {
    return (this.known ??= this.by.exact(workedOut(this.of)));
  }
}

export type Deferred = Polynomial | Derivative;

export function workedOut(polynomial: Deferred): Polynomial {
  return polynomial instanceof Derivative ? polynomial.exact : polynomial;
}

const END = -1;

/**
 * Takes each variable v to v ratios[v], or to zero where no ratio is given. The same monomial comes in many
 * polynomials, so the terms of its derivative are found once, and kept.
 */
export class Derivation {
  private readonly monomials: Monomials;
  private readonly ratios: readonly (Polynomial | undefined)[];
  private readonly denominator: bigint;
  private readonly accumulator: Accumulator;
  /** For each monomial, where the terms of its derivative start; 0 if they are not known yet. */
  private starts: Int32Array = new Int32Array(0);
  /** Each term is a monomial and the number of its weight. END follows the last. */
  private terms: Int32Array = new Int32Array(0);
  private used = 1;
  /** The distinct numerators over `denominator`, also as doubles, and the number of each. */
  private readonly weights: bigint[] = [];
  private readonly rounded: number[] = [];
  private readonly numbers = new Map<bigint, number>();
  /** For each monomial, the sizes of the weights that lead to it, added up. All are 0 between two derivatives. */
  private gains = new Float64Array(0);
  /** The monomials of the derivative at hand, for each its place among them, and its matrix. The rest is left over. */
  private found: Int32Array = new Int32Array(0);
  private places: Int32Array = new Int32Array(0);
  private entries: Int32Array = new Int32Array(0);

  constructor(monomials: Monomials, ratios: readonly (Polynomial | undefined)[], accumulator: Accumulator) {
    this.monomials = monomials;
    this.ratios = ratios;
    this.denominator = ratios.reduce((all, ratio) => lcm(all, ratio?.denominator ?? 1n), 1n);
    this.accumulator = accumulator;
  }

  exact({ monomials, numerators, denominator }: Polynomial): Polynomial {
    const terms = this.termsFor(monomials);
    for (let t = 0; t < monomials.length; t++) {
      for (let i = this.starts[monomials[t]!]!; terms[i] !== END; i += 2) {
        const weight = this.weights[terms[i + 1]!]!;
        this.accumulator.add(terms[i]!, weight === 1n ? numerators[t]! : weight * numerators[t]!);
      }
    }
    return this.accumulator.finish(denominator * this.denominator);
  }

  /** Only a derivative with small whole weights is put off, since its residues then add up exactly. */
  deferred(of: Deferred): Derivative | undefined {
    if (this.denominator !== 1n) return undefined;
    const terms = this.termsFor(of.monomials);
    if (this.found.length <= this.monomials.count) {
      this.found = new Int32Array(2 * this.monomials.count);
      this.places = new Int32Array(this.found.length);
      this.gains = new Float64Array(this.found.length);
    }
    const { starts, rounded, found, gains } = this;
    const given = of.monomials;
    let count = 0;
    for (let t = 0; t < given.length; t++) {
      for (let i = starts[given[t]!]!; terms[i] !== END; i += 2) {
        // No branch asks whether a monomial is new, since the processor could not foresee the answer.
        const image = (found[count] = terms[i]!);
        count += Number(gains[image] === 0);
        gains[image]! += Math.abs(rounded[terms[i + 1]!]!);
      }
    }
    let gain = 1;
    for (let t = 0; t < count; t++) {
      gain = Math.max(gain, gains[found[t]!]!);
      gains[found[t]!] = 0;
    }
    return gain > LARGEST_WEIGHT ? undefined : new Derivative(of, this, found.slice(0, count), gain);
  }

  /** What takes the coefficients of a polynomial to those of its derivative. It lasts until the next is asked for. */
  matrix({ monomials, of: { monomials: given } }: Derivative): SparseMatrix {
    const { terms, starts, places, rounded } = this;
    for (let t = 0; t < monomials.length; t++) places[monomials[t]!] = t;
    let { entries } = this;
    let end = 0;
    for (let t = 0; t < given.length; t++) {
      for (let i = starts[given[t]!]!; terms[i] !== END; i += 2) {
        if (end + 3 > entries.length) entries = this.entries = doubled(entries, end + 3);
        entries[end++] = places[terms[i]!]!;
        entries[end++] = t;
        entries[end++] = rounded[terms[i + 1]!]!;
      }
    }
    return { rows: monomials.length, columns: given.length, entries: entries.subarray(0, end) };
  }

  /** `terms`, once it has the derivatives of all these monomials. */
  private termsFor(monomials: Int32Array): Int32Array {
    const { count } = this.monomials;
    if (this.starts.length < count) this.starts = doubled(this.starts, count);
    for (const monomial of monomials) if (this.starts[monomial] === 0) this.differentiate(monomial);
    return this.terms;
  }

  private differentiate(monomial: number): void {
    const { monomials } = this;
    this.starts[monomial] = this.used;
    for (let i = monomials.start[monomial]!; i < monomials.start[monomial + 1]!; i += 2) {
      const ratio = this.ratios[monomials.pairs[i]!];
      if (!ratio) continue;
      const scale = BigInt(monomials.pairs[i + 1]!) * (this.denominator / ratio.denominator);
      for (let j = 0; j < ratio.monomials.length; j++) {
        this.append(monomials.multiply(monomial, ratio.monomials[j]!));
        this.append(this.numberOf(scale * ratio.numerators[j]!));
      }
    }
    this.append(END);
  }

  private append(word: number): void {
    if (this.used >= this.terms.length) this.terms = doubled(this.terms, this.used + 1);
    this.terms[this.used++] = word;
  }

  private numberOf(weight: bigint): number {
    let number = this.numbers.get(weight);
    if (number === undefined) {
      this.numbers.set(weight, (number = this.weights.push(weight) - 1));
      this.rounded.push(Number(weight));
    }
    return number;
  }
}
