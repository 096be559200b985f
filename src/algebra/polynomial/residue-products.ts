/**
 * Heavy sums of products without a BigInt per pair of terms. Coefficients are multiplied as residues in SIMD
 * lanes, and each term of the sum is reconstructed once. The number of primes follows from a bound on the
 * result, so this is exact, and gives just what multiplying the BigInts would.
 */
import { lcm, log2 } from "../../numbers/integer.ts";
import { inverseModulo, MOST_PRIMES, primeAt, primePair, primesFor, reduced } from "../../numbers/modular.ts";
import { Remainders, residuesOf } from "../../numbers/modular.ts";
import type { Rational } from "../../numbers/rational.ts";
import type { Monomials } from "./monomials.ts";
import { Packing } from "./packing.ts";
import { type Accumulator, type Polynomial, termCount } from "./polynomial.ts";
import { type Operand, ProductTable } from "./product-table.ts";

/** weight short long, where `short` has no more terms than `long`, and at least one. */
export interface PolynomialProduct {
  readonly weight: Rational;
  readonly short: Polynomial;
  readonly long: Polynomial;
}

/** Conversions cost about as much as eight products of BigInts per term, and setting up as much as 1,000. */
const LEAST_PAIRS_PER_TERM = 8;
const LEAST_PAIRS = 1000;
/** With more variables than such a head holds, comparing heads costs more than the residues save. */
const MOST_HEAD_WORDS = 36;
const LARGEST_WEIGHT = 2n ** 28n;
const PRIMES_PER_STEP = 4;

/** What is kept of a polynomial between sums. Its residues are those of its rational coefficients. */
interface Prepared extends Operand {
  /** log2 of a bound on the size of its coefficients. */
  readonly size: number;
  heads: Int32Array;
  version: number;
  residues: Float32Array;
}

function isHeavy(products: readonly PolynomialProduct[]): boolean {
  const pairs = products.reduce((total, { short, long }) => total + termCount(short) * termCount(long), 0);
  const longest = products.reduce((most, { long }) => Math.max(most, termCount(long)), 0);
  return pairs >= LEAST_PAIRS + LEAST_PAIRS_PER_TERM * longest;
}

/** The residues of 1/n, unless one of the primes divides n. */
function inverseResidues(n: bigint, primes: number): number[] | undefined {
  const inverses = residuesOf(n, primes).map((residue, i) => inverseModulo(residue, primeAt(i)));
  return inverses.every((inverse) => inverse !== undefined) ? inverses : undefined;
}

/** The residues for `primes` primes, of which those in `known` are copied. */
function extendResidues(
  { numerators, denominator }: Polynomial,
  known: Float32Array,
  primes: number,
): Float32Array | undefined {
  const inverses = inverseResidues(denominator, primes);
  if (!inverses) return undefined;
  const had = known.length / numerators.length;
  const residues = new Float32Array(numerators.length * primes);
  for (let t = 0; t < numerators.length; t++)
    for (let i = 0; i < had; i++) residues[t * primes + i] = known[t * had + i]!;
  for (let i = had; i < primes; i += 2) {
    const [p, q, both] = [primeAt(i), primeAt(i + 1), primePair(i / 2)];
    for (let t = 0; t < numerators.length; t++) {
      const remainder = Number(numerators[t]! % both);
      residues[t * primes + i] = reduced(reduced(remainder, p) * inverses[i]!, p);
      residues[t * primes + i + 1] = reduced(reduced(remainder, q) * inverses[i + 1]!, q);
    }
  }
  return residues;
}

export class ResidueProducts {
  private readonly monomials: Monomials;
  private readonly packing: Packing;
  private readonly prepared = new WeakMap<Polynomial, Prepared>();
  private readonly remainders = new Map<number, Remainders>();

  constructor(monomials: Monomials, variables: number) {
    this.monomials = monomials;
    this.packing = new Packing(monomials, variables);
  }

  /**
   * Adds `common` times the sum, where `common` clears all denominators. Returns false, having added nothing,
   * if the sum is not heavy enough to gain, or does not suit the kernel.
   */
  accumulate(products: readonly PolynomialProduct[], common: bigint, accumulator: Accumulator): boolean {
    if (this.packing.headWords > MOST_HEAD_WORDS || !isHeavy(products)) return false;
    const unit = products.reduce((all, { weight }) => lcm(all, weight.den), 1n);
    const weights = products.map(({ weight }) => weight.num * (unit / weight.den));
    if (weights.some((weight) => weight > LARGEST_WEIGHT || weight < -LARGEST_WEIGHT)) return false;
    const operands = products.map(({ short, long }) => [this.admit(short), this.admit(long)] as const);
    // A term of a product is a sum over the terms of its shorter factor.
    const sizes = operands.map(
      ([a, b], s) => Math.log2(Math.abs(Number(weights[s])) * a.length) + a.size + b.size,
    );
    const largest = sizes.reduce((a, b) => Math.max(a, b));
    const bits = largest + Math.log2(products.length) + log2(common / unit) + 1;
    const primes = PRIMES_PER_STEP * Math.max(1, Math.ceil(primesFor(bits) / PRIMES_PER_STEP));
    const isReady = ({ short, long }: PolynomialProduct, s: number): boolean =>
      this.update(short, operands[s]![0], primes) && this.update(long, operands[s]![1], primes);
    if (primes > MOST_PRIMES || this.packing.headWords > MOST_HEAD_WORDS || !products.every(isReady))
      return false;

    const wordsOf = ({ heads, residues }: Operand): number => heads.length + residues.length;
    const words = operands.reduce((most, [a, b]) => Math.max(most, wordsOf(a) + wordsOf(b)), 0);
    const table = new ProductTable(primes, this.packing.headWords, words);
    if (!operands.every(([a, b], s) => table.add(Number(weights[s]), a, b))) return false;
    if (!this.remainders.has(primes)) this.remainders.set(primes, new Remainders(primes));
    const numerator = this.remainders.get(primes)!.reconstruction(residuesOf(common / unit, primes));
    table.forEach((a, b, residues, start) =>
      accumulator.add(this.monomials.multiply(a, b), numerator(residues, start)),
    );
    return true;
  }

  private admit(polynomial: Polynomial): Prepared {
    let prepared = this.prepared.get(polynomial);
    if (prepared) return prepared;
    this.packing.admit(polynomial.monomials);
    let [least, most] = [0n, 0n];
    for (const n of polynomial.numerators) {
      if (n > most) most = n;
      else if (n < least) least = n;
    }
    const size = log2(most - least) - log2(polynomial.denominator);
    prepared = {
      length: termCount(polynomial),
      size,
      heads: new Int32Array(0),
      version: -1,
      residues: new Float32Array(0),
    };
    this.prepared.set(polynomial, prepared);
    return prepared;
  }

  /** Brings an operand up to date. False if one of the primes divides its denominator. */
  private update(polynomial: Polynomial, prepared: Prepared, primes: number): boolean {
    if (prepared.version !== this.packing.version) {
      prepared.heads = this.packing.heads(polynomial.monomials);
      prepared.version = this.packing.version;
    }
    if (prepared.residues.length >= prepared.length * primes) return true;
    const residues = extendResidues(polynomial, prepared.residues, primes);
    if (residues) prepared.residues = residues;
    return residues !== undefined;
  }
}
