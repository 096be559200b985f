/** What the Cartesian and the central form share: vectors whose components are polynomials. */
import { type Polynomial, termCount } from "../../algebra/polynomial/polynomial.ts";
import type { Ring, Summand } from "../../algebra/polynomial/ring.ts";
import { Rational } from "../../numbers/rational.ts";
import type { Calculus } from "./recursion.ts";

export type Derivation = (polynomial: Polynomial) => Polynomial;

/**
 * A vector's coefficients in a basis, and its dot products with that basis. With both at hand, a dot product
 * of two vectors takes one product of polynomials for each basis vector, orthogonal or not.
 */
export interface Vector {
  readonly upper: readonly Polynomial[];
  readonly lower: readonly Polynomial[];
}

function products(weight: Rational, upper: readonly Polynomial[], lower: readonly Polynomial[]): Summand[] {
  return upper.map((left, i) => ({ weight, left, right: lower[i]! }));
}

export function dot(ring: Ring, upper: readonly Polynomial[], lower: readonly Polynomial[]): Polynomial {
  return ring.combine(products(Rational.ONE, upper, lower));
}

/** The derivative by one variable of the ring, on which no other depends. */
export function partialDerivative(ring: Ring, index: number): Derivation {
  return ring.derivation(ring.variables.map((_, v) => (v === index ? ring.variable(v, -1) : undefined)));
}

export function sumsOf(ring: Ring): Pick<Calculus<Polynomial, Vector>, "combine" | "size"> {
  return {
    combine: (scalars, dots) =>
      ring.combine([
        ...scalars.map(({ weight, value }) => ({ weight, left: value })),
        ...dots.flatMap(({ weight, value: [a, b] }) => products(weight, a.upper, b.lower)),
      ]),
    size: termCount,
  };
}
