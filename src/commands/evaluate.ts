/** The value of a constant, as commands report it: exact where it can be, and otherwise proved. */
import { number } from "../algebra/expression.ts";
import { enclose } from "../codegen/balls.ts";
import { exactValue } from "../codegen/exact.ts";
import type { Program } from "../codegen/program.ts";
import { Ball } from "../numbers/ball.ts";
import { BITS_PER_DIGIT, decimalEnclosure, decimalExponent, significantDigits } from "../numbers/decimal.ts";
import { displayOfNumeral } from "../report/numerals.ts";
import { type Display, displayOf } from "../report/view.ts";
import type { Context } from "./command.ts";
import { DEFAULT_DIGITS } from "./options.ts";

export interface Valued {
  /** A fraction if `exact`, else a decimal in which every digit is proved. */
  value: string;
  exact: boolean;
  /** Bounds on the true value, unless it is exact. */
  lower?: string;
  upper?: string;
}

export interface Evaluation {
  readonly body: Valued;
  readonly display: Display;
  /** A sentence on what kind of number it is. */
  readonly status: string;
}

/** Bits beyond the last digit, which is then almost always correctly rounded. */
const ROUNDING_BITS = 16;

/** The output of a program without inputs. With `digits` given, a fraction too becomes a decimal. */
export function evaluate(
  program: Program,
  digits: number | undefined,
  { printer, warn }: Context,
): Evaluation {
  const exact = exactValue(program);
  if (exact && (digits === undefined || exact.isZero)) {
    return {
      body: { value: exact.toString(), exact: true },
      display: displayOf(number(exact), printer),
      status: "The value is exact.",
    };
  }
  const wanted = digits ?? DEFAULT_DIGITS;
  const accuracy = Math.ceil(wanted * BITS_PER_DIGIT) + ROUNDING_BITS;
  const ball = exact ? Ball.from(exact, accuracy) : enclose(program, accuracy);
  const decimal =
    ball.sign === 0 ? decimalEnclosure(ball.lower, ball.upper, wanted) : significantDigits(ball, wanted);
  if (ball.sign === 0 && !ball.isZero) {
    warn(
      `the value cannot be told from zero: it is proved to be below 1e${decimalExponent(ball.abs().upper) + 1} in size`,
    );
  }
  return {
    body: { ...decimal, exact: false },
    display: displayOfNumeral(decimal.value),
    status: "Every digit shown is proved.",
  };
}
