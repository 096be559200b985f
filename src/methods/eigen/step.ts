/** The equation on one stretch x = origin + length t, in integers: divisor psi'' = (w[0] + w[1] t + ...) psi. */
import type { IntegerKernel } from "../../codegen/bigint.ts";
import { bitLength, gcd, log2, shifted } from "../../numbers/integer.ts";
import type { Rational } from "../../numbers/rational.ts";
import type { Problem } from "./problem.ts";
import { kernelFor } from "./recurrence.ts";

/** Covers the rounding of every bound that is kept in a double: they are sums and products of positive numbers. */
export const UPWARD: number = 1 + 2 ** -20;

/** A bound from above on |weight| / (divisor 2^shift). */
function sizeOf(weight: bigint, divisor: bigint, shift: number = 0): number {
  return weight === 0n ? 0 : 2 ** Math.max(-500, log2(weight) - log2(divisor) - shift) * UPWARD;
}

/** The equation at one energy, with w[0] scaled by 2^shift. sizes[j] bounds the j-th weight over the divisor. */
export interface Equation {
  readonly kernel: IntegerKernel;
  readonly divisor: bigint;
  readonly shift: number;
  readonly weights: readonly bigint[];
  readonly sizes: readonly number[];
}

export class Step {
  readonly length: Rational;
  private readonly atZero: Equation;
  /** What one unit of energy takes from w[0]. */
  private readonly gain: bigint;

  constructor({ potential, kinetic }: Problem, origin: Rational, length: Rational) {
    const { numerators, denominator } = potential.about(origin, length);
    const { num, den } = length.mul(length).div(kinetic);
    const common = numerators.reduce((all, n) => gcd(all, n), denominator);
    const weights = numerators.map((n) => (n / common) * num);
    const divisor = (denominator / common) * den;
    this.length = length;
    this.gain = (denominator / common) * num;
    this.atZero = {
      kernel: kernelFor(weights),
      divisor,
      shift: 0,
      weights,
      sizes: weights.map((w) => sizeOf(w, divisor)),
    };
  }

  /** The denominator of `energy` must be a power of two. */
  at(energy: Rational): Equation {
    const { weights, sizes, divisor, kernel } = this.atZero;
    const shift = bitLength(energy.den) - 1;
    if (shifted(1n, shift) !== energy.den) throw new RangeError("a trial energy must be a binary fraction");
    const first = shifted(weights[0]!, shift) - this.gain * energy.num;
    return {
      kernel,
      divisor,
      shift,
      weights: weights.with(0, first),
      sizes: sizes.with(0, sizeOf(first, divisor, shift)),
    };
  }
}

/** k(t) of the growth bound: at least 1, and at least the square root of 1 + the sum of sizes[j] t^j. */
export function wavenumber({ sizes }: Equation, t: number): number {
  return Math.sqrt(1 + sizes.reduceRight((total, size) => total * t + size, 0)) * UPWARD;
}

/**
 * log2 of a bound on |psi| and |dpsi/dt| for |t| <= 1, from the start (1, 0) or (0, 1), at every complex
 * energy within K / length^2 of the equation's. "Growth" in docs/proofs.md; more pieces make it tighter.
 */
export function growthBits(equation: Equation, pieces: number): number {
  let integral = 0;
  for (let j = 1; j <= pieces; j++) integral += wavenumber(equation, j / pieces) / pieces;
  return Math.ceil((integral * Math.LOG2E + Math.log2(wavenumber(equation, 1))) * UPWARD);
}
