/** Decimal text, in and out. big.js reads the literals and lays out the digits; the arithmetic is exact. */
import Big from "big.js";
import { enforce, LIMITS } from "../core/limits.ts";
import type { Ball } from "./ball.ts";
import { Rational } from "./rational.ts";

const TEN = Rational.of(10);

export const BITS_PER_DIGIT: number = Math.log2(10);

/** The exact value of a literal such as 0.1 or 1e-400. */
export function readDecimal(literal: string): Rational {
  const { c: digits, e: exponent, s: sign } = new Big(literal);
  enforce("the number of digits in a number", digits.length + Math.abs(exponent), LIMITS.numberDigits);
  return Rational.of(BigInt(digits.join("")) * BigInt(sign)).mul(TEN.pow(exponent + 1 - digits.length));
}

/** floor(log10 |value|) for a value that is not zero. */
export function decimalExponent(value: Rational): number {
  const guess = Math.round(value.log2() / BITS_PER_DIGIT);
  return value.abs().compare(TEN.pow(guess)) < 0 ? guess - 1 : guess;
}

export type Rounding = "down" | "nearest" | "up";

/** `value` as a whole number of units of 10^-decimals. */
function units(value: Rational, decimals: number, rounding: Rounding): bigint {
  const scaled = value.mul(TEN.pow(decimals));
  if (rounding === "up") return -scaled.neg().floor();
  return rounding === "down" ? scaled.floor() : (scaled.floor(1) + 1n) >> 1n;
}

/** A value below 10^-6 is written with an exponent. */
const LEAST_PLAIN_EXPONENT = -6;

function layOut(count: bigint, decimals: number): string {
  const value = new Big(`${count}e${-decimals}`);
  if (count === 0n) return decimals > 0 ? value.toFixed(decimals) : "0";
  const isPlain = decimals >= 0 && value.e >= LEAST_PLAIN_EXPONENT;
  return isPlain ? value.toFixed(decimals) : value.toExponential(value.e + decimals).replace("e+", "e");
}

/** `value` to the place 10^-decimals. Every digit shown is meant: there is no padding with zeros. */
export function decimalText(value: Rational, decimals: number, rounding: Rounding): string {
  return layOut(units(value, decimals, rounding), decimals);
}

/** A number as text, with bounds that contain both the true value and the text's. */
export interface DecimalEnclosure {
  readonly value: string;
  readonly lower: string;
  readonly upper: string;
}

/** Bounds show this many places more than the value, so that rounding them outwards costs little. */
const EXTRA_PLACES = 2;

/** The interval from `lower` to `upper` as text. Its width should be well below 10^-decimals. */
export function decimalEnclosure(lower: Rational, upper: Rational, decimals: number): DecimalEnclosure {
  const count = units(lower.add(upper).scaled(-1), decimals, "nearest");
  const shown = Rational.of(count).mul(TEN.pow(-decimals));
  return {
    value: layOut(count, decimals),
    lower: decimalText(Rational.min(lower, shown), decimals + EXTRA_PLACES, "down"),
    upper: decimalText(Rational.max(upper, shown), decimals + EXTRA_PLACES, "up"),
  };
}

/** A ball that does not contain zero, to a number of significant digits that its radius allows. */
export function significantDigits(ball: Ball, digits: number): DecimalEnclosure {
  enforce("the decimal exponent of a result", Math.abs(ball.magnitude) / BITS_PER_DIGIT, LIMITS.numberDigits);
  const size = Rational.max(ball.lower.abs(), ball.upper.abs());
  return decimalEnclosure(ball.lower, ball.upper, digits - 1 - decimalExponent(size));
}

/** All the decimals of a value, if they end. */
export function exactDecimal(value: Rational): string | undefined {
  for (let [rest, decimals] = [value.den, 0]; ; decimals++) {
    if (rest === 1n) return decimalText(value, decimals, "nearest");
    const factor = [10n, 5n, 2n].find((divisor) => rest % divisor === 0n);
    if (!factor) return undefined;
    rest /= factor;
  }
}
