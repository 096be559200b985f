/** One level, with its digits and its index proved. */
import { AccuracyError } from "../../core/errors.ts";
import type { Progress } from "../../core/progress.ts";
import { BITS_PER_DIGIT, decimalExponent } from "../../numbers/decimal.ts";
import { Rational } from "../../numbers/rational.ts";
import { polish } from "./polish.ts";
import { type Problem, targetOf } from "./problem.ts";
import { type Bounds, type Estimate, isolate, locate, refine } from "./search.ts";
import { inTurn, type Summing } from "./summing.ts";

/** Bounds much closer together than 10^-decimals. */
export interface Level extends Bounds {
  readonly decimals: number;
}

const FIRST_BITS = 56;
/** Below this many bits, short steps finish sooner than one long series can be set up. */
const POLISH_BITS = 160;
/** The bounds are this many bits closer than the last digit, which is then almost always correctly rounded. */
const ROUNDING_BITS = 12;
const RETRIES = 4;

/**
 * The decimal place that meets a tolerance of 10^-digits max(1, |E|). A level that is small only because
 * the whole problem is gets as many significant digits as any other.
 */
function decimalsFor({ energy, scale, bits }: Estimate, digits: number): number {
  const size = energy.abs().sub(Rational.dyadic(1n, scale - bits + 1));
  const natural = Rational.dyadic(1n, Math.min(0, scale + 3));
  return digits - decimalExponent(Rational.max(size, natural));
}

export function* findLevel(problem: Problem, n: number, digits: number, progress: Progress): Summing<Level> {
  const target = targetOf(problem, n);
  const waiting: Progress = () => progress(0);
  let estimate = refine(target, locate(target, waiting), FIRST_BITS, 0, waiting);
  const decimals = decimalsFor(estimate, digits);
  const goal = Math.max(FIRST_BITS, Math.ceil(estimate.scale + decimals * BITS_PER_DIGIT) + ROUNDING_BITS);
  for (let mayPolish = goal > POLISH_BITS; estimate.bits < goal;) {
    const gapBits = estimate.bits >> 1;
    const bounds = mayPolish ? isolate(target, estimate, gapBits, waiting) : undefined;
    if (bounds) {
      const polished = yield* polish(target, { ...estimate, bounds, gapBits }, goal, progress);
      if (polished) return { ...polished, decimals };
      mayPolish = false;
    }
    const bits = 2.5 * estimate.bits >= goal ? goal : 2 * estimate.bits;
    const share = (estimate.bits / goal) ** 2;
    estimate = refine(target, estimate, bits, 0, () => progress(share));
  }
  for (let retry = 1; retry <= RETRIES; retry++) {
    const bounds = estimate.prove();
    if (bounds) return { ...bounds, decimals };
    estimate = refine(target, estimate, goal, 16 * 2 ** retry, waiting);
  }
  throw new AccuracyError(
    `level ${n} could not be proved to ${digits} digits; try fewer digits, or rescale the potential`,
  );
}

export function solveLevel(problem: Problem, n: number, digits: number, progress: Progress): Level {
  return inTurn(findLevel(problem, n, digits, progress));
}
