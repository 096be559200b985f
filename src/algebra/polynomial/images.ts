/** Polynomials modulo the first so many primes, kept from one sum to the next. */
import { log2 } from "../../numbers/integer.ts";
import { inverseResidues, primeAt, primePair, reduced } from "../../numbers/modular.ts";
import { type Deferred, Derivative } from "./derivation.ts";
import type { Packing } from "./packing.ts";
import type { Polynomial } from "./polynomial.ts";
import type { Operand } from "./product-table.ts";
import type { Residues } from "./residues.ts";

const NONE = new Float32Array(0);

/** Gives the residues for `primes` primes, if none divides the denominator and they fit. Those in `known` are right. */
type Source = (primes: number, known: Float32Array) => Float32Array | undefined;

/** The residues of a polynomial's rational coefficients. */
export class Image implements Operand {
  readonly monomials: Int32Array;
  /** log2 of a bound on the size of the coefficients. */
  readonly size: number;
  residues: Float32Array = NONE;
  private readonly source: Source;

  constructor(monomials: Int32Array, size: number, source: Source) {
    this.monomials = monomials;
    this.size = size;
    this.source = source;
  }

  /** Whether it has, or could be given, residues for at least so many primes. */
  extend(primes: number): boolean {
    if (this.residues.length >= this.monomials.length * primes) return true;
    const residues = this.source(primes, this.residues);
    if (residues) this.residues = residues;
    return residues !== undefined;
  }
}

function imageOfPolynomial({ monomials, numerators, denominator }: Polynomial): Image {
  let [least, most] = [0n, 0n];
  for (const n of numerators) {
    if (n > most) most = n;
    else if (n < least) least = n;
  }
  return new Image(monomials, log2(most - least) - log2(denominator), (primes, known) => {
    const had = known.length / numerators.length;
    const inverses = inverseResidues(denominator, primes, had);
    if (!inverses) return undefined;
    const residues = new Float32Array(numerators.length * primes);
    for (let t = 0; t < numerators.length; t++) {
      for (let i = 0; i < had; i++) residues[t * primes + i] = known[t * had + i]!;
      for (let i = had; i < primes; i += 2) {
        const remainder = Number(numerators[t]! % primePair(i / 2));
        for (let j = i; j < i + 2; j++) {
          residues[t * primes + j] = reduced(reduced(remainder, primeAt(j)) * inverses[j - had]!, primeAt(j));
        }
      }
    }
    return residues;
  });
}

function imageOfDerivative(derivative: Derivative, of: Image, residues: Residues): Image {
  return new Image(derivative.monomials, of.size + Math.log2(derivative.gain), (primes) =>
    of.extend(primes) ? residues.mapped(derivative.by.matrix(derivative), of.residues, primes) : undefined,
  );
}

/** The images of one ring's polynomials, whose monomials are all admitted to its packing. */
export class Images {
  private readonly packing: Packing;
  private readonly residues: Residues;
  private readonly known = new WeakMap<Deferred, Image>();

  constructor(packing: Packing, residues: Residues) {
    this.packing = packing;
    this.residues = residues;
  }

  of(polynomial: Deferred): Image {
    let image = this.known.get(polynomial);
    if (image) return image;
    this.packing.admit(polynomial.monomials);
    image =
      polynomial instanceof Derivative
        ? imageOfDerivative(polynomial, this.of(polynomial.of), this.residues)
        : imageOfPolynomial(polynomial);
    this.known.set(polynomial, image);
    return image;
  }

  /** A sum was reconstructed from its residues, so those need not be found again. */
  keep(polynomial: Polynomial, residues: Float32Array): void {
    this.of(polynomial).residues = residues;
  }
}
