import { bitLength, gcd } from "../../numbers/integer.ts";
import { Rational } from "../../numbers/rational.ts";
import { Monomials } from "./monomials.ts";

/**
 * The sum of numerators[i] monomials[i], over one positive denominator. No numerator is zero, no monomial
 * comes twice, and no factor is common to all numerators and the denominator. The monomials belong to a Ring.
 */
export interface Polynomial {
  readonly monomials: Int32Array;
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

export function singleTerm(coefficient: Rational, monomial: number = Monomials.ONE): Polynomial {
  if (coefficient.isZero) return { monomials: new Int32Array(0), numerators: [], denominator: 1n };
  return { monomials: Int32Array.of(monomial), numerators: [coefficient.num], denominator: coefficient.den };
}

export const UNIT: Polynomial = singleTerm(Rational.ONE);

export function termCount(polynomial: Pick<Polynomial, "monomials">): number {
  return polynomial.monomials.length;
}

/** A BigInt's header, the pointer to it, and the number of its monomial. */
const BYTES_PER_TERM = 32;

/** About how much memory it takes, judged by one of its numerators. */
export function bytesOf({ numerators }: Polynomial): number {
  return numerators.length * (BYTES_PER_TERM + bitLength(numerators[numerators.length >> 1] ?? 0n) / 8);
}

export function coefficientAt(polynomial: Polynomial, index: number): Rational {
  return Rational.of(polynomial.numerators[index]!, polynomial.denominator);
}

/** The polynomial with these terms, none of which is zero. The list of numerators becomes its own. */
export function inLowestTerms(monomials: Int32Array, numerators: bigint[], denominator: bigint): Polynomial {
  let common = denominator;
  for (let t = 0; t < numerators.length && common !== 1n; t++) {
    if (numerators[t]! % common !== 0n) common = gcd(common, numerators[t]!);
  }
  if (common !== 1n) for (let t = 0; t < numerators.length; t++) numerators[t]! /= common;
  return { monomials, numerators, denominator: denominator / common };
}

/** Collects like terms. One serves a ring for all its sums, one sum at a time. */
export class Accumulator {
  /** For each monomial, 1 more than its place in the sum; 0 if it has not come yet. */
  private places = new Int32Array(256);
  private monomials: number[] = [];
  private sums: bigint[] = [];

  add(monomial: number, numerator: bigint): void {
    if (monomial >= this.places.length) {
      const larger = new Int32Array(2 * monomial);
      larger.set(this.places);
      this.places = larger;
    }
    const place = this.places[monomial]!;
    if (place > 0) {
      this.sums[place - 1]! += numerator;
    } else {
      this.places[monomial] = this.monomials.push(monomial);
      this.sums.push(numerator);
    }
  }

  /** What has been added, over `denominator`. The accumulator is then empty again. */
  finish(denominator: bigint): Polynomial {
    const { monomials, sums } = this;
    [this.monomials, this.sums] = [[], []];
    let kept = 0;
    for (let i = 0; i < sums.length; i++) {
      const sum = sums[i]!;
      this.places[monomials[i]!] = 0;
      if (sum === 0n) continue;
      monomials[kept] = monomials[i]!;
      sums[kept++] = sum;
    }
    return inLowestTerms(Int32Array.from(monomials.slice(0, kept)), sums.slice(0, kept), denominator);
  }
}
