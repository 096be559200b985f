/** Formulas evaluated on balls at fixed, unremarkable values of their symbols. */
import type { Expr } from "../algebra/expression.ts";
import { symbolsOf } from "../algebra/order.ts";
import type { Rulebook } from "../algebra/rules/rulebook.ts";
import type { Judge } from "../algebra/zero.ts";
import { InputError } from "../core/errors.ts";
import { Ball, Indeterminate } from "../numbers/ball.ts";
import { Rational } from "../numbers/rational.ts";
import { ballArithmetic, ballTarget } from "./balls.ts";
import { interpret } from "./interpret.ts";
import { Lowering } from "./lower.ts";

export const SAMPLE_BITS = 512;
const SAMPLES = 48;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The value of symbol `index` in one sample. A third of the samples are positive; the last spread furthest. */
function sampleValue(sample: number, index: number): Ball {
  const uniform = (((sample + 1) * GOLDEN * Math.sqrt(index + 1)) % 1) * 2 - 1;
  const size = 2 ** (uniform * (1.5 + sample ** 2 / 200));
  const isNegative = sample % 3 !== 0 && (Math.floor(sample / 3) + sample * index + (index >> 1)) % 2 === 1;
  return Ball.from(Rational.of(Math.round(size * 1e9) * (isNegative ? -1 : 1), 1_000_000_007), SAMPLE_BITS);
}

/** The values of `expr` as `symbols` run through the samples. There is none where it is not real and finite. */
export function* sampled(
  expr: Expr,
  symbols: readonly string[],
  rules: Rulebook,
): Generator<Ball | undefined> {
  const lowering = new Lowering(symbols, ballTarget(rules));
  const program = lowering.finish([lowering.tree(expr)]);
  for (let sample = 0; sample < (symbols.length > 0 ? SAMPLES : 1); sample++) {
    const inputs = symbols.map((_, index) => sampleValue(sample, index));
    let value: Ball | undefined;
    try {
      value = interpret(program, ballArithmetic(SAMPLE_BITS), inputs)[0];
    } catch (error) {
      if (!(error instanceof InputError || error instanceof Indeterminate)) throw error;
    }
    yield value;
  }
}

/** Judges a constant by balls. One with symbols counts as nonzero as soon as one sample is. */
export function ballJudge(rules: Rulebook): Judge {
  return (constant) => {
    let verdict: 0 | undefined;
    try {
      for (const value of sampled(constant, symbolsOf(constant), rules)) {
        if (value?.sign) return value.sign;
        if (value) verdict = 0;
      }
    } catch (error) {
      // A function to which the rules give no value is as general as a symbol.
      if (error instanceof InputError) return 1;
      throw error;
    }
    return verdict;
  };
}
